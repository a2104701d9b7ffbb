// Evenly spaced streamlines, after Jobard and Lefer. A line is integrated both ways from its seed, in
// pixels, until it leaves the view, closes, meets a singularity or nears another line. New seeds lie a
// separation to each side of the finished lines, and a fixed lattice seeds what those never reach.
//
// Lines are integrated in waves, so that the kernel gets blocks, but committed one at a time: no
// committed point lies within half the separation of another line's.

import { toFraction } from '../../../core/scene/view.js';
import type { Size } from '../../../core/scene/view.js';
import { lattice } from './screen-field.js';
import type { ScreenField } from './screen-field.js';

/** The points of the streamlines so far, in pixels, bucketed so that neighbours are quick to find. */
class SpatialHash {
  /** For each point: x, y and its position along its line. */
  private readonly buckets: number[][];
  private readonly columns: number;
  private readonly rows: number;

  /** No query may ask for more than `reach`. */
  constructor(
    { width, height }: Size,
    private readonly reach: number,
  ) {
    this.columns = Math.ceil(width / reach) + 1;
    this.rows = Math.ceil(height / reach) + 1;
    this.buckets = Array.from({ length: this.columns * this.rows }, () => []);
  }

  add(x: number, y: number, position: number): void {
    this.buckets[this.cell(y, this.rows) * this.columns + this.cell(x, this.columns)].push(x, y, position);
  }

  /** Points whose position is within `spare` of `position` do not count: they are the line's own last steps. */
  hasPointWithin(x: number, y: number, distance: number, position = -Infinity, spare = 0): boolean {
    const { buckets, columns, rows } = this;
    for (let row = this.cell(y - distance, rows); row <= this.cell(y + distance, rows); row++) {
      for (
        let column = this.cell(x - distance, columns);
        column <= this.cell(x + distance, columns);
        column++
      ) {
        const bucket = buckets[row * columns + column];
        for (let i = 0; i < bucket.length; i += 3) {
          const near = (bucket[i] - x) ** 2 + (bucket[i + 1] - y) ** 2 < distance * distance;
          if (near && Math.abs(bucket[i + 2] - position) > spare) return true;
        }
      }
    }
    return false;
  }

  private cell(pixel: number, count: number): number {
    return Math.max(0, Math.min(count - 1, Math.floor(pixel / this.reach)));
  }
}

