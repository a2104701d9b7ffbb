import { UNKNOWN } from '../../../core/interval/registers.js';
import { jitter, middle } from '../sampling/uneven.js';
import type { Cell, Tracing } from './cell.js';
import { closeCell } from './close-cell.js';
import type { Enclosure } from './enclosure.js';
import { doubtOf } from './survey.js';
import { GAP, JOINED } from './trail.js';

/** Enough halvings to go from a column to neighbouring doubles, except close to 0. */
const MAX_DEPTH = 60;
/** Cells of one column that are pursued on the word of intervals alone, which may be overestimating. */
const MAX_SUSPECTS = 16;
/** Cells of one column of an explicit curve. */
const MAX_CROWD = 128;
/** A round may use this share of what is left, so that the few cells that go deep can finish. */
const ROUND_SHARE = 1 / 6;

function splitPoint({ trail: { t } }: Tracing, { a, b, depth, patience }: Cell): number {
  // Even steps could beat with dense jumps, and show only a few.
  const uneven = patience === Infinity && depth < 8;
  return uneven ? t[a] + (0.4 + 0.2 * jitter(a + b)) * (t[b] - t[a]) : middle(t[a], t[b]);
}

/** Keeps intervals on the most doubtful cells: overestimation shrinks with a cell, a real feature does not. */
function ration(tracing: Tracing, enclosure: Enclosure, cells: Cell[]): void {
  let allowed = Math.floor((enclosure.affordable * ROUND_SHARE) / 2);
  if (cells.length <= Math.min(allowed, MAX_SUSPECTS)) return;
  const suspects = new Map<number, number>();
  const watched = cells.filter((cell) => cell.doubt !== undefined);
  for (const cell of watched.sort((p, q) => (q.doubt ?? 0) - (p.doubt ?? 0))) {
    const count = (suspects.get(cell.column) ?? 0) + (cell.bend > tracing.tolerance ? 0 : 1);
    suspects.set(cell.column, count);
    if (count > MAX_SUSPECTS || allowed-- <= 0) cell.doubt = undefined;
  }
}

/** The most cells that a column may have, for all columns within it to be affordable. */
function crowdLimit({ trail, maxEvaluations }: Tracing, crowds: Map<number, number>): number {
  let room = (maxEvaluations - trail.evaluations) / 2;
  let limit = 0;
  for (const crowd of Int32Array.from(crowds.values()).sort()) {
    room -= crowd;
    if (room < 0) return Math.min(limit, crowd - 1);
    if (trail.explicit && crowd > MAX_CROWD) break;
    limit = crowd;
  }
  return limit;
}

/** Closes the cells that are finished or cannot be afforded, and returns the others. */
function choose(tracing: Tracing, cells: Cell[]): Cell[] {
  const { trail, enclosure, bands } = tracing;
  if (enclosure) ration(tracing, enclosure, cells);
  const crowds = new Map<number, number>();
  const wanted = cells.filter((cell) => {
    const t = splitPoint(tracing, cell);
    if (cell.doubt === undefined && bands.has(cell.column)) return false;
    if (cell.doubt === undefined && cell.patience === 0) closeCell(tracing, cell, 'straight');
    else if (cell.depth === MAX_DEPTH || t <= trail.t[cell.a] || t >= trail.t[cell.b])
      closeCell(tracing, cell, 'limit');
    else return crowds.set(cell.column, (crowds.get(cell.column) ?? 0) + 1);
    return false;
  });
  const limit = crowdLimit(tracing, crowds);
  return wanted.filter((cell) => {
    if ((crowds.get(cell.column) ?? 0) <= limit) return true;
    closeCell(tracing, cell, 'budget');
    return false;
  });
}

/** How far the samples around `m` are from showing one straight line, in pixels. */
function bendAt({ trail }: Tracing, { a, b, flags }: Cell, m: number): number {
  const defined = Number(trail.isDefined(a)) + Number(trail.isDefined(m)) + Number(trail.isDefined(b));
  if (defined < 3) return defined === 0 ? 0 : Infinity;
  if (trail.allHidden(a, m, b)) return 0;
  // At a jump, or a sharp turn, the middle stays with one of the ends.
  const lopsided = Math.abs(trail.along(a, m, b) - 0.5) > (flags === 0 ? 0.4 : 0.1);
  const length = trail.distance(a, b);
  return Math.max(trail.offChord(a, m, b), lopsided && length > 0.5 ? Math.min(length, 2) : 0);
}

