import { BROKEN, PARTIAL } from './registers.js';
import type { IntervalRule } from './registers.js';
import * as wide from './wide-number.js';

export const binade: IntervalRule = (r, out, m, e) => {
  if (r.isUnbounded(e)) r.whole(out, PARTIAL);
  else r.bound(out, wide.binade(r.nearest(m), r.lo[e]), wide.binade(r.farthest(m), r.hi[e]));
  if (wide.logb(r.nearest(m)) !== wide.logb(r.farthest(m))) r.flags[out] |= BROKEN;
};

export const scalb: IntervalRule = (r, out, m, e) => {
  const least = Math.floor(r.lo[e]);
  const most = Math.floor(r.hi[e]);
  const { lo, hi } = r;
  r.bound(out, wide.ldexp(lo[m], lo[m] < 0 ? most : least), wide.ldexp(hi[m], hi[m] < 0 ? least : most));
  if (least !== most) r.flags[out] |= BROKEN;
};
