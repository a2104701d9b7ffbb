import { SPECIAL_ERROR } from './monotonic.js';
import { above, below, BROKEN, PARTIAL } from './registers.js';
import type { IntervalRule, Registers } from './registers.js';

/** Settles every order but one integer. `most` bounds the function for all orders. */
function oddOrder(r: Registers, out: number, order: number, most: number): boolean {
  if (r.isPoint(order) && Number.isInteger(r.lo[order])) return false;
  r.bound(out, -most, most);
  r.flags[out] |= PARTIAL | BROKEN;
  if (!r.holdsInteger(order)) r.empty(out);
  return true;
}

/** Between two values a function strays from them by at most `stray`. */
function between(r: Registers, out: number, first: number, last: number, stray: number, most: number): void {
  const lo = Math.max(below(Math.min(first, last), SPECIAL_ERROR) - stray, -most);
  const hi = Math.min(above(Math.max(first, last), SPECIAL_ERROR) + stray, most);
  if (lo <= hi) {
    r.bound(out, lo, hi);
  } else {
    r.bound(out, -most, most);
    r.flags[out] |= PARTIAL;
  }
}

// A second derivative is (f(n - 2) - 2 f(n) + f(n + 2))/4, so a bound for those orders bounds it too.

export const besselj: IntervalRule = (r, out, order, a) => {
  if (oddOrder(r, out, order, 1 + SPECIAL_ERROR)) return;
  const n = r.lo[order];
  const valueAt = r.scalar('besselj');
  // Landau's bound, which holds for every order.
  const most = Math.min(1 + SPECIAL_ERROR, 0.786 / Math.cbrt(r.nearest(a)));
  const monotonic = !r.holdsZero(a) && r.farthest(a) <= Math.abs(n);
  const stray = monotonic ? 0 : (most * (r.hi[a] - r.lo[a]) ** 2) / 8 + SPECIAL_ERROR;
  between(r, out, valueAt(n, r.lo[a]), valueAt(n, r.hi[a]), stray, most);
};

export const bessely: IntervalRule = (r, out, order, a) => {
  if (r.hi[a] < 0) {
    r.empty(out);
    return;
  }
  if (oddOrder(r, out, order, Infinity)) return;
  if (r.lo[a] <= 0) r.flags[out] |= PARTIAL | BROKEN;
  const n = r.lo[order];
  const valueAt = r.scalar('bessely');
  const from = Math.max(r.lo[a], 0);
  const to = r.hi[a];
  // It is monotonic up to here. Beyond, hypot(J, Y) falls with x and rises with the order.
  const bend = Math.abs(n) + 2;
  let stray = SPECIAL_ERROR;
  if (to > bend) {
    const start = Math.max(from, bend);
    const most = Math.hypot(r.scalar('besselj')(bend, start), valueAt(bend, start));
    stray += most * Math.min((to - from) ** 2 / 8, 2);
  }
  between(r, out, valueAt(n, from), valueAt(n, to), stray, Infinity);
};
