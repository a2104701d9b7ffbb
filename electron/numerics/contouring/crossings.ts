// Finds where the zeros cross the edges of a patch. An edge is searched if its ends differ in sign or in
// being defined, or beside a local minimum of |f|, where a double root may lie. A change of sign by a pole
// or a jump is no crossing. A line that ends within a cell is followed there on a finer lattice.

import { Lattice } from '../formula/lattice.js';
import { PATCH } from '../formula/tiles.js';
import { joinChains } from './chains.js';
import type { Chain } from './chains.js';
import {
  axisLine,
  findEndOfZeros,
  findRoot,
  findRootBeforeEdge,
  findRootsAtMinimum,
  isShallow,
  SearchBatch,
} from './line-searches.js';
import type { Search } from './line-searches.js';
import { FLAT, nodeIndex, Patch, SPAN, UNDECIDED } from './patch.js';

/** Marks the cells whose corners are all exactly 0. Says whether zeros can be trusted here. */
function markFlats(patch: Patch): boolean {
  if (!patch.values.includes(0)) return true;
  let trusted: boolean | undefined;
  for (let j = 0; j <= PATCH; j++) {
    for (let i = 0; i <= PATCH; i++) {
      if (patch.value(i, j) === 0) trusted ??= !patch.formula.underflowsAt?.(patch.x(i), patch.y(j));
    }
  }
  for (let j = 0; j < PATCH; j++) {
    for (let i = 0; i < PATCH; i++) {
      const zeros = patch.corners(i, j).filter((value) => value === 0).length;
      if (trusted ? zeros === 4 : zeros > 0) patch.fill(i, j, 1, trusted ? FLAT : UNDECIDED);
    }
  }
  return trusted ?? false;
}

/** Searches the edge from node k of a line, whose ends are not of one sign. */
function* searchEdge(patch: Patch, upward: boolean, line: number, k: number): Search {
  let from = patch.sample(upward, line, k);
  let to = patch.sample(upward, line, k + 1);
  if (to.value === 0 || Number.isNaN(from.value)) [from, to] = [to, from];
  let root;
  if (from.value === 0) root = yield* findEndOfZeros(from.at, to.at);
  else if (Number.isNaN(to.value)) root = yield* findRootBeforeEdge(from, to.at);
  else root = yield* findRoot(from, to, patch.continuous);
  patch.cross(upward, line, k, root);
}

function* searchMinimum(patch: Patch, upward: boolean, line: number, k: number): Search {
  const [left, middle, right] = [k - 1, k, k + 1].map((node) => patch.sample(upward, line, node));
  for (const root of yield* findRootsAtMinimum(left, middle, right, patch.continuous))
    patch.cross(upward, line, k, root);
}

/** Whether the edge from node k of a line has a cell beside it in which lines are drawn. */
function isOpen(patch: Patch, upward: boolean, line: number, k: number): boolean {
  return upward
    ? patch.cell(line - 1, k) === 0 || patch.cell(line, k) === 0
    : patch.cell(k, line - 1) === 0 || patch.cell(k, line) === 0;
}

function searchLine(patch: Patch, upward: boolean, line: number, trusted: boolean, batch: SearchBatch): void {
  const { values } = patch;
  const along = axisLine(upward, upward ? patch.x(line) : patch.y(line));
  const stride = upward ? SPAN : 1;
  for (let k = 0, at = upward ? nodeIndex(line, 0) : nodeIndex(0, line); k <= PATCH; k++, at += stride) {
    const before = values[at - stride];
    const value = values[at];
    const next = values[at + stride];
    // Nearer to 0 than its neighbours of the same sign.
    const isMinimum =
      value > 0 ? before > value && next >= value : value < 0 && before < value && next <= value;
    if (isMinimum && !isShallow(Math.abs(before), Math.abs(value), Math.abs(next))) {
      const wanted = isOpen(patch, upward, line, k - 1) || isOpen(patch, upward, line, k);
      if (wanted) batch.add(along, searchMinimum(patch, upward, line, k));
    }
    const alike = value > 0 ? next > 0 : value < 0 ? next < 0 : value === 0 ? next === 0 : Number.isNaN(next);
    if (alike || k === PATCH) continue;
    if ((trusted || (value !== 0 && next !== 0)) && isOpen(patch, upward, line, k)) {
      batch.add(along, searchEdge(patch, upward, line, k));
    }
  }
}

/** Finds the solutions on the patch's edges that its samples point to. */
export function findCrossings(patch: Patch): void {
  const trusted = markFlats(patch);
  const batch = new SearchBatch();
  for (let line = 0; line <= PATCH; line++) {
    searchLine(patch, false, line, trusted, batch);
    searchLine(patch, true, line, trusted, batch);
  }
  batch.run(patch.formula.valuesAt);
}

/** More ends than this in a patch are noise, and not worth following. */
const MOST_ENDS = 8;
/** The finer cells across one cell, which with the lattice's margins make one patch. */
const FINE = PATCH - 4;

/** Follows a line that enters a cell and never leaves, on a finer lattice, to the point where it stops. */
function followToEnd(patch: Patch, i: number, j: number, chain: Chain): Chain {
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
  const away = ([pi, pj]: number[]): number => Math.hypot(pi - chain.points[0], pj - chain.points[1]);
  for (const { points } of joinChains(fine.segments())) {
    const [near, far] = [coarse(points), coarse(points.slice(-2))].sort((p, q) => away(p) - away(q));
    if (away(near) < 0.5) return { ...chain, points: [...chain.points, ...far] };
  }
  return chain;
}

/** A patch's segments, with lines taken right up to the jumps and edges of the domain where they end. */
export function finishedSegments(patch: Patch): Chain[] {
  let ends = 0;
  return patch.segments((i, j, stub) =>
    patch.continuous || ++ends > MOST_ENDS ? stub : followToEnd(patch, i, j, stub),
  );
}
