import type { Plot } from '../../../core/language/plot.js';
import { MARK_LIMITS } from '../../../core/language/mark-options.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';

/** A bar's width is in units of x, and has no limit. */
export const largestSize = ({ options }: Plot): number =>
  options.bars ? Number.MAX_VALUE : MARK_LIMITS.size;

/** What `size` gives, if that is one number. */
export async function sizeOf(plot: Plot, run: Run): Promise<number | undefined> {
  if (!plot.size || plot.size.free.length > 0) return undefined;
  const [size] = await run.constants([plot.size]);
  if (size >= 0 && size <= largestSize(plot)) return size;
  throw new RunError(
    `size takes a number from 0${plot.options.bars ? '' : ` to ${MARK_LIMITS.size}`}, not ${size}.`,
  );
}
