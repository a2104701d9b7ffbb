import { EMPTY, UNKNOWN } from '../../../core/interval/registers.js';
import type { Cell, Tracing } from './cell.js';
import { UNEXAMINED } from './enclosure.js';
import type { Enclosure } from './enclosure.js';
import { JOINED } from './trail.js';

/** For a program too costly to examine column by column: the ranges spent on proving it continuous. */
const FEW_RANGES = 32;

/** Columns `from` up to `to`, with the flags of a range around them. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly flags: number;
}

/** Links the columns of a stretch that the enclosure settles, and returns the first that it does not. */
function settle({ trail, tolerance }: Tracing, enclosure: Enclosure, { from, to }: Stretch): number {
  const { flags, hidden } = enclosure;
  if (flags !== 0) return hidden ? to : from;
  let column = from;
  while (column < to && (hidden || enclosure.stray(column, column + 1) <= tolerance)) {
    trail.link[column++] = JOINED;
  }
  return column;
}

/** The pixels by which the path may stray from the samples `a` and `b`, over the range last covered. */
export function doubtOf(enclosure: Enclosure, a: number, b: number): number {
  if (enclosure.flags & EMPTY) return 0;
  return enclosure.flags === 0
    ? enclosure.stray(a, b)
    : enclosure.u.visibleLength + enclosure.v.visibleLength;
}

/** Joins the first samples wherever intervals vouch for the line, wide ranges first. Returns what is left. */
export function survey(tracing: Tracing): Cell[] {
  const { enclosure, columns } = tracing;
  const cells: Cell[] = [];
  const open = (column: number, flags: number, doubt?: number): void => {
    cells.push({ a: column, b: column + 1, column, depth: 0, flags, doubt, bend: Infinity, patience: 1 });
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
      open(from, flags, flags & UNKNOWN ? undefined : doubtOf(enclosure, from, to));
      continue;
    }
    // Where even one column is in doubt, so may all be: big steps save the levels between.
    const parts = Math.min(to - from, 4);
    const end = (part: number): number => from + Math.floor(((to - from) * part) / parts);
    for (let part = 0; part < parts; part++) queue.push({ from: end(part), to: end(part + 1), flags });
  }
  return cells.sort((p, q) => p.column - q.column);
}
