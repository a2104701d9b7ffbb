import { SourceError } from '../../../core/language/diagnostic.js';
import type { Plot, Sweep } from '../../../core/language/plot.js';
import type { Run } from '../../runtime/run.js';

/** Its start and its end, which may be the smaller. */
export async function sweepRange(
  { name, low, high }: Sweep,
  plot: Plot,
  run: Run,
): Promise<[number, number]> {
  const [start, end] = await run.constants([low, high]);
  if (!Number.isFinite(end - start))
    throw new SourceError(`The range of ${name} must be finite.`, plot.range);
  return [start, end];
}
