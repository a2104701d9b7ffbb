import { bisectLeft, bisectRight } from 'd3-array';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { View } from '../../../core/scene/view.js';

/** An unbroken stretch of a curve. `low` and `high` differ where it oscillates within a pixel. */
export interface Span {
  readonly x: readonly number[];
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** Straight lines are straight on the screen, so the work is done in fractions of the view. */
function inFractions({ x, low, high }: Span, view: View): Span {
  const height = (y: number): number =>
    Math.min(Math.max(toFraction(view.y, view.y.log ? Math.max(y, 0) : y), -1), 2);
  return { x: x.map((value) => toFraction(view.x, value)), low: low.map(height), high: high.map(height) };
}

function heightsAt({ x, low, high }: Span, at: number): [number, number] {
  const i = Math.min(Math.max(bisectRight(x, at), 1), x.length - 1);
  const share = x[i] > x[i - 1] ? (at - x[i - 1]) / (x[i] - x[i - 1]) : 1;
  return [low[i - 1] + share * (low[i] - low[i - 1]), high[i - 1] + share * (high[i] - high[i - 1])];
}

/** The outline of what lies between two spans, from one x to another. */
function polygon(a: Span, b: Span, from: number, to: number): number[][] {
  const inner = ({ x }: Span): number[] => x.slice(bisectRight(x, from), bisectLeft(x, to));
  const corners = [from, ...[...inner(a), ...inner(b)].sort((p, q) => p - q), to];
  const lead = (at: number): number => heightsAt(a, at)[1] - heightsAt(b, at)[1];
  const withCrossings = corners.flatMap((at, i) => {
    const [before, now] = [i > 0 ? lead(corners[i - 1]) : 0, lead(at)];
    return before * now < 0 ? [at - ((at - corners[i - 1]) * now) / (now - before), at] : [at];
  });
  const heights = withCrossings.map((at) => [...heightsAt(a, at), ...heightsAt(b, at)]);
  return [
    ...withCrossings.map((at, i) => [at, Math.max(...heights[i])]),
    ...withCrossings.map((at, i) => [at, Math.min(...heights[i])]).reverse(),
  ];
}

/** Polygons, as x, y, x, y, …, for wherever both of two graphs are defined. The spans of each rise in x. */
export function between(first: readonly Span[], second: readonly Span[], view: View): number[] {
  const [these, those] = [first, second].map((spans) => spans.map((span) => inFractions(span, view)));
  const end = ({ x }: Span): number => x[x.length - 1];
  const points: number[] = [];
  for (let i = 0, j = 0; i < these.length && j < those.length; end(these[i]) < end(those[j]) ? i++ : j++) {
    const [from, to] = [Math.max(these[i].x[0], those[j].x[0]), Math.min(end(these[i]), end(those[j]))];
    if (!(from < to)) continue;
    for (const [u, v] of polygon(these[i], those[j], from, to))
      points.push(fromFraction(view.x, u), fromFraction(view.y, v));
    points.push(NaN, NaN);
  }
  return points;
}
