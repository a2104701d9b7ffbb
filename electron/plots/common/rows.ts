// The rows of a plot of columns: which of them it draws, where its categories lie, and what its axes stand for.

import type { Node } from '../../../core/ir/node.js';
import { unfiltered } from '../../../core/language/data-shapes.js';
import type { Plot, PlotOf } from '../../../core/language/plot.js';
import type { Scale } from '../../../core/scene/scale.js';
import type { Extent } from '../../../core/scene/view.js';
import { quote } from '../../data/import-log.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Run } from '../../runtime/run.js';
import { bindColumns, columnValues } from './columns.js';
import type { BoundColumn, BoundColumns } from './columns.js';

type RowPlot = PlotOf<'scatter' | 'cloud'>;

/** A formula that stays within this many days of a column of dates gives dates, as for a change of zone. */
const DATE_SHIFT = 400;
const LISTED = 10;

const partitions = new WeakMap<Float64Array, Map<number, number[]>>();
const gathered = new WeakMap<readonly number[], WeakMap<Float64Array, Float64Array>>();

function rowsWith(values: Float64Array, wanted: number): readonly number[] {
  let partition = partitions.get(values);
  if (!partition) {
    partitions.set(values, (partition = new Map<number, number[]>()));
    for (let row = 0; row < values.length; row++) {
      const rows = partition.get(values[row]);
      if (rows) rows.push(row);
      else partition.set(values[row], [row]);
    }
  }
  return partition.get(wanted) ?? [];
}

function gather(values: Float64Array, rows: readonly number[]): Float64Array {
  const known = gathered.get(rows) ?? new WeakMap<Float64Array, Float64Array>();
  let taken = known.get(values);
  if (!taken) {
    taken = sharedArray(rows.length);
    for (let k = 0; k < rows.length; k++) taken[k] = values[rows[k]];
    gathered.set(rows, known.set(values, taken));
  }
  return taken;
}

/** The rows in which `values` is `wanted`, as if there were no others: a line joins them. */
function only(bound: BoundColumns, values: Float64Array, wanted: number, key: string): BoundColumns {
  const rows = rowsWith(values, wanted);
  const breaks: number[] = [];
  for (let k = 1, next = 0; k < rows.length && next < bound.breaks.length; k++) {
    while (bound.breaks[next] <= rows[k - 1]) next++;
    if (bound.breaks[next] <= rows[k]) breaks.push(k);
  }
  const { rowOf = (row: number): number => row } = bound;
  return {
    ...bound,
    columns: bound.columns.map((column) => ({ ...column, values: gather(column.values, rows) })),
    rowCount: rows.length,
    breaks,
    key: `${bound.key} ${key} = ${wanted}`,
    rowOf: (row) => rowOf(rows[row]),
  };
}

/** The column that a coordinate is by itself. */
export const columnOf = (node: Node, { columns, bind }: BoundColumns): BoundColumn | undefined =>
  columns.find(({ variable }) => variable === bind(unfiltered(node)));

const labelsOf = (column: BoundColumn | undefined): readonly string[] =>
  column?.scale?.kind === 'category' ? column.scale.labels : [];

/** Categories keep the places that earlier plots of the panel gave them, and new ones follow. */
async function withSharedCategories(
  plot: RowPlot,
  axis: 'x' | 'y',
  bound: BoundColumns,
  run: Run,
): Promise<BoundColumns> {
  const column = columnOf(plot[axis], bound);
  const own = labelsOf(column);
  if (!column || own.length === 0) return bound;
  const isEarlier = (other: Plot): other is RowPlot =>
    other.kind === plot.kind &&
    other.panel === plot.panel &&
    other.statement < plot.statement &&
    !other.style.hidden;
  const earlier = await Promise.all(
    run.sheet.plots.filter(isEarlier).map(async (other) => {
      // A faulty plot reports its own error.
      const theirs = await bindColumns(other.columns, run).catch(() => undefined);
      return theirs ? labelsOf(columnOf(other[axis], theirs)) : [];
    }),
  );
  const labels = [...new Set([...earlier.flat(), ...own])];
  if (own.every((label, k) => label === labels[k])) return bound;
  const places = new Map(labels.map((label, k) => [label, k + 1]));
  const values = sharedArray(bound.rowCount);
  column.values.forEach((code, row) => (values[row] = places.get(own[code - 1]) ?? NaN));
  const moved = { ...column, values, scale: { kind: 'category', labels } } as const;
  return {
    ...bound,
    columns: bound.columns.map((other) => (other === column ? moved : other)),
    key: `${bound.key} ${axis} ${JSON.stringify(labels)}`,
  };
}

/** The columns of a plot, in the rows of its group. With `whole`, rows that its text filter leaves out stay, undefined. */
export async function bindRows(plot: RowPlot, run: Run, whole = false): Promise<BoundColumns> {
  const { group, filter } = plot;
  const all = await bindColumns(plot.columns, run);
  let bound = await withSharedCategories(plot, 'y', await withSharedCategories(plot, 'x', all, run), run);
  const by = group && columnOf(group.variable, all);
  if (by) bound = only(bound, by.values, group.value, by.name);
  if (!filter || whole) return bound;
  const passing = await columnValues(filter, bound, run);
  return only(bound, passing, 1, `filter ${identity(passing)}`);
}

const identities = new WeakMap<Float64Array, number>();
let lastIdentity = 0;

function identity(values: Float64Array): number {
  const known = identities.get(values) ?? ++lastIdentity;
  identities.set(values, known);
  return known;
}

/** What a coordinate stands for: a column's own scale, or that of a time which the formula only shifts. */
export function axisScale(node: Node, values: Float64Array, bound: BoundColumns): Scale | undefined {
  const bare = columnOf(node, bound);
  if (bare) return bare.scale;
  const { free } = bound.bind(unfiltered(node));
  const [first, last] = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
  return bound.columns.find(({ variable, scale, values: own }) => {
    if (!scale || !free.includes(variable)) return false;
    const shifts = [first, last].map((row) => values[row] - own[row]);
    if (scale.kind === 'date') return shifts.every((shift) => Math.abs(shift) <= DATE_SHIFT);
    return first < last && Math.abs(shifts[1] - shifts[0]) < 1e-6 * Math.abs(own[last] - own[first]);
  })?.scale;
}

/** Room for the first and last category, and for the hours round a lone date. */
export function roomy(extent: Extent | undefined, scale: Scale | undefined): Extent | undefined {
  if (!extent || !scale) return extent;
  const { min, max } = extent;
  if (scale.kind === 'category')
    return { min: Math.min(min, Math.ceil(min) - 0.3), max: Math.max(max, Math.floor(max) + 0.3) };
  return scale.kind === 'date' && min === max ? { min: min - 1, max: max + 1 } : extent;
}

/** An export holds numbers alone, so this tells what those of categories mean. */
export function explainCategories(nodes: readonly (Node | undefined)[], bound: BoundColumns, run: Run): void {
  for (const column of nodes.map((node) => node && columnOf(node, bound))) {
    const labels = labelsOf(column);
    if (!column || labels.length === 0) continue;
    const listed = labels.slice(0, LISTED).map((label, k) => `${k + 1} is ${quote(label)}`);
    run.warn(
      `${quote(column.name)} is exported as numbers: ${listed.join(', ')}${labels.length > LISTED ? ', …' : '.'}`,
    );
  }
}
