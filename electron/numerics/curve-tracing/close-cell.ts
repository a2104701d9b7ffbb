import { UNKNOWN } from '../../../core/interval/registers.js';
import type { Cell, Tracing } from './cell.js';
import { limitAt, TREND_DEPTH } from './limit.js';
import { GAP, JOINED, UNDECIDED } from './trail.js';

/**
 * Why a cell is split no further: its samples lie straight, there is no double between its ends, rounding
 * error would show, or work has run out.
 */
export type Reason = 'straight' | 'limit' | 'noise' | 'budget';

/** A gap of up to this many pixels cannot be seen. */
const INVISIBLE = 0.5;
/** A chord whose parent bent less than this is within about a pixel of the path. */
const SLIGHT_BEND = 4;

function linkOf({ trail }: Tracing, { a, b, flags, bend }: Cell, reason: Reason): number {
  const unfinished = reason === 'budget' ? UNDECIDED : GAP;
  if (!trail.isDefined(a) || !trail.isDefined(b))
    return trail.isVisible(a) || trail.isVisible(b) ? unfinished : GAP;
  if (trail.allHidden(a, a, b)) return flags === 0 ? JOINED : GAP;
  if (reason === 'straight' || trail.distance(a, b) <= INVISIBLE) return JOINED;
  if (reason !== 'budget') return flags === 0 ? JOINED : GAP;
  if (trail.explicit) return flags === 0 ? JOINED : UNDECIDED;
  return bend < SLIGHT_BEND && (flags === 0 || flags & UNKNOWN) ? JOINED : UNDECIDED;
}

/** Joins or parts the ends of a cell on what is known of it. */
export function closeCell(tracing: Tracing, cell: Cell, reason: Reason): void {
  const { trail, bands } = tracing;
  if (bands.has(cell.column)) return;
  let { a, b } = cell;
  if ((reason === 'limit' || reason === 'noise') && cell.depth >= TREND_DEPTH) {
    const before = limitAt(tracing, cell, a);
    const after = limitAt(tracing, cell, b);
    if (before !== undefined) {
      trail.insertAfter(a, before);
      trail.link[a] = JOINED;
      a = before;
    }
    if (after !== undefined) {
      trail.insertAfter(a, after);
      trail.link[after] = JOINED;
      b = after;
    }
  }
  trail.link[a] = linkOf(tracing, a === cell.a && b === cell.b ? cell : { ...cell, a, b }, reason);
}
