import type { ScreenField } from './screen-field.js';

/** Half a streamline, from its seed with or against the flow. */
export interface Trace {
  readonly sense: 1 | -1;
  /** x, y, x, y, … in pixels. */
  readonly points: number[];
  closed: boolean;
}

const STAGE_REACH = [0, 0.5, 0.5, 1];
const STAGE_WEIGHT = [1 / 6, 1 / 3, 1 / 3, 1 / 6];
/** A step in which the direction turns by more than this cosine has met a zero, a pole or a jump. */
const SHARPEST_TURN = 0.7;
/** In pixels. A spiral that misses its seed by more is not drawn closed. */
const CLOSING_MISS = 0.2;

/** Whether the step from the trace's end to (x, y) passes through its seed. */
function closes({ points }: Trace, x: number, y: number, step: number): boolean {
  if (points.length < 12) return false;
  const [fromX, fromY] = [points[points.length - 2], points[points.length - 1]];
  const along = ((points[0] - fromX) * (x - fromX) + (points[1] - fromY) * (y - fromY)) / step;
  const aside = ((points[0] - fromX) * (y - fromY) - (points[1] - fromY) * (x - fromX)) / step;
  return along >= 0 && along <= step && Math.abs(aside) < CLOSING_MISS;
}

/**
 * Extends all the traces together, by Runge and Kutta's classical method in arc length, so that each
 * kernel call takes a block of points. A trace ends on a point for which `stop` holds.
 */
export function extend(
  field: ScreenField,
  traces: readonly Trace[],
  step: number,
  stop: (x: number, y: number) => boolean,
): void {
  const maxSteps = (4 * (field.viewport.width + field.viewport.height)) / step;
  const [probes, directions, first, sums] = Array.from(
    { length: 4 },
    () => new Float64Array(2 * traces.length),
  );
  let active = traces;
  for (let taken = 0; taken < maxSteps && active.length > 0; taken++) {
    const n = active.length;
    sums.fill(0);
    for (let stage = 0; stage < 4; stage++) {
      for (let i = 0; i < n; i++) {
        const { points } = active[i];
        const reach = STAGE_REACH[stage] * step;
        probes[i] = points[points.length - 2] + (stage > 0 ? reach * directions[i] : 0);
        probes[n + i] = points[points.length - 1] + (stage > 0 ? reach * directions[n + i] : 0);
      }
      field.velocities(probes, n, directions);
      for (let i = 0; i < n; i++) {
        const largest = Math.max(Math.abs(directions[i]), Math.abs(directions[n + i]));
        const [u, v] = [directions[i] / largest, directions[n + i] / largest];
        const scale = active[i].sense / Math.sqrt(u * u + v * v);
        const dx = (directions[i] = u * scale);
        const dy = (directions[n + i] = v * scale);
        if (stage === 0) [first[i], first[n + i]] = [dx, dy];
        const weight = dx * first[i] + dy * first[n + i] > SHARPEST_TURN ? STAGE_WEIGHT[stage] : NaN;
        sums[i] += weight * dx;
        sums[n + i] += weight * dy;
      }
    }
    active = active.filter((trace, i) => {
      const { points } = trace;
      const x = points[points.length - 2] + step * sums[i];
      const y = points[points.length - 1] + step * sums[n + i];
      if (Number.isNaN(x)) return false;
      trace.closed = closes(trace, x, y, step);
      points.push(trace.closed ? points[0] : x, trace.closed ? points[1] : y);
      return !trace.closed && !stop(x, y);
    });
  }
}