/** Whether a band, give or take a column, already covers all that the enclosure allows. */
function bandCovers({ trail, bands, tolerance }: Tracing, { v }: Enclosure, column: number): boolean {
  let top = -Infinity;
  let bottom = Infinity;
  for (let near = column - 1; near <= column + 1; near++) {
    const band = bands.get(near);
    if (band) top = Math.max(top, trail.v[band.top]);
    if (band) bottom = Math.min(bottom, trail.v[band.bottom]);
  }
  return v.ruler.clip(v.high) <= top + 2 * tolerance && v.ruler.clip(v.low) >= bottom - 2 * tolerance;
}

/** Examines a cell by intervals. Returns false if that settles it. */
function examine(tracing: Tracing, enclosure: Enclosure, cell: Cell): boolean {
  const { trail, bands, tolerance } = tracing;
  const { a, b, column } = cell;
  enclosure.cover(a, b);
  cell.flags = enclosure.flags;
  if (cell.flags & UNKNOWN) return true;
  const doubt = enclosure.hidden ? 0 : doubtOf(enclosure, a, b);
  cell.doubt = doubt;
  if (bands.has(column)) return doubt > tolerance && !bandCovers(tracing, enclosure, column);
  if (cell.flags === 0 ? doubt <= tolerance : enclosure.hidden) {
    trail.link[a] = cell.flags === 0 ? JOINED : GAP;
    return false;
  }
  if (cell.flags === 0 || !trail.isDefined(a) || !trail.isDefined(b)) {
    // The edge of a domain, or a lone point, is worth finding however small its box.
    if (cell.flags !== 0) cell.doubt += 1;
    return true;
  }
  if (doubt <= 2 * tolerance) trail.link[a] = JOINED;
  return doubt > 2 * tolerance;
}

function split(tracing: Tracing, cell: Cell, m: number, halves: Cell[]): void {
  const { trail, enclosure, bands, tolerance } = tracing;
  const { column, flags } = cell;
  const band = bands.get(column);
  const bend = band ? 0 : bendAt(tracing, cell, m);
  const deep = cell.depth >= (trail.explicit ? 3 : 6);
  if (deep && bend > tolerance && enclosure && enclosure.affordable >= 1 && enclosure.isNoise(trail.t[m])) {
    closeCell(tracing, cell, 'noise');
    return;
  }
  trail.insertAfter(cell.a, m);
  if (band && trail.v[m] > trail.v[band.top]) band.top = m;
  if (band && trail.v[m] < trail.v[band.bottom]) band.bottom = m;
  // A curve that is not known to be continuous may look straight once on its way into a pole.
  const renewed = bend <= tolerance ? 0 : flags === 0 ? 1 : 2;
  const patience = Math.max(Math.min(cell.patience - 1, flags === 0 ? 3 : Infinity), renewed);
  for (let side = 0; side < 2; side++) {
    const a = side === 0 ? cell.a : m;
    const b = side === 0 ? m : cell.b;

    const half: Cell = { a, b, column, depth: cell.depth + 1, flags, doubt: undefined, bend, patience };
    if (cell.doubt === undefined || !enclosure || examine(tracing, enclosure, half)) halves.push(half);
  }
}

/** Halves cells, a round at a time so that the kernel gets blocks, until each is joined or parted. */
export function refine(tracing: Tracing, first: Cell[]): void {
  const { trail } = tracing;
  for (let cells = choose(tracing, first); cells.length > 0;) {
    const ts = new Float64Array(cells.length);
    for (let i = 0; i < cells.length; i++) ts[i] = splitPoint(tracing, cells[i]);
    const start = trail.sample(ts);
    const halves: Cell[] = [];
    for (let i = 0; i < cells.length; i++) split(tracing, cells[i], start + i, halves);
    cells = choose(tracing, halves);
  }
}
