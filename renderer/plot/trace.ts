import { formatNumber } from '../../core/format-number.js';
import type { PlotId } from '../../core/language/plot.js';
import type { PointOfInterest, Reading } from '../../core/plot/findings.js';
import { shortCoordinate, shortNumber } from '../../core/scene/digits.js';
import { type Scales, scaleText } from '../../core/scene/scale.js';
import { type Point, toPixel } from '../../core/scene/view.js';
import { nearest, type Shown } from './gestures.js';

/** What the read-out says, and the pixel that it is about. */
export interface Trace extends Point {
  readonly plot: PlotId;
  readonly member?: Reading['member'];
  /** A marker belongs at the pixel. */
  readonly onMark: boolean;
  /** For a point of interest: what it is. */
  readonly heading?: string;
  readonly coordinates: string;
  readonly values: readonly string[];
  /** The coordinates with every digit, as a worksheet would read them. */
  readonly exact: string;
}

const TRACE_REACH = 16;
/** The selected curve holds the trace from further off. */
const SELECTED_REACH = 40;
const SNAP_REACH = 9;

/** `measured`: the plot's own coordinates are times or categories, so each is a row's, to be given in full. */
export type ShownPlot = Shown & { readonly scales?: Scales; readonly measured?: boolean };

function traceAt(
  { view, size, scales, measured }: ShownPlot,
  at: Point,
  digits: number,
): Pick<Trace, 'x' | 'y' | 'coordinates' | 'exact'> {
  const spelled = (axis: 'x' | 'y', length: number): string =>
    scaleText(scales?.[axis], at[axis], measured ? 0 : (view[axis].max - view[axis].min) / length) ??
    shortCoordinate(view[axis], length, at[axis], digits);
  const [x, y] = [spelled('x', size.width), spelled('y', size.height)];
  return {
    ...toPixel(view, size, at),
    coordinates: `(${x}, ${y})`,
    exact: `(${formatNumber(at.x)}, ${formatNumber(at.y)})`,
  };
}

/** Points that coincide, as a root that is also a minimum, make one trace. */
export function pointTraces(shown: ShownPlot, points: readonly PointOfInterest[], plot: PlotId): Trace[] {
  const traces = new Map<string, Trace>();
  for (const point of points) {
    const trace = traceAt(shown, point, 10);
    const known = traces.get(trace.coordinates)?.heading;
    const heading = known?.includes(point.kind) ? known : known ? `${known}, ${point.kind}` : point.kind;
    traces.set(trace.coordinates, { ...trace, plot, onMark: true, heading, values: [] });
  }
  return [...traces.values()];
}

export const snapToPoint = (points: readonly Trace[], at: Point): Trace | undefined =>
  nearest(points, at, SNAP_REACH);

/** The selected curve if it is near, else the nearest curve, else the top plot that fills the plane. */
export function readingTrace(
  shownFor: (plot: PlotId) => ShownPlot,
  readings: readonly Reading[],
  at: Point,
  selected: PlotId | null,
): Trace | undefined {
  const traces = readings.map(({ plot, member, onMark, values, ...point }) => ({
    ...traceAt(shownFor(plot), point, 6),
    plot,
    member,
    onMark,
    values: [
      ...(member ? [member.label] : []),
      ...values.map(({ name, value }) => `${name} = ${shortNumber(value)}`),
    ],
  }));
  const onMarks = traces.filter(({ onMark }) => onMark);
  return (
    nearest(
      onMarks.filter(({ plot }) => plot === selected),
      at,
      SELECTED_REACH,
    ) ??
    nearest(onMarks, at, TRACE_REACH) ??
    traces.findLast(({ onMark }) => !onMark)
  );
}
