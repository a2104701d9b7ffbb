import { add, div, mul, sub } from './arithmetic.js';
import { SPECIAL_ERROR } from './monotonic.js';
import { above, below, BROKEN, PARTIAL } from './registers.js';
import type { IntervalRule, Registers } from './registers.js';

/** Where gamma is least on the positive axis. */
const TROUGH = 1.4616321449683622;
/** The longest product that stands in for a binomial coefficient. */
const MAX_FACTORS = 200;

const holdsPole = (from: number, to: number): boolean => Math.ceil(from) <= Math.min(to, 0);

/** Stores values in either order, widened for the error of computing them. */
function span(r: Registers, out: number, p: number, q: number, absoluteError = 0): void {
  const lo = below(Math.min(p, q), SPECIAL_ERROR) - absoluteError;
  const hi = above(Math.max(p, q), SPECIAL_ERROR) + absoluteError;
  if (lo <= hi) r.bound(out, lo, hi);
  else r.whole(out, PARTIAL | BROKEN);
}

/** Stores the one value of a function at one point. Integers such as 5! are exact. */
function single(r: Registers, out: number, value: number): void {
  if (Number.isNaN(value)) r.empty(out);
  else if (Number.isInteger(value) && Math.abs(value) < 1 / SPECIAL_ERROR) r.bound(out, value, value);
  else span(r, out, value, value);
}

/** A lower bound of lgamma, which is convex between poles and so lies above its tangents. */
function leastLogGamma(r: Registers, from: number, to: number): number {
  const logGamma = r.scalar('lgamma');
  if (from >= 0) return logGamma(Math.min(Math.max(TROUGH, from), to));
  const fall = r.scalar('polygamma')(0, from);
  const rise = r.scalar('polygamma')(0, to);
  if (fall >= 0 || rise <= 0) return logGamma(fall >= 0 ? from : to);
  return Math.max(logGamma(from) + fall * (to - from), logGamma(to) - rise * (to - from));
}

export const lgamma: IntervalRule = (r, out, a) => {
  const from = r.lo[a];
  const to = r.hi[a];
  const logGamma = r.scalar('lgamma');
  if (!holdsPole(from, to)) {
    span(r, out, leastLogGamma(r, from, to), Math.max(logGamma(from), logGamma(to)), SPECIAL_ERROR);
    return;
  }
  // Lower troughs lie further left, and each is above -lgamma(1 - x) + log π.
  r.whole(out, PARTIAL | BROKEN);
  if (from > -Infinity) r.lo[out] = -Math.max(logGamma(1 - from), 0) - 1;
};

export const gamma: IntervalRule = (r, out, a) => {
  const from = r.lo[a];
  const to = r.hi[a];
  const valueAt = r.scalar('gamma');
  if (from === to) {
    single(r, out, valueAt(from));
  } else if (holdsPole(from, to)) {
    r.whole(out, PARTIAL | BROKEN);
  } else {
    const most = Math.max(Math.abs(valueAt(from)), Math.abs(valueAt(to)));
    const least = Math.exp(leastLogGamma(r, from, to));
    const sign = from > 0 || Math.floor(from) % 2 === 0 ? 1 : -1;
    span(r, out, sign * least, sign * most);
  }
};

export const polygamma: IntervalRule = (r, out, order, a) => {
  const n = r.lo[order];
  const from = r.lo[a];
  const to = r.hi[a];
  if (holdsPole(from, to)) {
    r.whole(out, PARTIAL | BROKEN);
    return;
  }
  // Between poles the even orders rise; the odd ones are positive and convex.
  const valueAt = r.scalar('polygamma');
  const first = valueAt(n, from);
  const last = valueAt(n, to);
  const fall = n % 2 === 1 && from < 0 ? valueAt(n + 1, from) : 0;
  const dips = fall < 0 && valueAt(n + 1, to) > 0;
  const least = dips ? Math.max(first + fall * (to - from), 0) : Math.min(first, last);
  span(r, out, least, Math.max(first, last), n === 0 || from < 0 ? SPECIAL_ERROR : 0);
};

