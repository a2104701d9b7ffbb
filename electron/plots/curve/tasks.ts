import { douglasPeucker } from '../../../core/scene/polyline.js';
import { evaluatePoints } from '../../native/kernel.js';
import { outlineOf } from '../../numerics/curve-tracing/outline.js';
import type { Outline } from '../../numerics/curve-tracing/outline.js';
import { JOINED, UNDECIDED } from '../../numerics/curve-tracing/sampled-curve.js';
import type { SampledCurve } from '../../numerics/curve-tracing/sampled-curve.js';
import { trace } from '../../numerics/curve-tracing/trace.js';
import type { TraceRequest } from '../../numerics/curve-tracing/trace.js';
import { piecesOf } from '../../numerics/curve-tracing/tracing.js';
import type { Tracing } from '../../numerics/curve-tracing/tracing.js';
import type { Task } from '../../runtime/task.js';
import type { Span } from './between.js';

const LONGEST_CHORD = 32;
/** In pixels: how long a segment of one colour may be. */
const COLOR_STEP = 2;
const MOST_COLORED = 200_000;

function simplified({ curve, tolerance }: Tracing, samples: readonly number[]): number[] {
  const offChord = (a: number, m: number, b: number): number =>
    curve.offChord(samples[a], samples[m], samples[b]);
  return douglasPeucker(samples.length, offChord, tolerance / 4, LONGEST_CHORD).map((i) => samples[i]);
}

/** A path as the edge of an area. It is uncertain if work ran out over more than a pixel or so. */
const traceEdge: Task<'path', TraceRequest, { spans: Span[]; uncertain: boolean }> = (
  { path },
  request,
  context,
) => {
  const tracing = trace(path, request, context);
  const { curve, bands } = tracing;
  const { t, x, y, next, link } = curve;
  const lines = piecesOf(tracing).map(({ samples }): Span => {
    const kept = simplified(tracing, samples);
    const heights = kept.map((sample) => y[sample]);
    return { x: kept.map((sample) => x[sample]), low: heights, high: heights };
  });
  const dense = [...bands].map(([column, { top, bottom }]): Span => ({
    x: [x[column], x[column + 1]],
    low: [y[bottom], y[bottom]],
    high: [y[top], y[top]],
  }));
  const spans = [...lines, ...dense].filter((span) => span.x.length > 1);
  const undecided = link.reduce(
    (sum, kind, a) => (kind === UNDECIDED && next[a] >= 0 && !bands.has(a) ? sum + t[next[a]] - t[a] : sum),
    0,
  );
  return {
    spans: curve.explicit ? spans.sort((a, b) => a.x[0] - b.x[0]) : spans,
    uncertain: undecided > (request.range.max - request.range.min) / tracing.columns,
  };
};

/** Halves the segments in view until each is short enough to have one colour. */
function subdivide(curve: SampledCurve, starts: number[]): void {
  const { t, next, link } = curve;
  const isLong = (a: number): boolean => {
    const [b, middle] = [next[a], t[a] / 2 + t[next[a]] / 2];
    return (
      link[a] === JOINED &&
      middle > t[a] &&
      middle < t[b] &&
      curve.distance(a, b) > COLOR_STEP &&
      !curve.allHidden(a, a, b)
    );
  };
  for (let long = starts.filter(isLong); long.length > 0 && t.length + long.length < MOST_COLORED;) {
    const first = curve.sample(Float64Array.from(long, (a) => t[a] / 2 + t[next[a]] / 2));
    long = long
      .flatMap((a, k) => {
        if (!curve.isDefined(first + k)) return [];
        curve.insertAfter(a, first + k);
        link[first + k] = JOINED;
        return [a, first + k];
      })
      .filter(isLong);
  }
}

export interface Colored {
  readonly outline: Outline;
  /** One for each point of its `lines`. */
  readonly values: Float64Array;
  /** The values at the points in view. */
  readonly seen: Float64Array;
}

/** An outline whose lines have a point every pixel or two, with what a second kernel gives at each. */
const traceColored: Task<'path' | 'color', TraceRequest & { turned: boolean }, Colored> = (
  { path, color },
  request,
  context,
) => {
  const tracing = trace(path, request, context);
  const { curve } = tracing;
  const outline = outlineOf(tracing, request.turned);
  subdivide(
    curve,
    piecesOf(tracing).flatMap(({ samples }) => samples.slice(0, -1)),
  );
  const samples = piecesOf(tracing).flatMap((piece) =>
    piece.samples.length > 1 ? [...piece.samples, -1] : [],
  );
  const column = (values: readonly number[]): Float64Array =>
    Float64Array.from(samples, (sample) => (sample < 0 ? NaN : values[sample]));
  const [xs, ys] = (request.turned ? [curve.y, curve.x] : [curve.x, curve.y]).map(column);
  const lines = new Float64Array(2 * samples.length).map((_, i) => (i % 2 ? ys : xs)[i >> 1]);
  const values = samples.length > 0 ? evaluatePoints(color, [column(curve.t)])[0].slice() : xs;
  const { width, height } = request.viewport;
  const inView = (a: number): boolean =>
    a >= 0 && curve.u[a] > -0.5 && curve.u[a] < width + 0.5 && curve.v[a] > -0.5 && curve.v[a] < height + 0.5;
  return { outline: { ...outline, lines }, values, seen: values.filter((_, i) => inView(samples[i])) };
};

export const pathTasks = { traceEdge, traceColored };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    path: typeof pathTasks;
  }
}