/** Half a streamline, from its seed with or against the flow. */
interface HalfLine {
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
function closes({ points }: HalfLine, x: number, y: number, step: number): boolean {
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
function extend(
  field: ScreenField,
  traces: readonly HalfLine[],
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

/** In pixels: lines start this far apart, and end when they come within half of it. */
const SEPARATION = 24;
const CLOSEST = SEPARATION / 2;
const STEP = 3;
const HEAD_SPACING = 220;
const HEAD_SHAFT = 11;
/** Keeps the positions along different lines apart. */
const LINE_STRIDE = 1e7;

type Seed = readonly [x: number, y: number];

export interface Streamlines {
  /** For a `path` mark; each line runs with the flow. */
  readonly points: Float64Array;
  /** For an `arrows` mark. */
  readonly heads: Float64Array;
}

/** Seeds a separation away along one side of a line, the middle of the line last. */
function beside(line: readonly number[], side: number): Seed[] {
  const seeds: Seed[] = [];
  for (let i = 0; i + 3 < line.length; i += 4) {
    const [dx, dy] = [line[i + 2] - line[i], line[i + 3] - line[i + 1]];
    const scale = (side * SEPARATION) / Math.hypot(dx, dy);
    seeds.push([line[i] - dy * scale, line[i + 1] + dx * scale]);
  }
  const middle = seeds.length >> 1;
  return [...seeds.slice(0, middle), ...seeds.slice(middle).reverse()];
}

/** Seeds fixed in the plane, those nearest the middle of the view last. */
function scattered({ viewport: { view, width, height } }: ScreenField): Seed[] {
  const xs = lattice(view.x, width, SEPARATION).values.map((x) => toFraction(view.x, x) * width);
  const ys = lattice(view.y, height, SEPARATION).values.map((y) => toFraction(view.y, y) * height);
  const offCentre = ([x, y]: Seed): number => (x - width / 2) ** 2 + (y - height / 2) ** 2;
  return ys.flatMap((y) => xs.map((x): Seed => [x, y])).sort((a, b) => offCentre(b) - offCentre(a));
}

function headsOf(line: readonly number[], step: number): number[] {
  const steps = line.length / 2 - 1;
  const count = Math.floor((steps * step) / HEAD_SPACING + 0.8);
  return Array.from({ length: count }, (_, k) => {
    const i = 2 * Math.floor(((k + 0.5) / count) * steps);
    const [x, y] = [line[i + 2], line[i + 3]];
    const scale = HEAD_SHAFT / Math.hypot(x - line[i], y - line[i + 1]);
    return [x - (x - line[i]) * scale, y - (y - line[i + 1]) * scale, x, y];
  }).flat();
}

/** In each wave, each side of each line offers one seed, and all are traced at once. */
export function placeStreamlines(field: ScreenField, detail: number): Streamlines {
  const { width, height } = field.viewport;
  const step = Math.min(STEP / detail, CLOSEST * 0.75);
  const placed = new SpatialHash(field.viewport, SEPARATION);
  const lines: number[][] = [];
  let committed = 0;
  const outside = (x: number, y: number): boolean => !(x >= 0 && x <= width && y >= 0 && y <= height);
  const free = ([x, y]: Seed): boolean => !outside(x, y) && !placed.hasPointWithin(x, y, 0.95 * SEPARATION);

  const take = (source: Seed[], count: number): Seed[] => {
    const seeds: Seed[] = [];
    for (let seed; seeds.length < count && (seed = source.pop());) if (free(seed)) seeds.push(seed);
    return seeds;
  };

  /** Cuts a trace short where it nears another line or its own earlier turn. Returns whether it is whole. */
  const commit = ({ points, sense, closed }: HalfLine): boolean => {
    for (let i = 0; i < points.length; i += 2) {
      const position = committed * LINE_STRIDE + (sense * i * step) / 2;
      const spare = closed ? LINE_STRIDE / 2 : 3 * CLOSEST;
      if (placed.hasPointWithin(points[i], points[i + 1], CLOSEST, position, spare)) {
        points.length = i;
        return false;
      }
      placed.add(points[i], points[i + 1], position);
    }
    return true;
  };

  const fallback = scattered(field);
  let sources: Seed[][] = [];
  for (let batch = 1; sources.length > 0 || fallback.length > 0;) {
    sources = sources.filter((source) => source.length > 0);
    // Where the field is undefined the scattered seeds come to nothing, so ever more are tried at once.
    const seeds =
      sources.length > 0 ? sources.flatMap((source) => take(source, 1)) : take(fallback, (batch *= 2) / 2);
    const traces = seeds.flatMap((seed) =>
      ([1, -1] as const).map((sense) => ({ sense, points: [...seed], closed: false })),
    );
    extend(field, traces, step, (x, y) => outside(x, y) || placed.hasPointWithin(x, y, CLOSEST));
    seeds.forEach((seed, i) => {
      const [forward, backward] = [traces[2 * i], traces[2 * i + 1]];
      if (!free(seed) || (forward.points.length + backward.points.length) * step < 2 * SEPARATION) return;
      committed++;
      const line: number[] = [];
      if (!(commit(forward) && forward.closed)) commit(backward);
      else backward.points.length = 0;
      for (let k = backward.points.length - 2; k > 0; k -= 2)
        line.push(backward.points[k], backward.points[k + 1]);
      line.push(...forward.points);
      if (line.length < 4) return;
      lines.push(line);
      sources.push(beside(line, 1), beside(line, -1));
    });
  }
  return {
    points: field.toWorld(lines.flatMap((line, i) => (i > 0 ? [NaN, NaN, ...line] : line))),
    heads: field.toWorld(lines.flatMap((line) => headsOf(line, step))),
  };
}
