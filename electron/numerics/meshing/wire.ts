import type { BoundingBox } from '../../../core/scene/space.js';
import { toFraction } from '../../../core/scene/view.js';
import { FRACTION, isDefined, POSITION, STRIDE, Vertices } from './patch.js';
import type { Patch } from './patch.js';

export interface Wire {
  /** x, y, z, …; a triple of NaN ends one piece. */
  readonly positions: Float64Array;
  /** The parameter of each vertex, as a fraction of its range. */
  readonly parameters: Float64Array;
  /** The budget ran out before the curve was smooth. */
  readonly aliased: boolean;
}

const HALVINGS = 40;
const POINTS_A_PIXEL = 200;
const UNDEFINED = 1 << 6;

/** A space curve, refined until it is straight within a fraction of one of `pixels` across the box. */
export function traceWire(patch: Patch, limits: BoundingBox, pixels: number): Wire {
  const count = Math.max(64, Math.ceil(pixels));
  const first = new Float64Array(count * STRIDE);
  // Uneven steps, so that no period can hide between them.
  for (let i = 1; i < count; i++)
    first[i * STRIDE] = i === count - 1 ? 1 : (i + 0.4 * Math.sin(i * i)) / (count - 1);
  const vertices = new Vertices(patch.evaluate(first));
  const bounds = limits.map(({ min, max }, k) => [min, max].map((end) => toFraction(patch.box[k], end)));

  /** A bit for each side of the limits that the vertex lies beyond. */
  const outcode = (vertex: number): number => {
    if (!isDefined(vertices.samples, vertex)) return UNDEFINED;
    let code = 0;
    for (let k = 0; k < 3; k++) {
      const fraction = vertices.samples[vertex * STRIDE + FRACTION + k];
      code |= (fraction < bounds[k][0] - 1e-9 ? 1 : fraction > bounds[k][1] + 1e-9 ? 2 : 0) << (2 * k);
    }
    return code;
  };

  const settled = (a: number, middle: number, b: number): boolean => {
    if (outcode(a) | outcode(middle) | outcode(b)) return (outcode(a) & outcode(middle) & outcode(b)) !== 0;
    const { samples } = vertices;
    for (let k = FRACTION; k < STRIDE; k++) {
      const sag = (samples[a * STRIDE + k] + samples[b * STRIDE + k]) / 2 - samples[middle * STRIDE + k];
      if (Math.abs(sag) * pixels > 0.4) return false;
    }
    return true;
  };

  const next = Array.from({ length: count }, (_, i) => (i + 1 < count ? i + 1 : -1));
  let open = next.slice(0, -1).map((_, i) => i);
  let round = 0;
  for (
    ;
    round < HALVINGS && open.length > 0 && vertices.count + open.length <= POINTS_A_PIXEL * count;
    round++
  ) {
    const middles = new Float64Array(open.length * STRIDE);
    open.forEach(
      (a, i) =>
        (middles[i * STRIDE] = (vertices.samples[a * STRIDE] + vertices.samples[next[a] * STRIDE]) / 2),
    );
    patch.evaluate(middles);
    open = open.flatMap((a, i) => {
      const [middle, b] = [vertices.add(middles, i), next[a]];
      next[a] = middle;
      next[middle] = b;
      return settled(a, middle, b) ? [] : [a, middle];
    });
  }

  // What is still not straight after every halving is a jump.
  const jumps = new Set(round === HALVINGS ? open : []);
  const positions: number[] = [];
  const parameters: number[] = [];
  let joined = false;
  for (let vertex = 0; vertex >= 0; vertex = next[vertex]) {
    const visible: boolean = outcode(vertex) === 0 && (joined || !jumps.has(vertex));
    if (visible && !joined && positions.length > 0) {
      positions.push(NaN, NaN, NaN);
      parameters.push(NaN);
    }
    if (visible) {
      for (let k = 0; k < 3; k++) positions.push(vertices.samples[vertex * STRIDE + POSITION + k]);
      parameters.push(vertices.samples[vertex * STRIDE]);
    }
    joined = visible && !jumps.has(vertex);
  }
  return {
    positions: Float64Array.from(positions),
    parameters: Float64Array.from(parameters),
    aliased: round < HALVINGS && open.length > 0,
  };
}

/** The vertices without the breaks between them, and the indexes of each piece that has a length. */
export function polylines(points: Float64Array): { positions: Float64Array; lines: number[][] } {
  const positions: number[] = [];
  const lines: number[][] = [[]];
  for (let i = 0; i < points.length; i += 3) {
    if (!Number.isFinite(points[i] + points[i + 1] + points[i + 2])) lines.push([]);
    else lines[lines.length - 1].push(positions.push(points[i], points[i + 1], points[i + 2]) / 3 - 1);
  }
  return { positions: Float64Array.from(positions), lines: lines.filter((line) => line.length > 1) };
}
