// Axis ticks. Candidates are tried from fine to coarse (1, 2 and 5 times a power of ten, fractions of π,
// or decades on a log axis), and the first is taken whose ticks keep their spacing and whose labels do
// not overlap. A label is written from an integer and an exponent, never from a double, so it is exact at
// any zoom.

import { roundSteps } from '../round-step.js';
import { categoryCandidates } from './category-ticks.js';
import type { Scale } from './scale.js';
import { fitsTime, timeCandidates } from './time-ticks.js';
import { type Axis, logRatio, toFraction } from './view.js';

/** The exact number `digits` × 10^`exponent`. Labels are written from these, so no rounding error shows. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

const MINUS = '−';
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const decimalValue = ({ digits, exponent }: Decimal): number => Number(`${digits}e${exponent}`);

function powerLabel(exponent: number): string {
  const raised = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${raised}`;
}

/** `−1.25`, or `−1.25×10⁻⁹` if `scientific`. */
function decimalLabel({ digits, exponent }: Decimal, scientific: boolean): string {
  if (digits === 0n) return '0';
  const sign = digits < 0n ? MINUS : '';
  const all = String(digits < 0n ? -digits : digits);
  const significant = all.replace(/0+$/, '');
  const beforePoint = all.length + exponent;
  const withPoint = (at: number): string =>
    at < significant.length
      ? `${significant.slice(0, at)}.${significant.slice(at)}`
      : significant.padEnd(at, '0');
  if (scientific)
    return `${sign}${significant === '1' ? '' : `${withPoint(1)}×`}${powerLabel(beforePoint - 1)}`;
  return sign + (beforePoint > 0 ? withPoint(beforePoint) : `0.${'0'.repeat(-beforePoint)}${significant}`);
}

/** A number's label, as a multiple of π. */
const timesPi = (label: string): string => (label === '0' ? label : `${label.replace(/^(−?)1$/, '$1')}π`);

