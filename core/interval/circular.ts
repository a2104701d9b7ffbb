import { div } from './arithmetic.js';
import { above, below, BROKEN, LIBRARY_ERROR, PARTIAL } from './registers.js';
import type { IntervalRule, Registers } from './registers.js';

const TURN = 2 * Math.PI;

/** Bounds a wave that has its crests at `crest` turns. On entry `out` holds its values at the two ends. */
function wave(r: Registers, out: number, a: number, crest: number): void {
  const { lo, hi } = r;
  const first = lo[out];
  const last = hi[out];
  const slack = lo[a] === hi[a] ? -1 : r.farthest(a) * LIBRARY_ERROR;
  const from = lo[a] / TURN - crest - slack;
  const to = hi[a] / TURN - crest + slack;
  lo[out] = Math.ceil(from - 0.5) <= to - 0.5 ? -1 : Math.max(below(first < last ? first : last), -1);
  hi[out] = Math.ceil(from) <= to ? 1 : Math.min(above(first < last ? last : first), 1);
}

/** Settles the arguments that span a whole turn or reach infinity, where a wave is undefined. */
function spansTurn(r: Registers, out: number, a: number): boolean {
  if (r.hi[a] - r.lo[a] < TURN) return false;
  r.bound(out, -1, 1);
  if (r.isPoint(a)) r.empty(out);
  else if (r.isUnbounded(a)) r.flags[out] |= PARTIAL;
  return true;
}

export const sin: IntervalRule = (r, out, a) => {
  if (spansTurn(r, out, a)) return;
  r.bound(out, Math.sin(r.lo[a]), Math.sin(r.hi[a]));
  wave(r, out, a, 0.25);
};

export const cos: IntervalRule = (r, out, a) => {
  if (spansTurn(r, out, a)) return;
  r.bound(out, Math.cos(r.lo[a]), Math.cos(r.hi[a]));
  wave(r, out, a, 0);
};

export const tan: IntervalRule = (r, out, a) => {
  const width = r.hi[a] - r.lo[a];
  const first = Math.tan(r.lo[a]);
  const last = Math.tan(r.hi[a]);
  // Within less than a period, a pole shows as a fall.
  if (width < 3 && first <= last) r.bound(out, below(first), above(last));
  else r.whole(out, r.isUnbounded(a) ? PARTIAL | BROKEN : BROKEN);
};

export const atan2: IntervalRule = (r, out, y, x) => {
  const { lo, hi } = r;
  const crossesCut = lo[x] < 0 && hi[y] >= 0 && (lo[y] < 0 || Object.is(lo[y], -0));
  if (crossesCut || (r.holdsZero(x) && r.holdsZero(y))) {
    r.bound(out, -Math.PI, Math.PI);
    r.flags[out] |= BROKEN;
    return;
  }
  const p = Math.atan2(lo[y], lo[x]);
  const q = Math.atan2(lo[y], hi[x]);
  const s = Math.atan2(hi[y], lo[x]);
  const t = Math.atan2(hi[y], hi[x]);
  r.bound(
    out,
    Math.max(below(Math.min(p, q, s, t)), -Math.PI),
    Math.min(above(Math.max(p, q, s, t)), Math.PI),
  );
};

/** sinc falls from 0 to here, its least value. */
const SINC_TROUGH = 4.493409457909064;
const SINC_LEAST = -0.21723362821123;
/** It then rises to here, and never again so high. */
const SINC_CREST = 7.725251836937707;
const SINC_SECOND_MOST = 0.1283745535259;

const sincAt = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

export const sinc: IntervalRule = (r, out, a) => {
  const near = r.nearest(a);
  const far = r.farthest(a);
  if (near >= SINC_TROUGH) {
    r.flags[r.scratch] = 0;
    sin(r, r.scratch, a, a, a);
    div(r, out, r.scratch, a, a);
  } else {
    const last = far > SINC_CREST ? SINC_SECOND_MOST : sincAt(far);
    r.bound(
      out,
      far > SINC_TROUGH ? SINC_LEAST : below(last),
      Math.min(above(Math.max(sincAt(near), last)), 1),
    );
  }
  if (far === Infinity) r.flags[out] |= PARTIAL;
};
