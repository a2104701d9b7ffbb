// Breadth-first bisection of the cells between samples. While intervals guide a cell, it is finished when
// their bound on its error is within the tolerance. Once they prove too loose or too costly, it is
// finished when its middle has lain on its chord `confirmations` times. Depth, cells to a column and
// evaluations are all limited, so the search ends on any function.

import { EMPTY, UNKNOWN } from '../../../core/interval/registers.js';
import { jitter, middle } from '../sampling/uneven.js';
import { closeCell } from './close-cell.js';
import { UNEXAMINED } from './enclosure.js';
import type { Enclosure } from './enclosure.js';
import { GAP, JOINED } from './sampled-curve.js';
import type { Cell, Tracing } from './tracing.js';

/** For a program too costly to examine column by column: the ranges spent on proving it continuous. */
const FEW_RANGES = 32;

/** Columns `from` up to `to`, with the flags of a range around them. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly flags: number;
}

/** Links the columns of a stretch that the enclosure settles, and returns the first that it does not. */
function settle({ curve, tolerance }: Tracing, enclosure: Enclosure, { from, to }: Stretch): number {
  const { flags, hidden } = enclosure;
  if (flags !== 0) return hidden ? to : from;
  let column = from;
  while (column < to && (hidden || enclosure.maxDeviation(column, column + 1) <= tolerance)) {
    curve.link[column++] = JOINED;
  }
  return column;
}

/** The pixels by which the path may stray from the samples `a` and `b`, over the range last covered. */
function errorBoundOf(enclosure: Enclosure, a: number, b: number): number {
  if (enclosure.flags & EMPTY) return 0;
  return enclosure.flags === 0
    ? enclosure.maxDeviation(a, b)
    : enclosure.u.visibleLength + enclosure.v.visibleLength;
}

/** Joins the first samples wherever intervals vouch for the line, wide ranges first. Returns what is left. */
export function initialCells(tracing: Tracing): Cell[] {
  const { enclosure, columns } = tracing;
  const cells: Cell[] = [];
  const open = (column: number, flags: number, errorBound?: number): void => {
    cells.push({
      a: column,
      b: column + 1,
      column,
      depth: 0,
      flags,
      errorBound,
      bend: Infinity,
      confirmations: 1,
    });
  };
  const queue: Stretch[] = [{ from: 0, to: columns, flags: UNEXAMINED }];
  let allowed = enclosure ? 1 : 0;
  for (const [examined, stretch] of queue.entries()) {
    const { to } = stretch;
    if (!enclosure || examined >= allowed || enclosure.affordable < 1) {
      tracing.unchecked ||= enclosure !== undefined;
      for (let column = stretch.from; column < to; column++) open(column, stretch.flags);
      continue;
    }
    enclosure.cover(stretch.from, to);
    const { flags } = enclosure;
    allowed =
      enclosure.affordable + examined > columns ? Infinity : flags === 0 && examined === 0 ? 0 : FEW_RANGES;
    const from = settle(tracing, enclosure, stretch);
    if (from === to) continue;
    if (to - stretch.from === 1) {
      open(from, flags, flags & UNKNOWN ? undefined : errorBoundOf(enclosure, from, to));
      continue;
    }
    // Where even one column is in doubt, so may all be: big steps save the levels between.
    const parts = Math.min(to - from, 4);
    const end = (part: number): number => from + Math.floor(((to - from) * part) / parts);
    for (let part = 0; part < parts; part++) queue.push({ from: end(part), to: end(part + 1), flags });
  }
  return cells.sort((p, q) => p.column - q.column);
}

/** Enough halvings to go from a column to neighbouring doubles, except close to 0. */
const MAX_DEPTH = 60;
/** Cells of one column that are pursued on the word of intervals alone, which may be overestimating. */
const MAX_SUSPECTS = 16;
/** Cells of one column of an explicit curve. */
const MAX_COLUMN_CELLS = 128;
/** In pixels: to give up on a cell that has room for a spike this high calls for a warning. */
const HIDDEN_SPIKE = 4;
/** A round may use this share of what is left, so that the few cells that go deep can finish. */
const ROUND_SHARE = 1 / 6;