/** `−3π/4`, in lowest terms. */
function piFractionLabel(numerator: number, denominator: number): string {
  let common = denominator;
  while (numerator % common !== 0 || denominator % common !== 0) common--;
  const top = timesPi(decimalLabel({ digits: BigInt(numerator / common), exponent: 0 }, false));
  return common === denominator ? top : `${top}/${denominator / common}`;
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Both lists rise and lie within the axis; no value is in both. */
export interface Ticks {
  readonly major: readonly Tick[];
  readonly minor: readonly number[];
}

export interface TickOptions {
  /** Of the axis, in pixels. */
  readonly length: number;
  /** The least distance between major ticks that looks calm. */
  readonly spacing: number;
  /** The room that a label needs along the axis, with the gap to its neighbour. */
  readonly room?: (label: string) => number;
  /** Multiples of π, unless the axis is logarithmic. */
  readonly pi?: boolean;
  /** Dates, durations or categories in place of numbers. */
  readonly scale?: Scale;
}

const NO_TICKS: Ticks = { major: [], minor: [] };
const PI_DENOMINATORS = [12, 6, 4, 2];

/** The integers k for which k × step may lie in the range, with one to spare at each end. */
function multiples(min: number, max: number, step: number): number[] {
  const first = Math.floor(min / step) - 1;
  return Array.from({ length: Math.ceil(max / step) + 2 - first }, (_, i) => first + i);
}

function subdivide(ticks: readonly Tick[], parts: number): Ticks {
  const minor = ticks.slice(1).flatMap(({ value }, i) => {
    const from = ticks[i].value;
    return Array.from({ length: parts - 1 }, (_, part) => from + ((value - from) / parts) * (part + 1));
  });
  return { major: ticks, minor };
}

/** Evenly spaced ticks, from closer than `least` to ever further apart. */
function* evenCandidates({ min, max }: Axis, least: number, pi: boolean): Generator<Ticks> {
  const unit = pi ? Math.PI : 1;
  const magnitude = Math.max(Math.abs(min), Math.abs(max));
  const finest = Math.max(least, 2 * Number.EPSILON * magnitude, 1e-320) / unit;
  for (const { mantissa, exponent, size: step } of roundSteps(finest)) {
    if (pi && exponent === -1 && magnitude < 1e6) {
      for (const denominator of mantissa === 1 ? PI_DENOMINATORS.filter((d) => 1 / d >= finest) : []) {
        const ticks = multiples(min, max, unit / denominator).map((k) => ({
          value: (k * unit) / denominator,
          label: piFractionLabel(k, denominator),
        }));
        yield subdivide(ticks, denominator === 4 ? 3 : denominator === 2 ? 4 : 2);
      }
    } else if (step >= finest && step < Infinity) {
      // Far from zero every digit is needed, and an exponent would only lengthen the label.
      const scientific = (magnitude > 1e6 && (exponent >= 4 || magnitude > 1e15)) || magnitude < 1e-4;
      const ticks = multiples(min / unit, max / unit, step).map((k) => {
        const decimal: Decimal = { digits: BigInt(k) * BigInt(mantissa), exponent };
        const label = decimalLabel(decimal, scientific);
        return { value: decimalValue(decimal) * unit, label: pi ? timesPi(label) : label };
      });
      yield subdivide(ticks, mantissa === 2 || (pi && exponent === 0 && mantissa === 1) ? 4 : 5);
    }
  }
}

/** Ticks at 1, 2 and 5 in each decade, then at each decade, then at fewer and fewer. */
function* logCandidates({ min, max }: Axis, decadeLength: number): Generator<Ticks> {
  const [low, high] = [Math.log10(min), Math.log10(max)];
  const scientific = min < 0.99e-4 || max > 1.01e5;
  const at = (digits: readonly number[], exponents: readonly number[]): Tick[] =>
    exponents.flatMap((exponent) =>
      digits.map((digit) => {
        const decimal: Decimal = { digits: BigInt(digit), exponent };
        return { value: decimalValue(decimal), label: decimalLabel(decimal, scientific) };
      }),
    );
  const values = (ticks: readonly Tick[]): number[] => ticks.map(({ value }) => value);
  const decades = multiples(low, high, 1);
  if (decadeLength > 60)
    yield { major: at([1, 2, 5], decades), minor: values(at([3, 4, 6, 7, 8, 9], decades)) };
  yield {
    major: at([1], decades),
    minor: decadeLength > 40 ? values(at([2, 3, 4, 5, 6, 7, 8, 9], decades)) : [],
  };
  for (const stride of [2, 5, 10, 20, 50, 100, 200, 500]) {
    const part = stride <= 5 ? 1 : stride / 5;
    const exponents = multiples(low, high, part).map((k) => k * part);
    const labelled = exponents.filter((exponent) => exponent % stride === 0);
    const unlabelled = exponents.filter((exponent) => exponent % stride !== 0);
    yield { major: at([1], labelled), minor: values(at([1], unlabelled)) };
  }
}

function candidates(axis: Axis, options: TickOptions, spacing: number): Generator<Ticks> {
  const { length, pi = false, scale, room } = options;
  const pixel = axis.max / length - axis.min / length;
  const least = pixel * spacing * 0.999;
  const margin = (pixel * (room?.('30 Mar 2024 00:00:00') ?? 0)) / 2;
  const decades = axis.log ? logRatio(axis.max, axis.min) / Math.LN10 : 0;
  if (scale?.kind === 'category') return categoryCandidates(scale.labels, axis, length);
  if (scale && fitsTime(scale.kind, axis)) return timeCandidates(scale.kind, axis, least, margin);
  // Within a decade or so, a log axis reads best with the ticks of a linear one.
  return decades > 1.001
    ? logCandidates(axis, length / decades)
    : evenCandidates(axis, least, pi && !axis.log);
}

function closestFitting(axis: Axis, options: TickOptions, spacing: number): Ticks {
  const { length, room = () => 0 } = options;
  const inside = (value: number): boolean => Math.abs(toFraction(axis, value) - 0.5) <= 0.5 + 1e-9;
  for (const candidate of candidates(axis, options, spacing)) {
    const major = candidate.major.filter(({ value }) => inside(value));
    const fits = major.slice(1).every((tick, i) => {
      const distance = (toFraction(axis, tick.value) - toFraction(axis, major[i].value)) * length;
      return distance >= Math.max(spacing * 0.999, (room(tick.label) + room(major[i].label)) / 2);
    });
    if (fits) return { major, minor: candidate.minor.filter(inside) };
  }
  return NO_TICKS;
}

/** Round ticks whose labels are exact, differ and do not overlap. There are two or more if labels fit. */
export function axisTicks(axis: Axis, options: TickOptions): Ticks {
  if (!(axis.min < axis.max && Number.isFinite(axis.min) && Number.isFinite(axis.max))) return NO_TICKS;
  if (!(options.length > 0) || (axis.log && axis.min <= 0)) return NO_TICKS;
  if (options.scale?.kind === 'category') return closestFitting(axis, options, 0);
  const calm = closestFitting(axis, options, options.spacing);
  if (calm.major.length > 2) return calm;
  const close = closestFitting(axis, options, Math.min(options.spacing / 2, options.length / 5));
  return close.major.length > calm.major.length ? close : calm;
}
