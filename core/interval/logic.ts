import { EMPTY, PARTIAL, UNKNOWN } from './registers.js';
import type { IntervalRule, Registers } from './registers.js';

function decide(r: Registers, out: number, surely: boolean, possibly: boolean): void {
  r.lo[out] = surely ? 1 : 0;
  r.hi[out] = possibly ? 1 : 0;
  r.flags[out] &= surely === possibly ? 0 : UNKNOWN;
}

/** A comparison with an undefined side is false. The NaN bounds of an empty side see to `possibly`. */
function compare(r: Registers, out: number, surely: boolean, possibly: boolean): void {
  decide(r, out, surely && !(r.flags[out] & PARTIAL), possibly);
}

export const lt: IntervalRule = (r, out, a, b) => {
  compare(r, out, r.hi[a] < r.lo[b], a !== b && r.lo[a] < r.hi[b]);
};

export const le: IntervalRule = (r, out, a, b) => {
  compare(r, out, a === b || r.hi[a] <= r.lo[b], r.lo[a] <= r.hi[b]);
};

export const eq: IntervalRule = (r, out, a, b) => {
  const { lo, hi } = r;
  compare(r, out, a === b || (hi[a] <= lo[b] && hi[b] <= lo[a]), lo[a] <= hi[b] && lo[b] <= hi[a]);
};

export const ne: IntervalRule = (r, out, a, b) => {
  const { lo, hi } = r;
  compare(r, out, hi[a] < lo[b] || hi[b] < lo[a], a !== b && (lo[a] < hi[b] || lo[b] < hi[a]));
};

export const defined: IntervalRule = (r, out, a) => {
  compare(r, out, true, !(r.flags[a] & EMPTY));
};

export const and: IntervalRule = (r, out, a, b) => {
  decide(r, out, r.lo[a] + r.lo[b] === 2, r.hi[a] + r.hi[b] === 2);
};

export const or: IntervalRule = (r, out, a, b) => {
  decide(r, out, r.lo[a] + r.lo[b] > 0, r.hi[a] + r.hi[b] > 0);
};

export const not: IntervalRule = (r, out, a) => {
  decide(r, out, r.hi[a] === 0, r.lo[a] === 0);
};

export const select: IntervalRule = (r, out, condition, then, otherwise) => {
  r.copy(out, r.hi[condition] === 1 ? then : otherwise);
  if (r.isPoint(condition)) return;
  r.merge(out, otherwise);
  r.flags[out] |= r.flags[condition];
};
