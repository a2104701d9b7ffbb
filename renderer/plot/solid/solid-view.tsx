import { type ReactElement, useCallback, useMemo, useReducer } from 'react';
import { formatNumber } from '../../../core/format-number.js';
import { shortCoordinate } from '../../../core/scene/digits.js';
import { scalesOf, scaleText } from '../../../core/scene/scale.js';
import type { Scales } from '../../../core/scene/scale.js';
import { frameLabel } from '../../../core/scene/layout-figure.js';
import type { Medium } from '../../../core/scene/medium.js';
import { typeset } from '../../../core/scene/text.js';
import { resolveColor } from '../../../core/scene/theme.js';
import { boxFrame } from '../../../core/solid/box-frame.js';
import { type Picked, picker } from '../../../core/solid/pick.js';
import { project } from '../../../core/solid/projection.js';
import { type Stage, stageOf } from '../../../core/solid/stage.js';
import { describePlot } from '../describe.js';
import { ReadOut } from '../read-out.js';
import { SceneCanvas } from '../scene-canvas.js';
import type { Trace } from '../trace.js';
import { BoxLabels, BoxLines } from './box-overlay.js';
import { SoftwareCanvas } from './software-canvas.js';
import type { SolidViewProps } from './solid-view-props.js';
import './solid.css';
import { useOrbit } from './use-orbit.js';
import { WebGlCanvas } from './webgl-canvas.js';
import { hasWebGl, showsFlat } from './webgl-support.js';

/** In pixels: what the colour bar takes on the right, and the notice at the bottom. */
const KEY_WIDTH = 76;
const NOTICE_HEIGHT = 36;

function traceOf(
  { plot, position, pixel }: Picked,
  { box }: Stage,
  length: number,
  { x, y, z }: Scales,
): Trace {
  // A value far below the axis's span is rounding noise, as is the sine of π.
  const short = position.map(
    (value, k) =>
      scaleText([x, y, z][k], value) ??
      (!box[k].log && Math.abs(value) < 1e-14 * (box[k].max - box[k].min)
        ? '0'
        : shortCoordinate(box[k], length, value)),
  );
  const exact = `(${position.map(formatNumber).join(', ')})`;
  return { ...pixel, plot, onMark: true, coordinates: `(${short.join(', ')})`, values: [], exact };
}

function Notice({ children }: { readonly children: string }): ReactElement {
  return (
    <div className="plot-card solid-notice" role="note">
      WebGL is not available, so {children}.
    </div>
  );
}

function Solids(props: SolidViewProps): ReactElement {
  const {
    picture,
    theme,
    camera,
    width,
    height,
    plots = [],
    dimmed,
    pixelRatio = window.devicePixelRatio,
  } = props;
  const [webGl, giveUpWebGl] = useReducer(() => false, undefined, hasWebGl);
  const stage = useMemo(() => stageOf(picture), [picture]);
  const framed = props.flat === undefined;
  const keyed = !framed && picture.layers.some(({ key }) => key);
  const room = useMemo(
    () => ({
      width: Math.max(width / 2, width - (keyed ? KEY_WIDTH : 0)),
      height: Math.max(height / 2, height - (webGl || framed ? 0 : NOTICE_HEIGHT)),
    }),
    [width, height, keyed, webGl, framed],
  );
  const projection = useMemo(() => project(stage, camera, room), [stage, camera, room]);
  const { formulas } = props;
  const frame = useMemo(() => boxFrame(stage, projection, picture), [stage, projection, picture]);
  const size = useMemo(() => ({ width, height, pixelRatio }), [width, height, pixelRatio]);
  const captions = useCallback(
    (plain: Medium) => {
      const medium = { ...plain, formulas };
      const { labels } = boxFrame(stage, projection, picture, medium);
      return typeset(
        labels.flatMap((label) => (label.role === 'caption' ? frameLabel(label, medium) : [])),
        medium,
      );
    },
    [stage, projection, picture, formulas],
  );
  const pick = useMemo(() => picker(picture, stage, projection), [picture, stage, projection]);
  const { handlers, dragging, pointer } = useOrbit(camera, props.home, props.onCamera);
  const picked = pointer && !dimmed ? pick(pointer) : undefined;
  const pickedPlot = plots.find(({ id }) => id === picked?.plot);
  const shared = { picture, theme, width, height, pixelRatio };
  return (
    <div className="solid-view" style={{ width, height }}>
      <div
        className="solid-layer solid-surface"
        role="img"
        aria-label={describePlot(picture, plots)}
        aria-description="Arrows turn it, plus and minus zoom, X, Y and Z look along an axis, 0 resets."
        tabIndex={0}
        data-dimmed={dimmed}
        style={{ cursor: dragging ? 'grabbing' : 'grab' }}
        {...handlers}
      >
        <BoxLines frame={frame} theme={theme} />
        {webGl ? (
          <WebGlCanvas {...shared} stage={stage} projection={projection} onFailure={giveUpWebGl} />
        ) : (
          <SoftwareCanvas {...shared} camera={camera} room={room} />
        )}
        <BoxLabels frame={frame} theme={theme} />
        {framed && <SceneCanvas className="solid-layer" size={size} theme={theme} layout={captions} />}
      </div>
      <div className="plot-overlay">
        {!webGl && !framed && <Notice>this is drawn in software and turns more slowly</Notice>}
        {picked && (
          <ReadOut
            trace={traceOf(picked, stage, projection.scale, scalesOf(picture.layers))}
            pane={{ width, height }}
            title={pickedPlot?.title ?? 'x, y, z'}
            color={resolveColor(pickedPlot?.style.color ?? theme.text, theme)}
          />
        )}
      </div>
    </div>
  );
}

/** A three-dimensional picture, and all that the pointer and the keys do on it. */
export function SolidView(props: SolidViewProps): ReactElement {
  if (props.flat === undefined || !showsFlat(props.picture)) return <Solids {...props} />;
  return (
    <>
      {props.flat}
      <div className="plot-overlay">
        <Notice>the surface is shown as a heatmap</Notice>
      </div>
    </>
  );
}
