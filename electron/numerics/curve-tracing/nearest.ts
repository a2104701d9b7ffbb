import { shortestNear } from '../../../core/rounding.js';
import type { Task } from '../../runtime/task.js';
import type { Tracing } from './tracing.js';
import { piecesOf } from './tracing.js';
import { trace } from './trace.js';
import type { TraceRequest } from './trace.js';

/** Two samples between which the path comes nearest to a point. */
function nearestStretch(tracing: Tracing, centre: number, reach: number): [number, number] | undefined {
  const { curve, bands } = tracing;
  const stretches = [...bands.values()].map(({ top, bottom }): [number, number] => [top, bottom]);
  for (const { samples } of piecesOf(tracing)) {
    samples.forEach((sample, i) => stretches.push([sample, samples[Math.min(i + 1, samples.length - 1)]]));
  }
  let nearest: [number, number] | undefined;
  let least = reach;
  for (const stretch of stretches) {
    const distance = curve.offChord(stretch[0], centre, stretch[1]);
    if (distance < least) [nearest, least] = [stretch, distance];
  }
  return nearest;
}

/**
 * The sample abreast of `centre`, and the change of t to a pixel there. It takes bisection, as the path
 * need not move evenly along a chord.
 */
function footPoint({ curve }: Tracing, [a, b]: [number, number], centre: number): [number, number] {
  const { t, u, v } = curve;
  const [du, dv] = [u[b] - u[a], v[b] - v[a]];
  const isPast = (sample: number): boolean =>
    (u[sample] - u[centre]) * du + (v[sample] - v[centre]) * dv >= 0;
  if (isPast(a) || !isPast(b)) return [isPast(a) ? a : b, Math.abs(t[b] - t[a]) / curve.distance(a, b) || 0];
  for (let i = 0; i < 60 && curve.distance(a, b) > 0.1; i++) {
    const m = curve.sample(Float64Array.of(t[a] + (t[b] - t[a]) / 2));
    if (isPast(m)) b = m;
    else a = m;
  }
  return [
    curve.distance(a, centre) < curve.distance(b, centre) ? a : b,
    Math.abs(t[b] - t[a]) / curve.distance(a, b),
  ];
}

/** The point of a path that is nearest to the centre of a square viewport, if it is inside. */
export const traceNearest: Task<'path', TraceRequest, { t: number; x: number; y: number } | undefined> = (
  { path },
  request,
  context,
) => {
  const tracing = trace(path, request, context);
  const { curve } = tracing;
  const reach = request.viewport.width / 2;
  const centre = curve.add(NaN, curve.xScale.value(reach), curve.yScale.value(reach));
  const stretch = nearestStretch(tracing, centre, reach);
  if (!stretch) return undefined;
  const [found, pace] = footPoint(tracing, stretch, centre);
  const { min, max } = request.range;
  const round = curve.sample(
    Float64Array.of(Math.min(Math.max(shortestNear(curve.t[found], pace / 2), min), max)),
  );
  // The rounder value may be over a jump, or outside the domain.
  const chosen = curve.distance(round, found) <= 1 ? round : found;
  return curve.isVisible(chosen) ? { t: curve.t[chosen], x: curve.x[chosen], y: curve.y[chosen] } : undefined;
};
