import { above, below, BROKEN, LIBRARY_ERROR, PARTIAL } from './registers.js';
import type { IntervalRule, Registers } from './registers.js';

/** A bound of a sum is NaN only where opposite infinities meet. */
function boundSum(r: Registers, out: number, lo: number, hi: number): void {
  r.flags[out] |= PARTIAL;
  if (Number.isNaN(lo) && Number.isNaN(hi)) r.empty(out);
  else r.bound(out, Number.isNaN(lo) ? hi : lo, Number.isNaN(hi) ? lo : hi);
}

export const add: IntervalRule = (r, out, a, b) => {
  const { lo, hi } = r;
  if (Number.isNaN(lo[a] + hi[b]) || Number.isNaN(hi[a] + lo[b]))
    boundSum(r, out, lo[a] + lo[b], hi[a] + hi[b]);
  else r.bound(out, lo[a] + lo[b], hi[a] + hi[b]);
};

export const sub: IntervalRule = (r, out, a, b) => {
  const { lo, hi } = r;
  if (Number.isNaN(lo[a] - lo[b]) || Number.isNaN(hi[a] - hi[b]))
    boundSum(r, out, lo[a] - hi[b], hi[a] - lo[b]);
  else if (a === b) r.bound(out, 0, 0);
  else r.bound(out, lo[a] - hi[b], hi[a] - lo[b]);
};

export const neg: IntervalRule = (r, out, a) => {
  r.bound(out, -r.hi[a], -r.lo[a]);
};

const square: IntervalRule = (r, out, a) => {
  const near = r.nearest(a);
  const far = r.farthest(a);
  r.bound(out, near * near, far * far);
};

export const mul: IntervalRule = (r, out, a, b) => {
  if (a === b) {
    square(r, out, a, a, a);
    return;
  }
  const { lo, hi } = r;
  let p = lo[a] * lo[b];
  let q = lo[a] * hi[b];
  let s = hi[a] * lo[b];
  let t = hi[a] * hi[b];
  if (!Number.isFinite(p + q + s + t)) {
    if ((r.holdsZero(a) && r.isUnbounded(b)) || (r.holdsZero(b) && r.isUnbounded(a))) r.flags[out] |= PARTIAL;
    p ||= 0;
    q ||= 0;
    s ||= 0;
    t ||= 0;
  }
  const low = p < q ? p : q;
  const high = p < q ? q : p;
  const otherLow = s < t ? s : t;
  const otherHigh = s < t ? t : s;
  lo[out] = low < otherLow ? low : otherLow;
  hi[out] = high > otherHigh ? high : otherHigh;
};

export const div: IntervalRule = (r, out, a, b) => {
  const { lo, hi, flags } = r;
  let from = lo[b];
  let to = hi[b];
  if (r.isUnbounded(a) && r.isUnbounded(b)) flags[out] |= PARTIAL;
  if (from <= 0 && to >= 0) {
    flags[out] |= r.holdsZero(a) ? PARTIAL | BROKEN : BROKEN;
    if (lo[a] === 0 && hi[a] === 0) {
      if (from === to) r.empty(out);
      else r.bound(out, 0, 0);
      return;
    }
    if (from === 0 && to > 0) from = 0;
    else if (to === 0 && from < 0) to = -0;
    else if (a !== b) {
      r.whole(out, 0);
      return;
    }
  }
  if (a === b) {
    r.bound(out, 1, 1);
    return;
  }
  // A corner of 0/0 or ∞/∞ adds nothing to what 0 and the other corners span.
  const p = lo[a] / from || 0;
  const q = lo[a] / to || 0;
  const s = hi[a] / from || 0;
  const t = hi[a] / to || 0;
  r.bound(out, Math.min(p, q, s, t), Math.max(p, q, s, t));
};

/** JavaScript's own power makes 1^∞ undefined. */
const raise = (base: number, exponent: number): number => (base === 1 ? 1 : base ** exponent);

/** A bound of base^exponent for a base from 0: `side` is -1 for the lower and 1 for the upper. */
function powerBound(base: number, exponent: number, side: number, error = LIBRARY_ERROR): number {
  const value = raise(base, exponent);
  const exact = Number.isInteger(base) && Number.isInteger(exponent) && Number.isSafeInteger(value);
  if (exact || base === 1 || exponent === 0) return value;
  const widened = side < 0 ? below(value, error) : above(value, error);
  return base > 1 === exponent > 0 ? Math.max(widened, 1) : Math.min(widened, 1);
}

/** |a|^b for one number b, with a's sign if `odd`. */
function symmetricPower(r: Registers, out: number, a: number, b: number, odd: boolean): void {
  const exponent = r.lo[b];
  // Kernels may turn small integer powers into products, and each product rounds.
  const error = LIBRARY_ERROR * (1 + Math.min(Math.abs(exponent), 1024) / 8);
  const rising = exponent > 0;
  const from = r.lo[a];
  const to = r.hi[a];
  if (exponent < 0 && r.holdsZero(a)) r.flags[out] |= BROKEN;
  if (odd && from < 0 && to > 0) {
    if (rising) r.bound(out, -powerBound(-from, exponent, 1, error), powerBound(to, exponent, 1, error));
    else r.whole(out, 0);
    return;
  }
  const least = powerBound(rising ? r.nearest(a) : r.farthest(a), exponent, -1, error);
  const most = powerBound(rising ? r.farthest(a) : r.nearest(a), exponent, 1, error);
  if (odd && from < 0) r.bound(out, -most, -least);
  else r.bound(out, least, most);
}

/** `b` holds the exponent. */
export const powi: IntervalRule = (r, out, a, b) => {
  if (r.lo[b] === 2) square(r, out, a, a, a);
  else symmetricPower(r, out, a, b, r.lo[b] % 2 !== 0);
};

export const oddpow: IntervalRule = (r, out, a, b) => {
  symmetricPower(r, out, a, b, true);
};

/** Bases from `from` to `to`, none negative: the extremes lie at the corners. */
function cornerPowers(r: Registers, out: number, from: number, to: number, b: number): void {
  const low = r.lo[b];
  const high = r.hi[b];
  const least = Math.min(
    powerBound(low < 0 ? to : from, low, -1),
    powerBound(high < 0 ? to : from, high, -1),
  );
  const most = Math.max(powerBound(low < 0 ? from : to, low, 1), powerBound(high < 0 ? from : to, high, 1));
  r.bound(out, least, most);
  if (from === 0 && low <= 0) r.flags[out] |= BROKEN;
}

export const pow: IntervalRule = (r, out, a, b) => {
  const { lo, hi, flags } = r;
  if (r.isPoint(b) && Number.isInteger(lo[b])) {
    if (lo[b] === 0) r.bound(out, 1, 1);
    else symmetricPower(r, out, a, b, lo[b] % 2 !== 0);
  } else if (lo[a] >= 0) {
    cornerPowers(r, out, Math.abs(lo[a]), Math.abs(hi[a]), b);
  } else if (r.holdsInteger(b)) {
    cornerPowers(r, out, r.nearest(a), r.farthest(a), b);
    lo[out] = -hi[out];
    flags[out] |= PARTIAL | BROKEN;
  } else if (hi[a] < 0) {
    r.empty(out);
  } else {
    cornerPowers(r, out, 0, Math.abs(hi[a]), b);
    flags[out] |= PARTIAL;
  }
};
