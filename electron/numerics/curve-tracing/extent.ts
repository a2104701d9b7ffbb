// The ranges that frame a curve. A few samples give a first guess, and the curve is traced in ever larger
// views until nothing outgrows them, which finds narrow spikes. A piece that breaks off outside the view
// marks a pole, and on that side a quantile of the samples takes the place of the extreme. Values here
// are scaled: on a log axis they are logarithms.

import { shortestNear } from '../../../core/rounding.js';
import type { Axis, Extent } from '../../../core/scene/view.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { evaluatePoints } from '../../native/kernel.js';
import type { Task, TaskContext } from '../../runtime/task.js';
import { unevenlySpaced } from '../sampling/uneven.js';
import type { Tracing } from './tracing.js';
import { piecesOf } from './tracing.js';
import { trace } from './trace.js';
import type { TraceRequest } from './trace.js';

const SAMPLES = 2048;
const SIZE = 1000;
const MAX_PASSES = 4;
/** Beside a pole, this share of the samples is left out at that end. */
const TAIL = 0.04;
/** A bend within this many times the range of the other samples is shown even beside a pole. */
const BEND_REACH = 3;

/** What is known of one coordinate. */
interface Spread {
  readonly log: boolean;
  /** The finite values of the first samples, in order of t and of size. */
  readonly values: Float64Array;
  readonly sorted: Float64Array;
  /** The value, if rounding error alone makes the samples differ. */
  readonly level?: number;
  min: number;
  max: number;
  /** Whether it runs off downwards and upwards. */
  readonly poles: [boolean, boolean];
}

function roundingError(
  ts: Float64Array,
  output: number,
  { bounds }: TraceRequest,
  { scalar }: TaskContext,
): number {
  if (!bounds) return 0;
  const roundoff = new IntervalEvaluator(bounds, scalar, { rounding: true });
  const widths = [1, 3, 5, 7, 9, 11, 13].map((share) => {
    const t = ts[Math.floor((share * ts.length) / 14)];
    roundoff.enclose([t, t]);
    const { lo, hi } = roundoff.output(output);
    return hi - lo;
  });
  return Math.max(...widths.filter((width) => Number.isFinite(width)), 0);
}

function spreadOf(raw: Float64Array, log: boolean, error: number): Spread {
  const values = (log ? raw.map(Math.log) : raw).filter((value) => Number.isFinite(value));
  const sorted = values.toSorted();
  const [min = Infinity, max = -Infinity] = [sorted.at(0), sorted.at(-1)];
  const noise = Math.max(error, 16 * Number.EPSILON * Math.max(Math.abs(min), Math.abs(max)));
  const flat = sorted.length > 0 && max - min <= 2 * noise;
  const level = flat ? shortestNear(sorted[sorted.length >> 1], max - min) : undefined;
  return { log, values, sorted, level, min, max, poles: [false, false] };
}

/** An axis that holds all that has been seen, with room to see more. */
function roomFor(spread: Spread, fallback: Axis): Axis {
  if (spread.min > spread.max) return fallback;
  const { min, max } = withoutPoles(spread);
  const room = spread.level === undefined ? max / 2 - min / 2 : 0;
  const [low, high] = [min - (room || Math.abs(min) || 1), max + (room || Math.abs(max) || 1)];
  const unscale = (value: number): number =>
    Math.min(Math.max(spread.log ? Math.exp(value) : value, spread.log ? 1e-300 : -1e300), 1e300);
  return { min: unscale(low), max: unscale(high), log: spread.log };
}

