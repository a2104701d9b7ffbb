import { extent } from 'd3-array';
import type { List } from '../../../core/language/lists/table.js';
import type { Scale } from '../../../core/scene/scale.js';
import { columnValuesOf } from '../../data/column-values.js';
import { loadTable } from '../../data/load.js';
import type { Run } from '../../runtime/run.js';

const ranges = new WeakMap<Float64Array, readonly (number | undefined)[]>();

/** Elements of a column have its scale. A list that is computed from dates holds dates if it lies where they do. */
export async function listScale(list: List, values: Float64Array, run: Run): Promise<Scale | undefined> {
  const { tables, data } = run.sheet;
  if (data.length === 0) return undefined;
  const ends = [values.find(Number.isFinite) ?? NaN, values.findLast(Number.isFinite) ?? NaN];
  for (const { op, imm } of tables.beneath(list.parts.slice(0, 1))) {
    const table = op === 'lookup' ? tables.get(imm) : undefined;
    if (table?.kind !== 'list' || table.method !== 'column') continue;
    const source = data.find(({ name }) => name === table.column.table);
    const column =
      source && columnValuesOf(table.column, (await loadTable(source, run)).table, () => undefined);
    if (op === list.parts[0].op && imm === list.parts[0].imm) return column?.scale;
    if (column?.scale?.kind !== 'date') continue;
    const range = ranges.get(column.values) ?? extent(column.values);
    ranges.set(column.values, range);
    const [min = NaN, max = NaN] = range;
    // A list that starts at 0 counts days from one of them.
    if (ends.every((end) => end !== 0 && end >= min && end <= max)) return column.scale;
  }
  return undefined;
}
