import { transpose } from 'd3-array';
import type { PlotOf } from '../../../core/language/plot.js';
import { MARK_LIMITS } from '../../../core/language/mark-options.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';
import { fewElements, lengthOf, listValues } from '../common/list-values.js';

export type Annotation = PlotOf<'text' | 'segment' | 'polygon'>;

/** One text, segment or polygon. */
export interface Item {
  /** x, y, x, y, … */
  readonly points: readonly number[];
  /** What `colorby` and `size` give. */
  readonly value?: number;
  readonly size?: number;
}

/** Up to this many rows are computed with no kernel, and so without waiting for a compiler. */
const FEW = 100;

export async function itemsOf(plot: Annotation, run: Run): Promise<Item[]> {
  const { rows: list, corners, colored, sized } = plot;
  const count = await lengthOf(list, run);
  const isOutline = plot.kind === 'polygon' && corners === 1;
  const limit = isOutline ? MARK_LIMITS.polygonCorners : MARK_LIMITS.annotations;
  if (count > limit) {
    const things = isOutline ? 'corners' : 'annotations';
    throw new RunError(
      `This would be ${count.toLocaleString('en')} ${things}, and the limit is ${limit.toLocaleString('en')}.`,
    );
  }
  if (count === 0) run.warn('The list is empty, so nothing is drawn.');
  const rows =
    count <= FEW ? await fewElements(list, run, 0, count) : transpose<number>(await listValues(list, run));
  const placed = rows.filter((row) => row.slice(0, 2 * corners).every(Number.isFinite));
  if (placed.length < count && !plot.filtered) {
    const what =
      count === 1
        ? 'A point of this is'
        : `In ${(count - placed.length).toLocaleString('en')} of ${count.toLocaleString('en')} rows a point is`;
    run.warn(`${what} undefined or infinite, and is not drawn.`);
  }
  const items = placed.map((row) => ({
    points: row.slice(0, 2 * corners),
    value: colored ? row[2 * corners] : undefined,
    size: sized ? row[row.length - 1] : undefined,
  }));
  return isOutline && items.length > 0
    ? [{ ...items[0], points: items.flatMap(({ points }) => points) }]
    : items;
}