/** Takes in a tracing's values. Returns whether they outgrew its view, so that their extremes may be missed. */
function absorb(spread: Spread, tracing: Tracing, raw: number[], axis: Axis): boolean {
  const scaled = (value: number): number => (spread.log ? Math.log(value) : value);
  const [low, high] = [scaled(axis.min), scaled(axis.max)];
  const pieces = piecesOf(tracing).map(({ samples }) => samples);
  const { columns, bands } = tracing;
  for (const samples of pieces) {
    for (const end of [samples[0], samples[samples.length - 1]]) {
      // Tracing stops at the edge of the view, so a piece that breaks off out there may well go on.
      const cut = end !== 0 && end !== columns && !bands.has(end) && !bands.has(end - 1);
      if (cut && scaled(raw[end]) < low) spread.poles[0] = true;
      if (cut && scaled(raw[end]) > high) spread.poles[1] = true;
    }
  }
  const envelopes = [...bands.values()].flatMap(({ top, bottom }) => [top, bottom]);
  for (const sample of [...pieces.flat(), ...envelopes]) {
    const value = scaled(raw[sample]);
    if (!Number.isFinite(value)) spread.poles[value < 0 ? 0 : 1] = true;
    else [spread.min, spread.max] = [Math.min(spread.min, value), Math.max(spread.max, value)];
  }
  return (spread.min < low && !spread.poles[0]) || (spread.max > high && !spread.poles[1]);
}

function withoutPoles({ values, sorted, min, max, poles }: Spread): Extent {
  if (!poles.includes(true) || sorted.length === 0) return { min, max };
  const tail = Math.floor(sorted.length * TAIL);
  let [low, high] = [poles[0] ? sorted[tail] : min, poles[1] ? sorted[sorted.length - 1 - tail] : max];
  const [floor, ceiling] = [low - BEND_REACH * (high - low), high + BEND_REACH * (high - low)];
  for (let i = 2; i < values.length - 2; i++) {
    const [before, after] = [values[i] - values[i - 1], values[i + 1] - values[i]];
    // A smooth turn flattens as it comes; the samples around a pole steepen.
    const flattens =
      Math.abs(before) < Math.abs(values[i - 1] - values[i - 2]) * 2 &&
      Math.abs(before - after) < (high - low) / 20;
    if (before * after >= 0 || !flattens || values[i] < floor || values[i] > ceiling) continue;
    [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
  }
  const room = (high - low) / 4;
  return { min: poles[0] ? low - room : low, max: poles[1] ? high + room : high };
}

function extentOf(spread: Spread): Extent | undefined {
  if (spread.min > spread.max) return undefined;
  let { min, max } = withoutPoles(spread);
  const { level, sorted } = spread;
  // Tracing meets a little more noise than the first samples did.
  if (
    level !== undefined &&
    max - min <= 8 * (sorted[sorted.length - 1] - sorted[0]) + 64 * Number.EPSILON * Math.abs(level)
  ) {
    min = max = level;
  }
  return spread.log ? { min: Math.exp(min), max: Math.exp(max) } : { min, max };
}

/** The ranges of x and y that show a path, spikes included and poles not. */
export const traceExtent: Task<'path', TraceRequest, { x: Extent | undefined; y: Extent | undefined }> = (
  { path },
  request,
  context,
) => {
  const { range, viewport } = request;
  const ts = unevenlySpaced(range, SAMPLES);
  const outputs = evaluatePoints(path, [ts]);
  const explicit = outputs.length === 1;
  const [xs, ys] = explicit ? [ts.filter((_, i) => Number.isFinite(outputs[0][i])), outputs[0]] : outputs;
  const x = spreadOf(xs, viewport.view.x.log, roundingError(ts, 0, request, context));
  const y = spreadOf(ys, viewport.view.y.log, roundingError(ts, 1, request, context));
  for (let pass = 0, grew = true; grew && pass < MAX_PASSES; pass++) {
    const view = { x: explicit ? range : roomFor(x, viewport.view.x), y: roomFor(y, viewport.view.y) };
    const tracing = trace(
      path,
      { ...request, viewport: { view, width: SIZE, height: SIZE, pixelRatio: 2 } },
      context,
    );
    grew = [
      absorb(x, tracing, tracing.curve.x, view.x),
      absorb(y, tracing, tracing.curve.y, view.y),
    ].includes(true);
  }
  const reachesEdge = explicit && (xs.at(0) === range.min || xs.at(-1) === range.max);
  return { x: reachesEdge ? undefined : extentOf(x), y: extentOf(y) };
};
