import { shortestNear } from '../../../../core/edit/rounding.js';
import type { Task } from '../../../engine/task.js';
import type { Tracing } from './cell.js';
import { piecesOf } from './pieces.js';
import { trace } from './trace.js';
import type { TraceRequest } from './trace.js';

/** A value of the path's variable, and how far it may be moved to a rounder one. */
interface Place {
  readonly t: number;
  readonly leeway: number;
}

function nearestPlace(tracing: Tracing, centre: number, reach: number): Place | undefined {
  const { trail, bands } = tracing;
  const { t, v } = trail;
  let place: Place | undefined;
  let least = reach;
  for (const { samples } of piecesOf(tracing)) {
    for (let i = 0; i < samples.length; i++) {
      const [a, b] = [samples[i], samples[Math.min(i + 1, samples.length - 1)]];
      const distance = trail.offChord(a, centre, b);
      if (!(distance < least)) continue;
      least = distance;
      const share = Math.min(Math.max(trail.along(a, centre, b), 0), 1);
      const step = t[b] - t[a];
      place = { t: t[a] + share * step, leeway: step / (2 * trail.distance(a, b)) || 0 };
    }
  }
  for (const [column, { top, bottom }] of bands) {
    const outside = Math.max(v[centre] - v[top], v[bottom] - v[centre], 0);
    const distance = Math.hypot(outside, (trail.u[column] + trail.u[column + 1]) / 2 - trail.u[centre]);
    if (!(distance < least)) continue;
    least = distance;
    const edge = t[v[centre] > v[top] ? top : bottom];
    place = { t: outside > 0 ? edge : crossing(tracing, top, bottom, v[centre]), leeway: 0 };
  }
  return place;
}

/** Where a band's curve passes a height, between two samples on either side of it. */
function crossing({ trail }: Tracing, top: number, bottom: number, level: number): number {
  let [above, below] = [trail.t[top], trail.t[bottom]];
  for (let i = 0; i < 50; i++) {
    const t = above + (below - above) / 2;
    const pixel = trail.up.pixel(trail.evaluate(Float64Array.of(t)).ys[0]);
    if (Math.abs(pixel - level) < 0.5) return t;
    if (pixel > level) above = t;
    else below = t;
  }
  return above;
}

/** The point of a path that is nearest to the centre of a square viewport, if it is inside. */
export const traceNearest: Task<'path', TraceRequest, { t: number; x: number; y: number } | undefined> = (
  { path },
  request,
  context,
) => {
  const tracing = trace(path, request, context);
  const { trail } = tracing;
  const reach = request.viewport.width / 2;
  const centre = trail.add(NaN, trail.across.value(reach), trail.up.value(reach));
  const place = nearestPlace(tracing, centre, reach);
  if (!place) return undefined;
  const { min, max } = request.range;
  const round = Math.min(Math.max(shortestNear(place.t, place.leeway), min), max);
  const first = trail.sample(Float64Array.of(round, place.t));
  // The rounder value may be over a jump, or outside the domain.
  const chosen = trail.distance(first, first + 1) <= 1 ? first : first + 1;
  return trail.isVisible(chosen) ? { t: trail.t[chosen], x: trail.x[chosen], y: trail.y[chosen] } : undefined;
};
