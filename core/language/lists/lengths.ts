import { formatNumber } from '../../format-number.js';
import { LIMITS } from '../../limits.js';
import { SourceError } from '../diagnostic.js';
import type { Range } from '../diagnostic.js';

const spelled = (count: number): string => (count < 1e15 ? count.toLocaleString('en') : formatNumber(count));

/** The one length that all of these must be. */
export function agreedLength(lengths: readonly number[], range: Range): number {
  const [count] = lengths;
  const other = lengths.find((length) => !Object.is(length + 0, count + 0));
  if (other !== undefined) {
    const both = `one has ${spelled(count)} element${count === 1 ? '' : 's'} and another has ${spelled(other)}`;
    throw new SourceError(`Lists that are used together must be equally long, but ${both}.`, range);
  }
  if (count > LIMITS.listLength) {
    const limit = `the limit is ${spelled(LIMITS.listLength)}`;
    throw new SourceError(`This list would have ${spelled(count)} elements, and ${limit}.`, range);
  }
  if (!(Number.isInteger(count) && count >= 0))
    throw new SourceError(
      `The length of a list is a whole number from 0, not ${formatNumber(count)}.`,
      range,
    );
  return count;
}

/** Element k, from 0, is `(first + k stride) / scale`. */
export type Progression = [count: number, first: number, stride: number, scale: number];

/** How far rounding may leave a range short of its end, relative to the size of its ends, and in steps. */
export const ROUNDING = 2 ** -50;
export const MOST_SLACK = 2 ** -10;

/**
 * A range's numbers. Short decimals are counted as whole numbers over a power of ten, so that the fourth of
 * `[0..1 step 0.1]` is the 0.3 that a user would write.
 */
export function progression(start: number, end: number, step: number, range: Range): Progression {
  if (![start, end, step].every(Number.isFinite))
    throw new SourceError('The ends and the step of a range must be finite numbers.', range);
  if (step === 0) throw new SourceError('The step of a range cannot be 0.', range);
  if (step < 0 && start < end)
    throw new SourceError('This range rises, so its step cannot be negative.', range);
  const size = Math.abs(step);
  const reach = Math.max(Math.abs(start), Math.abs(end));
  const slack = Math.min((ROUNDING * reach) / size, MOST_SLACK);
  const count = agreedLength([Math.floor(Math.abs(end - start) / size + slack) + 1], range);
  const stride = end < start ? -size : size;
  for (let digits = 0; digits <= 22; digits++) {
    const scale = Number(`1e${digits}`);
    if (Math.max(reach, size) * scale > 2 ** 50) break;
    const [first, whole] = [Math.round(start * scale), Math.round(stride * scale)];
    if (first / scale === start && whole / scale === stride) return [count, first, whole, scale];
  }
  return [count, start, stride, 1];
}