function splitPoint({ curve: { t } }: Tracing, { a, b, depth, confirmations }: Cell): number {
  // Even steps could beat with dense jumps, and show only a few.
  const uneven = confirmations === Infinity && depth < 8;
  return uneven ? t[a] + (0.4 + 0.2 * jitter(a + b)) * (t[b] - t[a]) : middle(t[a], t[b]);
}

/** Keeps intervals on the most doubtful cells: overestimation shrinks with a cell, a real feature does not. */
function limitIntervalWork(tracing: Tracing, enclosure: Enclosure, cells: Cell[]): void {
  const share = (): number => Math.floor((enclosure.affordable * ROUND_SHARE) / 2);
  if (cells.length <= Math.min(share(), MAX_SUSPECTS)) return;
  const suspects = new Map<number, number>();
  const watched = cells.filter((cell) => cell.errorBound !== undefined);
  let kept = 0;
  for (const cell of watched.sort((p, q) => (q.errorBound ?? 0) - (p.errorBound ?? 0))) {
    const count = (suspects.get(cell.column) ?? 0) + (cell.bend > tracing.tolerance ? 0 : 1);
    suspects.set(cell.column, count);
    const serious =
      count <= MAX_SUSPECTS && (cell.errorBound ?? 0) > HIDDEN_SPIKE && !tracing.bands.has(cell.column);
    if (serious && kept >= share() && !tracing.unchecked) enclosure.extend();
    // Serious doubts come first, and may take twice the share.
    if (count <= MAX_SUSPECTS && kept < (serious ? 2 : 1) * share()) kept++;
    else {
      tracing.unchecked ||= serious;
      cell.errorBound = undefined;
    }
  }
}

/** The most cells that a column may have, for all columns within it to be affordable. */
function columnCellLimit({ curve, maxEvaluations }: Tracing, counts: Map<number, number>): number {
  let room = (maxEvaluations - curve.evaluations) / 2;
  let limit = 0;
  for (const count of Int32Array.from(counts.values()).sort()) {
    room -= count;
    if (room < 0) return Math.min(limit, count - 1);
    if (curve.explicit && count > MAX_COLUMN_CELLS) break;
    limit = count;
  }
  return limit;
}

/** Closes the cells that are finished or cannot be afforded, and returns the others. */
function choose(tracing: Tracing, cells: Cell[]): Cell[] {
  const { curve, enclosure, bands } = tracing;
  if (enclosure) limitIntervalWork(tracing, enclosure, cells);
  const counts = new Map<number, number>();
  const wanted = cells.filter((cell) => {
    const t = splitPoint(tracing, cell);
    if (cell.errorBound === undefined && bands.has(cell.column)) return false;
    if (cell.errorBound === undefined && cell.confirmations === 0) closeCell(tracing, cell, 'straight');
    else if (cell.depth === MAX_DEPTH || t <= curve.t[cell.a] || t >= curve.t[cell.b])
      closeCell(tracing, cell, 'limit');
    else return counts.set(cell.column, (counts.get(cell.column) ?? 0) + 1);
    return false;
  });
  const limit = columnCellLimit(tracing, counts);
  return wanted.filter((cell) => {
    if ((counts.get(cell.column) ?? 0) <= limit) return true;
    closeCell(tracing, cell, 'budget');
    return false;
  });
}

/** How far the samples around `m` are from showing one straight line, in pixels. */
function bendAt({ curve }: Tracing, { a, b, flags }: Cell, m: number): number {
  const defined = Number(curve.isDefined(a)) + Number(curve.isDefined(m)) + Number(curve.isDefined(b));
  if (defined < 3) return defined === 0 ? 0 : Infinity;
  if (curve.allHidden(a, m, b)) return 0;
  // At a jump, or a sharp turn, the middle stays with one of the ends.
  const lopsided = Math.abs(curve.along(a, m, b) - 0.5) > (flags === 0 ? 0.4 : 0.1);
  const length = curve.distance(a, b);
  return Math.max(curve.offChord(a, m, b), lopsided && length > 0.5 ? Math.min(length, 2) : 0);
}

