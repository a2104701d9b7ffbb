import type { Token } from '../language/token.js';
import { powerOfTen, shortestNear } from '../rounding.js';
import { cutAt, extentOf, firstStatement } from './clauses.js';
import type { TextEdit } from './text-edit.js';

/** What a parameter's statement says, as numbers. */
export interface Declared {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
  readonly step?: number;
}

/** The values that a slider can take: its ends, and `origin` plus any multiple of `step` between them. */
export interface Scale {
  readonly low: number;
  readonly high: number;
  readonly step: number;
  readonly origin: number;
}

const LEAST_STOPS = 200;

/** ±10, unless the value would be out of reach or lost near zero. */
function defaultReach(value: number): number {
  const size = Math.abs(value);
  if (size === 0 || !Number.isFinite(size) || (size >= 0.1 && size <= 10)) return 10;
  return powerOfTen(Math.max(-300, Math.min(300, Math.ceil(Math.log10(2 * size)))));
}

export function scaleOf({ value, low = NaN, high = NaN, step = NaN }: Declared): Scale {
  const bounded = Number.isFinite(high - low) && low !== high;
  const reach = defaultReach(value);
  const ends = bounded
    ? { low: Math.min(low, high), high: Math.max(low, high) }
    : { low: -reach, high: reach };
  if (step > 0 && step < Infinity) return { ...ends, step, origin: bounded ? ends.low : 0 };
  const exponent = Math.floor(Math.log10((ends.high - ends.low) / LEAST_STOPS) + 1e-9);
  return { ...ends, step: powerOfTen(Math.max(exponent, -320)), origin: 0 };
}

/** The nearest value that the slider can take, free of the noise in 0.1 + 0.2. */
export function snap({ low, high, step, origin }: Scale, value: number): number {
  if (value <= low) return low;
  if (value >= high) return high;
  const offset = Math.round((value - origin) / step) * step;
  const noise = 2 * Number.EPSILON * Math.max(Math.abs(origin), Math.abs(offset));
  return Math.min(high, Math.max(low, shortestNear(origin + offset, Math.min(noise, step / 4))));
}

/** Where a parameter lands when a point is dragged to `value`. Only a range that was written holds it. */
export function dragTo(declared: Declared, value: number): number {
  if (declared.low === undefined) return value;
  const scale = scaleOf(declared);
  return declared.step === undefined ? Math.min(scale.high, Math.max(scale.low, value)) : snap(scale, value);
}

export interface WrittenBounds {
  readonly low: string;
  readonly high: string;
}

function boundsIn(tokens: readonly Token[]): [Token[], Token[]] | undefined {
  const [, range = []] = cutAt(tokens, 'in');
  const [low, high = []] = cutAt(cutAt(range, 'step')[0], '..');
  return low.length > 0 && high.length > 0 ? [low, high] : undefined;
}

/** The ends of a parameter's range as its statement spells them, such as `0` and `2pi`. */
export function writtenBounds(statement: string): WrittenBounds | undefined {
  const bounds = boundsIn(firstStatement(statement));
  if (!bounds) return undefined;
  const [low, high] = bounds.map(extentOf).map(({ from, to }) => statement.slice(from, to));
  return { low, high };
}

export function setBounds(statement: string, { low, high }: WrittenBounds): TextEdit {
  const tokens = firstStatement(statement);
  const bounds = boundsIn(tokens);
  // A dot beside the two would make three.
  const insert = `${low.replace(/\.$/, '')}..${high.replace(/^\./, '0.')}`;
  if (bounds) return { ...extentOf(bounds.flat()), insert };
  const { to } = extentOf(tokens);
  return { from: to, to, insert: ` in ${insert}` };
}
