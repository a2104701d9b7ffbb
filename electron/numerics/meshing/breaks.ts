import { copySample, FRACTION, isDefined, STRIDE } from './patch.js';
import type { Patch, Vertices } from './patch.js';

/** As a share of the box: a jump below this is less than a pixel. */
const NEGLIGIBLE = 1e-3;
/** A bend between neighbouring edges that may hide a pole of one sign. */
const SHARP_BEND = 0.05;
const HALVINGS = 36;

/** Where the surface ends as one comes from each end of a grid edge: a vertex, or -1 if that end is undefined. */
export type Break = [fromStart: number, fromEnd: number];

/** Edge 2i runs from vertex i to the next column, and edge 2i + 1 to the next row. */
export type Breaks = Map<number, Break>;

/** Whether the edge from `a` fails to continue the trend of the edges before and after it. */
function irregular(samples: Float64Array, a: number, step: number): boolean {
  for (let k = FRACTION; k < STRIDE; k++) {
    const at = a * STRIDE + k;
    const gap = step * STRIDE;
    const before = samples[at] - samples[at - gap];
    const across = samples[at + gap] - samples[at];
    const after = samples[at + 2 * gap] - samples[at + gap];
    if (!(Math.abs(across - (before + after) / 2) < NEGLIGIBLE && Math.abs(after - before) < SHARP_BEND))
      return true;
  }
  return false;
}

function bend(five: Float64Array, middle: number): number {
  let worst = 0;
  for (let at = middle * STRIDE + FRACTION; at < (middle + 1) * STRIDE; at++) {
    const second = five[at - STRIDE] - 2 * five[at] + five[at + STRIDE];
    worst = Math.max(worst, Math.abs(second));
  }
  return worst;
}

/** Far outside the box, only a bend that is large in proportion matters. */
function remoteness(samples: Float64Array, index: number): number {
  const at = index * STRIDE + FRACTION;
  return Math.max(1, Math.abs(samples[at]), Math.abs(samples[at + 1]), Math.abs(samples[at + 2]));
}

interface Suspect {
  readonly edge: number;
  readonly start: number;
  readonly end: number;
}

/**
 * Halves each suspect edge again and again round its sharpest bend. A continuous surface straightens
 * out; a jump or a pole does not. Each one that is left comes with the samples on either side, or with
 * an undefined sample that turned up.
 */
function locateBreaks(
  patch: Patch,
  vertices: Vertices,
  suspects: Suspect[],
  found: (suspect: Suspect, before: Float64Array, after: Float64Array) => void,
): void {
  // Five evenly spaced samples for each suspect.
  const fives = new Float64Array(suspects.length * 5 * STRIDE);
  const place = (fresh: Float64Array, slot: number, a: number, b: number): void => {
    for (let k = 0; k < 2; k++)
      fresh[slot * STRIDE + k] = (fives[a * STRIDE + k] + fives[b * STRIDE + k]) / 2;
  };
  const sampleAt = (index: number): Float64Array => fives.slice(index * STRIDE, (index + 1) * STRIDE);
  const middles = new Float64Array(suspects.length * STRIDE);
  suspects.forEach(({ start, end }, i) => {
    copySample(vertices.samples, start, fives, 5 * i);
    copySample(vertices.samples, end, fives, 5 * i + 4);
    place(middles, i, 5 * i, 5 * i + 4);
  });
  patch.evaluate(middles);
  suspects.forEach((_, i) => copySample(middles, i, fives, 5 * i + 2));

  let open = [...suspects.keys()];
  for (let round = 0; round <= HALVINGS && open.length > 0; round++) {
    const quarters = new Float64Array(open.length * 2 * STRIDE);
    open.forEach((i, slot) => {
      place(quarters, 2 * slot, 5 * i, 5 * i + 2);
      place(quarters, 2 * slot + 1, 5 * i + 2, 5 * i + 4);
    });
    patch.evaluate(quarters);
    open = open.filter((i, slot) => {
      const first = 5 * i;
      copySample(quarters, 2 * slot, fives, first + 1);
      copySample(quarters, 2 * slot + 1, fives, first + 3);
      let sharpest = first + 1;
      let worst = 0;
      for (let j = first + 1; j <= first + 3; j++) {
        if (!isDefined(fives, j)) {
          found(suspects[i], sampleAt(j), sampleAt(j));
          return false;
        }
        const here = bend(fives, j);
        if (here > worst) sharpest = j;
        worst = Math.max(worst, here);
      }
      if (worst < NEGLIGIBLE * remoteness(fives, sharpest)) return false;
      if (round === HALVINGS) found(suspects[i], sampleAt(first), sampleAt(first + 4));
      copySample(fives, sharpest + 1, fives, first + 4);
      copySample(fives, sharpest - 1, fives, first);
      copySample(fives, sharpest, fives, first + 2);
      return true;
    });
  }
}

/** Finds the grid edges that cross the boundary of the domain, a jump or a pole, and adds vertices at those places. */
export function findBreaks(patch: Patch, vertices: Vertices, columns: number, rows: number): Breaks {
  const grid = vertices.samples;
  const breaks: Breaks = new Map();
  const suspects: Suspect[] = [];
  const boundaries: { found: Break; side: number; from: number; outside: Float64Array }[] = [];

  const record = ({ edge, start, end }: Suspect, ...beyond: Float64Array[]): void => {
    const found: Break = [-1, -1];
    breaks.set(edge, found);
    [start, end].forEach((from, side) => {
      if (isDefined(beyond[side], 0) && isDefined(grid, from)) found[side] = vertices.add(beyond[side], 0);
      else if (isDefined(grid, from)) boundaries.push({ found, side, from, outside: beyond[side] });
    });
  };

  for (let edge = 0; edge < 2 * columns * rows; edge++) {
    const start = edge >> 1;
    const along = edge % 2 === 0;
    const step = along ? 1 : columns;
    const position = along ? start % columns : Math.floor(start / columns);
    const last = (along ? columns : rows) - 1;
    if (position === last) continue;
    const end = start + step;
    if (isDefined(grid, start) !== isDefined(grid, end)) {
      record({ edge, start, end }, vertices.gather([end]), vertices.gather([start]));
    } else if (
      isDefined(grid, start) &&
      (position === 0 || position === last - 1 || irregular(grid, start, step))
    ) {
      suspects.push({ edge, start, end });
    }
  }
  locateBreaks(patch, vertices, suspects, record);

  const inner = vertices.gather(boundaries.map(({ from }) => from));
  const outer = new Float64Array(inner.length);
  boundaries.forEach(({ outside }, i) => copySample(outside, 0, outer, i));
  patch.bisect(inner, outer, isDefined);
  boundaries.forEach(({ found, side }, i) => (found[side] = vertices.add(inner, i)));
  return breaks;
}
