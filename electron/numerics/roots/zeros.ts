import { toFraction } from '../../../core/scene/view.js';
import { signChange } from './bracket.js';
import { mergeKnots } from './knots.js';
import { G } from './profile.js';
import type { Profile } from './profile.js';
import { hasFewDigits } from '../../../core/rounding.js';

/** Where a derivative of g is zero or changes sign. */
export interface Zero {
  readonly t: number;
  /** Its sign on each side; 0 where it is undefined or out of range. */
  readonly before: number;
  readonly after: number;
}

export interface Zeros {
  readonly zeros: Zero[];
  /** Whether there were more than the limit. */
  readonly truncated: boolean;
  /** Whether it is zero, up to rounding, wherever it is defined. */
  readonly vanishes: boolean;
}

/** Knots `first` to `last`, whose values cannot be told from 0. With none, the sign just changes. */
interface KnotRun {
  readonly first: number;
  readonly last: number;
}

interface Scan {
  readonly profile: Profile;
  readonly order: number;
  readonly ts: Float64Array;
  readonly values: Float64Array;
  /** For a knot whose sign is in doubt, the error of its value. */
  readonly doubts: (number | undefined)[];
  /** The zeros of the next derivative. */
  readonly turns: ReadonlySet<number>;
}

/** A run that covers this share of the range is a stretch of zeros, not one blurred zero. */
const STRETCH = 0.05;
/** The same for values that are exactly 0, as floor(x) is up to 1. */
const EXACT_STRETCH = 1e-6;

/** Finds the knots whose sign is in doubt, spreading out from the places where a zero may be. */
function markDoubts({ profile, order, ts, values, doubts, turns }: Scan): void {
  const examined = new Uint8Array(ts.length);
  const examine = (i: number): boolean => {
    if (i < 0 || i >= ts.length || examined[i] === 1 || Number.isNaN(values[i])) return false;
    examined[i] = 1;
    doubts[i] = profile.doubt(ts[i], order, values[i]);
    return doubts[i] !== undefined;
  };
  for (let i = 0; i < ts.length; i++) {
    const steady = Math.abs(Math.sign(values[i - 1]) + Math.sign(values[i]) + Math.sign(values[i + 1])) === 3;
    if ((steady && !turns.has(ts[i])) || !examine(i)) continue;
    for (let k = i - 1; examine(k);) k--;
    for (let k = i + 1; examine(k);) k++;
  }
}

function findRuns({ values, doubts }: Scan): KnotRun[] {
  const runs: KnotRun[] = [];
  for (let first = 0; first < values.length; first++) {
    let last = first - 1;
    while (doubts[last + 1] !== undefined) last++;
    if (last >= first || Math.sign(values[first - 1]) * Math.sign(values[first]) < 0)
      runs.push({ first, last });
    first = last + 1;
  }
  return runs;
}

/** Whether a run is one zero, rather than a stretch of them or values that rounding has ruined. */
function isSingle({ profile, order, ts, values, doubts, turns }: Scan, { first, last }: KnotRun): boolean {
  if (last < first) return true;
  const size = Math.max(profile.scale(ts[first], G + order), profile.scale(ts[last], G + order));
  if (order === 0 && size > 0 && doubts.slice(first, last + 1).some((error = 0) => error > 100 * size))
    return false;
  const run = ts.subarray(first, last + 1);
  if (run.filter((t) => turns.has(t)).length === 1 && first > 0 && last < ts.length - 1) return true;
  const share = toFraction(profile.range, ts[last]) - toFraction(profile.range, ts[first]);
  const exact = values.subarray(first, last + 1).every((value) => value === 0);
  return share < (exact ? EXACT_STRETCH : STRETCH);
}

/** The roundest number near `t` that is as good a zero. `spread` is how far that may be. */
function roundestZero({ profile, order }: Scan, t: number, spread: number): number {
  const exact = profile.at(t, G + order) === 0;
  for (let digits = 0; digits < 16; digits++) {
    const round = digits === 0 ? 0 : Number(t.toPrecision(digits));
    if (round === t) break;
    if (Math.abs(round - t) > spread) continue;
    const value = profile.at(round, G + order);
    if (value === 0) return round;
    if (exact || Number.isNaN(value) || !hasFewDigits(round)) continue;
    if (profile.doubt(round, order, value) !== undefined) return round;
  }
  return t;
}

function locate(scan: Scan, { first, last }: KnotRun): Zero {
  const { profile, order, ts, values, turns } = scan;
  const [before, after] = [values[first - 1], values[last + 1]].map((value) => Math.sign(value) || 0);
  const run = Array.from({ length: last - first + 1 }, (_, k) => first + k);
  const least = (knots: number[]): number =>
    ts[knots.reduce((best, i) => (Math.abs(values[i]) < Math.abs(values[best]) ? i : best))];
  // At a multiple zero the values are noise, but the next derivative still crosses cleanly.
  const turning = run.filter((i) => turns.has(ts[i]));
  if (turning.length > 0) return { t: least(turning), before, after };
  const crosses = before * after < 0;
  const t = crosses ? signChange((at) => profile.at(at, G + order), ts[first - 1], ts[last + 1]) : least(run);
  const [from, to] = [ts[before === 0 ? first : first - 1], ts[after === 0 ? last : last + 1]];
  const round = roundestZero(scan, t, Math.max(Math.min(t - from, to - t), profile.spacing(t)));
  return { t: round, before, after };
}

/** Of too many runs, those with the most room around them: they are the ones that can be told apart. */
function bestSeparated({ ts }: Scan, runs: KnotRun[], limit: number): KnotRun[] {
  if (runs.length <= limit) return runs;
  const places = [ts[0], ...runs.map(({ first }) => ts[first]), ts[ts.length - 1]];
  const rooms = Float64Array.from(runs, (_, k) => places[k + 2] - places[k]);
  const least = rooms.toSorted()[runs.length - limit];
  return runs.filter((_, k) => rooms[k] >= least).slice(0, limit);
}

function scanOf(profile: Profile, knots: Float64Array, order: number, turns: number[]): Scan {
  const ts = mergeKnots(knots, turns).slice();
  const outputs = profile.evaluate(ts);
  const values = new Float64Array(ts.length);
  let count = 0;
  for (let i = 0; i < ts.length; i++) {
    // A derivative is void where g is. At a cusp it is merely missing, which does not part the two sides.
    const defined = !Number.isNaN(outputs[G][i]);
    if (defined && Number.isNaN(outputs[G + order][i])) continue;
    ts[count] = ts[i];
    values[count++] = defined ? outputs[G + order][i] : NaN;
  }
  const doubts = new Array<number | undefined>(count);
  return {
    profile,
    order,
    ts: ts.subarray(0, count),
    values: values.subarray(0, count),
    doubts,
    turns: new Set(turns),
  };
}

/** The zeros of a derivative of g, given knots and the next derivative's zeros, between which it is monotonic. */
export function findZeros(
  profile: Profile,
  knots: Float64Array,
  order: number,
  turns: number[],
  limit: number,
): Zeros {
  const scan = scanOf(profile, knots, order, turns);
  markDoubts(scan);
  const runs = findRuns(scan);
  const single = runs.filter((run) => isSingle(scan, run));
  const isNil = (value: number, i: number): boolean => Number.isNaN(value) || scan.doubts[i] !== undefined;
  const vanishes = single.length < runs.length && scan.values.every(isNil);
  const zeros = vanishes ? [] : bestSeparated(scan, single, limit).map((run) => locate(scan, run));
  return { zeros, truncated: !vanishes && single.length > limit, vanishes };
}
