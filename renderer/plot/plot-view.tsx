import { type ReactElement, useRef } from 'react';
import { resize } from '../../core/scene/navigate.js';
import { THEMES } from '../../core/scene/theme.js';
import { FlatPane } from './flat-pane.js';
import type { PlotViewProps } from './plot-view-props.js';
import './plot.css';
import { usePaneSize } from './use-pane-size.js';
import { ViewControls } from './view-controls.js';
import { zoomSteps } from './view-keys.js';

/** The plot pane. It fills its parent, which must have a size. */
export function PlotView(props: PlotViewProps): ReactElement {
  const { picture, onViewChange } = props;
  const pane = useRef<HTMLDivElement>(null);
  const size = usePaneSize(pane, (next, previous) => {
    props.onResize(next);
    // The worksheet's own view keeps its ranges instead.
    const reshaped = previous && (previous.width !== next.width || previous.height !== next.height);
    if (props.view && reshaped) onViewChange(resize(props.view, previous, next), false);
  });
  const view = props.view ?? picture?.view;
  return (
    <div ref={pane} className="plot" style={{ background: THEMES[props.theme].background }}>
      {picture && view && size ? (
        <>
          <FlatPane {...props} picture={picture} view={view} size={size} />
          <ViewControls
            view={view}
            size={size}
            piTicks={picture.piTicks}
            onView={(next) => {
              onViewChange(next, false);
            }}
            onPiTicksChange={props.onPiTicksChange}
            onZoom={(steps) => {
              onViewChange(zoomSteps(view, size, steps, steps), false);
            }}
            onFit={props.onFit}
            onReset={() => {
              onViewChange(null, false);
            }}
          />
        </>
      ) : (
        <div className="plot-surface" role="img" aria-label="Plot, empty" />
      )}
    </div>
  );
}
