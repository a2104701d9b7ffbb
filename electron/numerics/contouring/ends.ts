import { Lattice } from '../formula/lattice.js';
import { PATCH } from '../formula/tiles.js';
import { findCrossings } from './crossings.js';
import { Patch } from './patch.js';
import { joinStrands } from './strands.js';
import type { Strand } from './strands.js';

/** More ends than this in a patch are dust, and not worth following. */
const MOST_ENDS = 8;
/** The finer cells across one cell, which with the lattice's margins make one patch. */
const FINE = PATCH - 4;

/** Follows a line that enters a cell and never leaves, on a finer lattice, to the point where it stops. */
function follow(patch: Patch, i: number, j: number, strand: Strand): Strand {
  const { left, right, bottom, top } = patch.box(i, j, 1);
  const view = { x: { min: left, max: right, log: false }, y: { min: bottom, max: top, log: false } };
  const lattice = new Lattice({ view, across: FINE, up: FINE });
  const fine = new Patch(lattice, { i: 0, j: 0, size: PATCH }, patch.formula, false);
  findCrossings(fine);
  const { centre } = lattice;
  const coarse = (points: readonly number[]): number[] => [
    patch.square.i + i + 0.5 + (points[0] - centre.i) / FINE,
    patch.square.j + j + 0.5 + (points[1] - centre.j) / FINE,
  ];
  const away = ([pi, pj]: number[]): number => Math.hypot(pi - strand.points[0], pj - strand.points[1]);
  for (const { points } of joinStrands(fine.segments())) {
    const [near, far] = [coarse(points), coarse(points.slice(-2))].sort((p, q) => away(p) - away(q));
    if (away(near) < 0.5) return { ...strand, points: [...strand.points, ...far] };
  }
  return strand;
}

/** A patch's segments, with lines taken right up to the jumps and edges of the domain where they end. */
export function finishedSegments(patch: Patch): Strand[] {
  let ends = 0;
  return patch.segments((i, j, stub) =>
    patch.continuous || ++ends > MOST_ENDS ? stub : follow(patch, i, j, stub),
  );
}