/** Multiplies `out` by 1/gamma of `a`, which is continuous through gamma's poles. It overwrites `a`. */
function divideByGamma(r: Registers, out: number, a: number): void {
  const from = r.lo[a];
  const to = r.hi[a];
  if (holdsPole(from, to)) {
    // |1/gamma(x)| = |sin(πx)| gamma(1 - x)/π on the left, and below 1.13 and 1.2 x on the right.
    const most = Math.max(r.scalar('gamma')(1 - from), 4) * Math.min(1.2 * (to - from), 1 / Math.PI);
    span(r, a, -most, most);
    mul(r, out, out, a, a);
  } else {
    gamma(r, a, a, a, a);
    div(r, out, out, a, a);
  }
  r.flags[out] |= r.flags[a];
}

export const beta: IntervalRule = (r, out, a, b) => {
  const { lo, hi, flags, scratch } = r;
  const valueAt = r.scalar('beta');
  if (r.isPoint(a) && r.isPoint(b)) {
    single(r, out, valueAt(lo[a], lo[b]));
  } else if (lo[a] > 0 && lo[b] > 0) {
    span(r, out, valueAt(hi[a], hi[b]), valueAt(lo[a], lo[b]));
  } else if (holdsPole(lo[a], hi[a]) || holdsPole(lo[b], hi[b]) || r.farthest(a) + r.farthest(b) > 170) {
    r.whole(out, PARTIAL | BROKEN);
  } else {
    flags[scratch] = 0;
    gamma(r, out, a, a, a);
    gamma(r, scratch, b, b, b);
    mul(r, out, out, scratch, scratch);
    add(r, scratch, a, b, b);
    divideByGamma(r, out, scratch);
  }
};

/** n (n - 1) … (n - k + 1) / k! */
function fallingProduct(r: Registers, out: number, n: number, k: number): void {
  r.bound(out, k < 0 ? 0 : 1, k < 0 ? 0 : 1);
  for (let i = 0; i < k; i++) {
    r.set(r.scratch, (r.lo[n] - i) / (i + 1), (r.hi[n] - i) / (i + 1));
    mul(r, out, out, r.scratch, r.scratch);
  }
  span(r, out, r.lo[out], r.hi[out]);
}

export const binomial: IntervalRule = (r, out, n, k) => {
  const { lo, hi, scratch } = r;
  const valueAt = r.scalar('binomial');
  if (r.isPoint(n) && r.isPoint(k)) {
    single(r, out, valueAt(lo[n], lo[k]));
  } else if (r.isUnbounded(n) || r.isUnbounded(k)) {
    r.whole(out, PARTIAL | BROKEN);
  } else if (lo[k] >= 0 && lo[n] >= hi[k]) {
    // Here it rises with n, and has one crest, at k = n/2.
    const crest = Math.min(Math.max(hi[n] / 2, lo[k]), hi[k]);
    span(r, out, Math.min(valueAt(lo[n], lo[k]), valueAt(lo[n], hi[k])), valueAt(hi[n], crest));
  } else if (r.isPoint(k) && Number.isInteger(lo[k]) && lo[k] <= MAX_FACTORS) {
    fallingProduct(r, out, n, lo[k]);
  } else if (holdsPole(lo[n] + 1, hi[n] + 1) || r.farthest(n) + r.farthest(k) > 169) {
    r.whole(out, PARTIAL | BROKEN);
  } else {
    r.set(scratch, lo[n] + 1, hi[n] + 1);
    gamma(r, out, scratch, scratch, scratch);
    r.set(scratch + 1, lo[k] + 1, hi[k] + 1);
    divideByGamma(r, out, scratch + 1);
    sub(r, scratch, scratch, k, k);
    divideByGamma(r, out, scratch);
  }
};
