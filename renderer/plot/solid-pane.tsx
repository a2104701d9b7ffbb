import { type ReactElement, useCallback, useMemo } from 'react';
import { layoutPaneInsets } from '../../core/scene/layout-pane.js';
import type { Medium } from '../../core/scene/medium.js';
import { solidPart } from '../../core/scene/picture.js';
import { THEMES } from '../../core/scene/theme.js';
import { FlatPane } from './flat-pane.js';
import { LegendHandle, useLegends } from './legend-handle.js';
import type { PaneProps } from './plot-view-props.js';
import { SceneCanvas } from './scene-canvas.js';
import { SolidView } from './solid/solid-view.js';
import { showsFlat } from './solid/webgl-support.js';

/** A three-dimensional picture, under its legend and colour bar. */
export function SolidPane(props: PaneProps): ReactElement {
  const { size, camera, plots, dimmed } = props;
  const theme = THEMES[props.theme];
  const picture = useMemo(() => solidPart(props.picture), [props.picture]);
  const [[legend], reportLegends] = useLegends();
  const insets = useCallback(
    (medium: Medium) => {
      const laid = layoutPaneInsets(picture, medium);
      reportLegends([laid.legend]);
      return laid.commands;
    },
    [picture, reportLegends],
  );
  return (
    <>
      <SolidView
        {...size}
        {...{ picture, theme, camera, plots, dimmed }}
        home={props.homeCamera}
        onCamera={props.onCameraChange}
        flat={<FlatPane {...props} />}
      />
      {!showsFlat(picture) && (
        <SceneCanvas className="plot-overlay" aria-hidden="true" size={size} theme={theme} layout={insets} />
      )}
      {legend && !showsFlat(picture) && (
        <LegendHandle legend={legend} onDrag={(spot, ended) => props.onLegendDrag(0, spot, ended)} />
      )}
    </>
  );
}
