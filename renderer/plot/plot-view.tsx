import { type ReactElement, useRef } from 'react';
import { resize } from '../../core/scene/navigate.js';
import { THEMES } from '../../core/scene/theme.js';
import { HOME_CAMERA, magnify } from '../../core/solid/camera.js';
import { isSolid } from '../../core/solid/stage.js';
import { FlatPane } from './flat-pane.js';
import type { PaneProps, PlotViewProps } from './plot-view-props.js';
import './plot.css';
import { SolidPane } from './solid-pane.js';
import { showsFlat } from './solid/webgl-support.js';
import { usePaneSize } from './use-pane-size.js';
import { ViewControls } from './view-controls.js';
import { zoomSteps } from './view-keys.js';

const CAMERA_STEP = 1.25;

function Pane(props: PaneProps): ReactElement {
  const { picture, view, size, camera, onViewChange, onCameraChange } = props;
  const solid = isSolid(picture);
  const orbits = solid && !showsFlat(picture);
  return (
    <>
      {solid ? <SolidPane {...props} /> : <FlatPane {...props} />}
      <ViewControls
        view={view}
        size={size}
        piTicks={picture.piTicks}
        onView={onViewChange}
        onPiTicksChange={props.onPiTicksChange}
        onZoom={(steps) => {
          if (orbits) onCameraChange(magnify(camera, CAMERA_STEP ** steps));
          else onViewChange(zoomSteps(view, size, steps, steps));
        }}
        onFit={() => {
          if (orbits) onCameraChange({ ...camera, zoom: HOME_CAMERA.zoom });
          else props.onFit();
        }}
        onReset={() => {
          onViewChange(null);
          onCameraChange(HOME_CAMERA);
        }}
      />
    </>
  );
}

/** The plot pane. It fills its parent, which must have a size. */
export function PlotView(props: PlotViewProps): ReactElement {
  const { picture, view, homeView } = props;
  const element = useRef<HTMLDivElement>(null);
  const size = usePaneSize(element, (next, previous) => {
    // The worksheet's own view keeps its ranges instead of its scale.
    const reshaped = previous && (previous.width !== next.width || previous.height !== next.height);
    props.onResize(next, view && reshaped ? resize(view, previous, next) : view);
  });
  return (
    <div ref={element} className="plot" style={{ background: THEMES[props.theme].background }}>
      {picture && homeView && size ? (
        <Pane {...props} picture={picture} view={view ?? homeView} size={size} />
      ) : (
        <div className="plot-surface" role="img" aria-label="Plot, empty" />
      )}
    </div>
  );
}
