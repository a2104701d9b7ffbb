import { EMPTY, PARTIAL, UNKNOWN } from '../../../core/interval/registers.js';
import type { Enclosure, IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { middle } from '../sampling/uneven.js';
import { G } from './profile.js';
import type { Profile } from './profile.js';

const GRID_CELLS = 2048;
const MAX_GRID_CELLS = 1 << 16;
const MAX_DEPTH = 64;
const KNOTS_A_ZERO = 16;
const MIN_KNOTS = 30_000;
/** The ranges pursued in one cell of the grid. More come from overestimation or endless oscillation. */
const MAX_CELL_RANGES = 64;
/** So many turns of g among so many consecutive knots mean that others lie between them. */
const DENSE_TURNS = 5;
const DENSE_KNOTS = 8;

const keepsSign = ({ lo, hi, flags }: Enclosure): boolean => !(flags & PARTIAL) && (lo >= 0 || hi <= 0);

/** Whether g is absent from a range, or is continuous and turns at most once in it. */
function isSimple(intervals: IntervalEvaluator, from: number, to: number): boolean {
  intervals.enclose([from, to]);
  const { flags } = intervals.output(G);
  if (flags !== 0) return (flags & (EMPTY | UNKNOWN)) !== 0;
  const slope = intervals.output(G + 1);
  return keepsSign(slope) || (slope.flags === 0 && keepsSign(intervals.output(G + 2)));
}

/** Splits the grid's cells until intervals prove each part simple. Returns whether all were. */
function isolate(profile: Profile, intervals: IntervalEvaluator, knots: number[], limit: number): boolean {
  const { grid, budget, context } = profile;
  let ranges: { from: number; to: number; cell: number }[] = [];
  const stretches = [[0, grid.length - 1]];
  for (const [from, to] of stretches) {
    if (intervals.work > budget) return false;
    if (isSimple(intervals, grid[from], grid[to])) continue;
    if (to - from === 1) ranges.push({ from: grid[from], to: grid[to], cell: from });
    else stretches.push([from, (from + to) >> 1], [(from + to) >> 1, to]);
  }
  let proved = true;
  for (let depth = 0; depth < MAX_DEPTH && ranges.length > 0; depth++) {
    context.check();
    const counts = new Map<number, number>();
    for (const { cell } of ranges) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    const halves: typeof ranges = [];
    for (const { from, to, cell } of ranges) {
      const t = middle(from, to);
      if (t <= from || t >= to) continue;
      if (intervals.work > budget || knots.length > Math.max(KNOTS_A_ZERO * limit, MIN_KNOTS)) return false;
      if ((counts.get(cell) ?? 0) > MAX_CELL_RANGES) {
        proved = false;
        continue;
      }
      knots.push(t);
      if (!isSimple(intervals, from, t)) halves.push({ from, to: t, cell });
      if (!isSimple(intervals, t, to)) halves.push({ from: t, to, cell });
    }
    ranges = halves;
  }
  return proved;
}

/** Whether a slope changes sign so often that the knots cannot be catching every change. */
export function isUndersampled(values: Float64Array, slopes: Float64Array): boolean {
  const turns: number[] = [];
  for (let i = 1; i < slopes.length; i++) {
    const noise = Math.abs(values[i] - values[i - 1]) <= 1e-12 * Math.abs(values[i]);
    if (Math.sign(slopes[i - 1]) * Math.sign(slopes[i]) < 0 && !noise) turns.push(i);
  }
  return turns.some((turn, k) => turn - (turns[k - DENSE_TURNS + 1] ?? -Infinity) < DENSE_KNOTS);
}

/** The two neighbouring doubles between which g passes out of its domain. */
function domainEdge(profile: Profile, inside: number, outside: number): number[] {
  for (let i = 0; i < 2 * MAX_DEPTH; i++) {
    const t = middle(Math.min(inside, outside), Math.max(inside, outside));
    if (t === inside || t === outside) break;
    if (Number.isNaN(profile.at(t, G))) outside = t;
    else inside = t;
  }
  return [inside, outside];
}

/** `knots` are in order already. */
export function mergeKnots(knots: Float64Array, more: readonly number[]): Float64Array {
  if (more.length === 0) return knots;
  const added = Float64Array.from(more).sort();
  const all = new Float64Array(knots.length + added.length);
  let count = 0;
  for (let i = 0, k = 0; i < knots.length || k < added.length;) {
    const t = k === added.length || knots[i] < added[k] ? knots[i++] : added[k++];
    if (t !== all[count - 1]) all[count++] = t;
  }
  return all.subarray(0, count);
}

/**
 * Values of t, in order, between which g turns at most once; they include the edges of its domain.
 * Unless `proved`, that is only what the samples suggest.
 */
export function findKnots(profile: Profile, limit: number): { knots: Float64Array; proved: boolean } {
  const { intervals } = profile;
  let outputs = profile.layGrid(GRID_CELLS);
  const added: number[] = [];
  const proved =
    intervals !== undefined && isolate(profile, intervals, added, limit) && !isUnknown(intervals);
  for (
    let cells = 4 * GRID_CELLS;
    !proved && cells <= MAX_GRID_CELLS && isUndersampled(outputs[G], outputs[G + 1]);
    cells *= 4
  ) {
    outputs = profile.layGrid(cells);
  }
  const knots = mergeKnots(profile.grid, added);
  const values = added.length > 0 ? profile.evaluate(knots)[G] : outputs[G];
  const edges: number[] = [];
  for (let i = 1; i < knots.length && edges.length < 2 * limit; i++) {
    const [before, after] = [Number.isNaN(values[i - 1]), Number.isNaN(values[i])];
    if (before !== after)
      edges.push(...domainEdge(profile, knots[before ? i : i - 1], knots[before ? i - 1 : i]));
  }
  return { knots: mergeKnots(knots, edges), proved };
}

const isUnknown = (intervals: IntervalEvaluator): boolean => (intervals.output(G).flags & UNKNOWN) !== 0;
