import { above, below, BROKEN, LIBRARY_ERROR, PARTIAL } from './registers.js';
import type { IntervalRule, Registers } from './registers.js';

export const abs: IntervalRule = (r, out, a) => {
  r.bound(out, r.nearest(a), r.farthest(a));
};

/** A function that rises in steps. Where it stays on one step, a jump of its argument does not show. */
const staircase =
  (step: (x: number) => number): IntervalRule =>
  (r, out, a) => {
    r.bound(out, step(r.lo[a]), step(r.hi[a]));
    if (r.isPoint(out)) r.flags[out] &= ~BROKEN;
    else r.flags[out] |= BROKEN;
  };

export const steps = {
  sign: staircase(Math.sign),
  floor: staircase(Math.floor),
  ceil: staircase(Math.ceil),
  round: staircase((x) => (x < 0 ? -Math.round(-x) : Math.round(x))),
  trunc: staircase(Math.trunc),
};

/** Where one argument always wins, a jump of the other does not show. */
function keepJumpsOf(r: Registers, out: number, winner: number): void {
  r.flags[out] &= r.flags[winner] | ~BROKEN;
}

export const min: IntervalRule = (r, out, a, b) => {
  const { lo, hi } = r;
  lo[out] = lo[a] < lo[b] ? lo[a] : lo[b];
  hi[out] = hi[a] < hi[b] ? hi[a] : hi[b];
  if (r.flags[out] === 0) return;
  if (hi[a] <= lo[b]) keepJumpsOf(r, out, a);
  else if (hi[b] <= lo[a]) keepJumpsOf(r, out, b);
};

export const max: IntervalRule = (r, out, a, b) => {
  const { lo, hi } = r;
  lo[out] = lo[a] > lo[b] ? lo[a] : lo[b];
  hi[out] = hi[a] > hi[b] ? hi[a] : hi[b];
  if (r.flags[out] === 0) return;
  if (lo[a] >= hi[b]) keepJumpsOf(r, out, a);
  else if (lo[b] >= hi[a]) keepJumpsOf(r, out, b);
};

function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

export const mod: IntervalRule = (r, out, a, b) => {
  const { lo, hi, flags } = r;
  if (lo[b] === 0 && hi[b] === 0) {
    r.empty(out);
    return;
  }
  if (r.isUnbounded(b)) {
    r.whole(out, PARTIAL | BROKEN);
    return;
  }
  const least = Math.min(lo[b], 0);
  const most = Math.max(hi[b], 0);
  if (r.holdsZero(b) || r.isUnbounded(a)) {
    flags[out] |= PARTIAL;
  } else if (r.isPoint(b)) {
    const from = modulo(lo[a], lo[b]);
    const to = modulo(hi[a], lo[b]);
    // Each wrap on the way takes a whole divisor off the rise.
    if (from <= to && hi[a] - lo[a] - (to - from) < Math.abs(lo[b]) / 2) {
      r.bound(out, from, to);
      return;
    }
  } else {
    const quotient = Math.floor(below(Math.min(lo[a] / lo[b], lo[a] / hi[b], hi[a] / lo[b], hi[a] / hi[b])));
    if (above(Math.max(lo[a] / lo[b], lo[a] / hi[b], hi[a] / lo[b], hi[a] / hi[b])) < quotient + 1) {
      const error = Math.abs(quotient) * r.farthest(b) * LIBRARY_ERROR;
      const from = lo[a] - Math.max(quotient * lo[b], quotient * hi[b]) - error;
      const to = hi[a] - Math.min(quotient * lo[b], quotient * hi[b]) + error;
      r.bound(out, Math.max(from, least), Math.min(to, most));
      return;
    }
  }
  r.bound(out, least, most);
  flags[out] |= BROKEN;
};

function length(a: number, b: number): number {
  const plain = Math.sqrt(a * a + b * b);
  return plain > 1e-150 && plain < 1e150 ? plain : Math.hypot(a, b);
}

export const hypot: IntervalRule = (r, out, a, b) => {
  const nearA = r.nearest(a);
  const nearB = r.nearest(b);
  const farA = r.farthest(a);
  const farB = r.farthest(b);
  const most = farA === 0 || farB === 0 ? farA + farB : above(length(farA, farB));
  r.bound(out, Math.max(below(length(nearA, nearB)), nearA, nearB), most);
};

export const sqrt: IntervalRule = (r, out, a) => {
  if (r.hi[a] < 0) {
    r.empty(out);
    return;
  }
  if (r.lo[a] < 0) r.flags[out] |= PARTIAL;
  r.bound(out, Math.sqrt(Math.max(r.lo[a], 0)), Math.sqrt(r.hi[a]));
};

export const gcd: IntervalRule = (r, out, a, b) => {
  if (!r.holdsInteger(a) || !r.holdsInteger(b)) {
    r.empty(out);
  } else if (r.isPoint(a) && r.isPoint(b)) {
    const value = r.scalar('gcd')(r.lo[a], r.lo[b]);
    if (Number.isNaN(value)) r.empty(out);
    else r.bound(out, value, value);
  } else {
    r.bound(out, 0, Math.max(r.farthest(a), r.farthest(b)));
    r.flags[out] |= PARTIAL | BROKEN;
  }
};