/** Whether a band, give or take a column, already covers all that the enclosure allows. */
function bandCovers({ curve, bands, tolerance }: Tracing, { v }: Enclosure, column: number): boolean {
  let top = -Infinity;
  let bottom = Infinity;
  for (let near = column - 1; near <= column + 1; near++) {
    const band = bands.get(near);
    if (band) top = Math.max(top, curve.v[band.top]);
    if (band) bottom = Math.min(bottom, curve.v[band.bottom]);
  }
  return v.scale.clip(v.high) <= top + 2 * tolerance && v.scale.clip(v.low) >= bottom - 2 * tolerance;
}

/** Examines a cell by intervals. Returns false if that settles it. */
function examine(tracing: Tracing, enclosure: Enclosure, cell: Cell): boolean {
  const { curve, bands, tolerance } = tracing;
  const { a, b, column } = cell;
  enclosure.cover(a, b);
  cell.flags = enclosure.flags;
  if (cell.flags & UNKNOWN) return true;
  const errorBound = enclosure.hidden ? 0 : errorBoundOf(enclosure, a, b);
  cell.errorBound = errorBound;
  if (bands.has(column)) return errorBound > tolerance && !bandCovers(tracing, enclosure, column);
  if (cell.flags === 0 ? errorBound <= tolerance : enclosure.hidden) {
    curve.link[a] = cell.flags === 0 ? JOINED : GAP;
    return false;
  }
  if (cell.flags === 0 || !curve.isDefined(a) || !curve.isDefined(b)) {
    // The edge of a domain, or a lone point, is worth finding however small its box.
    if (cell.flags !== 0) cell.errorBound += 1;
    return true;
  }
  if (errorBound <= 2 * tolerance) curve.link[a] = JOINED;
  return errorBound > 2 * tolerance;
}

function split(tracing: Tracing, cell: Cell, m: number, halves: Cell[]): void {
  const { curve, enclosure, bands, tolerance } = tracing;
  const { column, flags } = cell;
  const band = bands.get(column);
  const bend = band ? 0 : bendAt(tracing, cell, m);
  const deep = cell.depth >= (curve.explicit ? 3 : 6);
  if (deep && bend > tolerance && enclosure && enclosure.affordable >= 1 && enclosure.isNoise(curve.t[m])) {
    closeCell(tracing, cell, 'noise');
    return;
  }
  curve.insertAfter(cell.a, m);
  if (band && curve.v[m] > curve.v[band.top]) band.top = m;
  if (band && curve.v[m] < curve.v[band.bottom]) band.bottom = m;
  // A curve that is not known to be continuous may look straight once on its way into a pole.
  const renewed = bend <= tolerance ? 0 : flags === 0 ? 1 : 2;
  const confirmations = Math.max(Math.min(cell.confirmations - 1, flags === 0 ? 3 : Infinity), renewed);
  for (let side = 0; side < 2; side++) {
    const a = side === 0 ? cell.a : m;
    const b = side === 0 ? m : cell.b;

    const half: Cell = {
      a,
      b,
      column,
      depth: cell.depth + 1,
      flags,
      errorBound: undefined,
      bend,
      confirmations,
    };
    if (cell.errorBound === undefined || !enclosure || examine(tracing, enclosure, half)) halves.push(half);
  }
}

/** Halves cells, a round at a time so that the kernel gets blocks, until each is joined or parted. */
export function refine(tracing: Tracing, first: Cell[]): void {
  const { curve } = tracing;
  for (let cells = choose(tracing, first); cells.length > 0;) {
    const ts = new Float64Array(cells.length);
    for (let i = 0; i < cells.length; i++) ts[i] = splitPoint(tracing, cells[i]);
    const start = curve.sample(ts);
    const halves: Cell[] = [];
    for (let i = 0; i < cells.length; i++) split(tracing, cells[i], start + i, halves);
    cells = choose(tracing, halves);
  }
}
