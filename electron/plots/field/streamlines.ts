import { toFraction } from '../../../core/scene/view.js';
import { lattice } from './lattice.js';
import { Occupancy } from './occupancy.js';
import type { ScreenField } from './screen-field.js';
import { extend } from './trace.js';
import type { Trace } from './trace.js';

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

/** After Jobard and Lefer, but in waves: each side of each line offers one seed, and all are traced at once. */
export function placeStreamlines(field: ScreenField, detail: number): Streamlines {
  const { width, height } = field.viewport;
  const step = Math.min(STEP / detail, CLOSEST * 0.75);
  const occupancy = new Occupancy(field.viewport, SEPARATION);
  const lines: number[][] = [];
  let committed = 0;
  const outside = (x: number, y: number): boolean => !(x >= 0 && x <= width && y >= 0 && y <= height);
  const free = ([x, y]: Seed): boolean => !outside(x, y) && !occupancy.crowded(x, y, 0.95 * SEPARATION);

  const take = (source: Seed[], count: number): Seed[] => {
    const seeds: Seed[] = [];
    for (let seed; seeds.length < count && (seed = source.pop());) if (free(seed)) seeds.push(seed);
    return seeds;
  };

  /** Cuts a trace short where it nears another line or its own earlier turn. Returns whether it is whole. */
  const commit = ({ points, sense, closed }: Trace): boolean => {
    for (let i = 0; i < points.length; i += 2) {
      const position = committed * LINE_STRIDE + (sense * i * step) / 2;
      const spare = closed ? LINE_STRIDE / 2 : 3 * CLOSEST;
      if (occupancy.crowded(points[i], points[i + 1], CLOSEST, position, spare)) {
        points.length = i;
        return false;
      }
      occupancy.add(points[i], points[i + 1], position);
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
    extend(field, traces, step, (x, y) => outside(x, y) || occupancy.crowded(x, y, CLOSEST));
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
