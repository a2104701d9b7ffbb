import { PATCH } from '../formula/tiles.js';
import { FLAT, nodeIndex, SPAN, UNDECIDED } from './patch.js';
import type { Patch } from './patch.js';
import { axisLine, findDip, findRoot, findRootBeforeEdge, findShore } from './searches.js';
import { hasLevelled, SearchBatch } from './searches.js';
import type { Search } from './searches.js';

/** Marks the cells whose corners are all exactly 0. Says whether zeros can be believed here. */
function markFlats(patch: Patch): boolean {
  if (!patch.values.includes(0)) return true;
  let believed: boolean | undefined;
  for (let j = 0; j <= PATCH; j++) {
    for (let i = 0; i <= PATCH; i++) {
      if (patch.value(i, j) === 0) believed ??= !patch.formula.underflowsAt?.(patch.x(i), patch.y(j));
    }
  }
  for (let j = 0; j < PATCH; j++) {
    for (let i = 0; i < PATCH; i++) {
      const zeros = patch.corners(i, j).filter((value) => value === 0).length;
      if (believed ? zeros === 4 : zeros > 0) patch.fill(i, j, 1, believed ? FLAT : UNDECIDED);
    }
  }
  return believed ?? false;
}

/** Searches the edge from node k of a line, whose ends are not of one sign. */
function* searchEdge(patch: Patch, upward: boolean, line: number, k: number): Search {
  let from = patch.sample(upward, line, k);
  let to = patch.sample(upward, line, k + 1);
  if (to.value === 0 || Number.isNaN(from.value)) [from, to] = [to, from];
  let root;
  if (from.value === 0) root = yield* findShore(from.at, to.at);
  else if (Number.isNaN(to.value)) root = yield* findRootBeforeEdge(from, to.at);
  else root = yield* findRoot(from, to, patch.continuous);
  patch.cross(upward, line, k, root);
}

function* searchDip(patch: Patch, upward: boolean, line: number, k: number): Search {
  const [left, middle, right] = [k - 1, k, k + 1].map((node) => patch.sample(upward, line, node));
  for (const root of yield* findDip(left, middle, right, patch.continuous))
    patch.cross(upward, line, k, root);
}

/** Whether the edge from node k of a line has a cell beside it in which lines are drawn. */
function isOpen(patch: Patch, upward: boolean, line: number, k: number): boolean {
  return upward
    ? patch.cell(line - 1, k) === 0 || patch.cell(line, k) === 0
    : patch.cell(k, line - 1) === 0 || patch.cell(k, line) === 0;
}

function searchLine(
  patch: Patch,
  upward: boolean,
  line: number,
  believed: boolean,
  batch: SearchBatch,
): void {
  const { values } = patch;
  const along = axisLine(upward, upward ? patch.x(line) : patch.y(line));
  const stride = upward ? SPAN : 1;
  for (let k = 0, at = upward ? nodeIndex(line, 0) : nodeIndex(0, line); k <= PATCH; k++, at += stride) {
    const before = values[at - stride];
    const value = values[at];
    const next = values[at + stride];
    // Nearer to 0 than its neighbours of the same sign.
    const dips = value > 0 ? before > value && next >= value : value < 0 && before < value && next <= value;
    if (dips && !hasLevelled(Math.abs(before), Math.abs(value), Math.abs(next))) {
      const wanted = isOpen(patch, upward, line, k - 1) || isOpen(patch, upward, line, k);
      if (wanted) batch.add(along, searchDip(patch, upward, line, k));
    }
    const alike = value > 0 ? next > 0 : value < 0 ? next < 0 : value === 0 ? next === 0 : Number.isNaN(next);
    if (alike || k === PATCH) continue;
    if ((believed || (value !== 0 && next !== 0)) && isOpen(patch, upward, line, k)) {
      batch.add(along, searchEdge(patch, upward, line, k));
    }
  }
}

/** Finds the solutions on the patch's edges that its samples point to. */
export function findCrossings(patch: Patch): void {
  const believed = markFlats(patch);
  const batch = new SearchBatch();
  for (let line = 0; line <= PATCH; line++) {
    searchLine(patch, false, line, believed, batch);
    searchLine(patch, true, line, believed, batch);
  }
  batch.run(patch.formula.valuesAt);
}
