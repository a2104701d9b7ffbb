// What `grid(g)` makes of a table: three columns, x, y and z, with a row for each cell.

import { parseTime } from '../../core/time/parse-time.js';
import { RunError } from '../run-error.js';
import { sharedArray } from '../runtime/bands.js';
import { quote } from './import-log.js';
import { findLattice, isMonotonic } from './lattice.js';
import { numberColumn } from './parts.js';
import type { Table, TableColumn } from './table.js';

export interface GridCells {
  readonly x: TableColumn;
  readonly y: TableColumn;
  readonly z: TableColumn;
  readonly warning?: string;
}

const isUnnamed = ({ name }: TableColumn): boolean => /^column\d+$/.test(name);
const positionsOf = ({ values, categories }: TableColumn): Float64Array | undefined =>
  values ?? categories?.codes;
const counting = (length: number): Float64Array => Float64Array.from({ length }, (_, i) => i + 1);

/** The names of a matrix's columns as its x: numbers, dates, or else categories. */
function headerAxis(columns: readonly TableColumn[]): TableColumn {
  if (columns.every(isUnnamed)) return numberColumn('column', counting(columns.length));
  const numbers = columns.map(({ name }) =>
    Number(/^[-+]?[\d.,]+(?:e[-+]?\d+)?(?= ?\D*$)/i.exec(name)?.[0].replace(',', '.')),
  );
  const units = new Set(columns.map(({ name }) => name.replace(/^[-+\d.,]+(?:e[-+]?\d+)?/i, '')));
  if (units.size === 1 && numbers.every(Number.isFinite)) return numberColumn('x', numbers);
  const times = columns.map(({ name }) => parseTime(name)).filter((time) => typeof time === 'object');
  if (times.length === columns.length)
    return {
      ...numberColumn(
        'x',
        times.map(({ value }) => value),
      ),
      kind: times[0].kind,
    };
  const categories = { labels: columns.map(({ name }) => name), codes: counting(columns.length) };
  return { name: 'x', kind: 'text', texts: [], categories };
}

/** Whether a matrix's first column is its y, and not cells. */
function leadsWithAxis([first, ...rest]: readonly TableColumn[]): boolean {
  if (first.kind !== 'number' || first.role) return true;
  if (rest.every(isUnnamed) || rest.length < 2) return false;
  const [all, others] = [[first, ...rest], rest].map((columns) => headerAxis(columns).values);
  if (others && !all) return true;
  // Under a header of numbers, the corner is a number too: it is known by breaking their order or their step.
  const uneven = !all || Math.abs((all[1] - all[0]) / (all[2] - all[1]) - 1) > 0.01;
  return uneven && isMonotonic(first.values ?? []);
}

function matrixCells(columns: readonly TableColumn[], rowCount: number): GridCells {
  const lead = leadsWithAxis(columns);
  let cells = lead ? columns.slice(1) : columns;
  const text = cells.find(({ kind }) => kind === 'text' || kind === 'date');
  if (text) throw new RunError(`its column ${quote(text.name)} does not hold numbers`);
  let across = headerAxis(cells);
  let up = lead ? columns[0] : numberColumn('row', counting(rowCount));
  let skipped = 0;
  // gnuplot's matrix has its coordinates in the first row and column, and their count or nothing in the corner.
  const [corner, ...top] = columns.map(({ values }) => values?.[0] ?? NaN);
  const framed = !lead && columns.every(isUnnamed) && (Number.isNaN(corner) || corner === top.length);
  if (
    framed &&
    top.length > 2 &&
    rowCount > 3 &&
    isMonotonic(top) &&
    isMonotonic(columns[0].values?.subarray(1) ?? [])
  )
    [cells, across, up, skipped] = [
      columns.slice(1),
      numberColumn('x', top),
      { ...columns[0], name: 'y' },
      1,
    ];
  const [width, height] = [cells.length, rowCount - skipped];
  if (width < 2 || height < 2) throw new RunError('a matrix needs two rows and two columns of cells');
  const [xs, ys] = [positionsOf(across), positionsOf(up)];
  if (!xs || !ys) throw new RunError(`its column ${quote(up.name)} cannot be read: ${up.reason ?? ''}`);
  const [x, y, z] = [0, 1, 2].map(() => sharedArray(width * height));
  cells.forEach(({ values = [] }, i) => {
    for (let j = 0; j < height; j++) {
      x[j * width + i] = xs[i];
      y[j * width + i] = ys[j + skipped];
      z[j * width + i] = values[j + skipped];
    }
  });
  const spread = (axis: TableColumn, values: Float64Array): TableColumn =>
    axis.categories ? { ...axis, categories: { ...axis.categories, codes: values } } : { ...axis, values };
  return { x: spread(across, x), y: spread(up, y), z: numberColumn('z', z) };
}

function findCells({ columns: all, rowCount }: Table): GridCells {
  const columns = all.filter(({ implied }) => !implied);
  const [x, y, z] = columns;
  const named = !columns.slice(1).every(isUnnamed) && headerAxis(columns.slice(1)).kind === 'text';
  if (columns.length < 3 || z.kind === 'text' || !(named || columns.length === 3))
    return matrixCells(columns, rowCount);
  const [xs, ys] = [positionsOf(x), positionsOf(y)];
  const lattice = xs && ys ? findLattice(xs, ys) : (x.reason ?? y.reason ?? '');
  const full = typeof lattice !== 'string' && lattice.xs.length * lattice.ys.length === rowCount;
  // A few rows fill some of a grid by chance.
  if (
    full ||
    (typeof lattice !== 'string' && rowCount > 12 && (columns.length === 3 || isCoordinate(x, y)))
  ) {
    const warning = `Took ${quote(x.name)} and ${quote(y.name)} for x and y, and ${quote(z.name)} for z. For another, name all three: grid(x, y, z).`;
    return { x, y, z, warning: columns.length > 3 ? warning : undefined };
  }
  const why = typeof lattice === 'string' ? lattice : 'many nodes have no row';
  if (isCoordinate(x, y)) throw new RunError(`its x and y fill no grid, as ${why}`);
  const suspect = columns.length === 3 && rowCount > 3 && columns.every(({ kind }) => kind === 'number');
  const warning = `Took the table for a matrix of three columns. As rows of x, y and z it fills no grid, as ${why}.`;
  return { ...matrixCells(columns, rowCount), warning: suspect ? warning : undefined };
}

const isCoordinate = (...columns: TableColumn[]): boolean =>
  columns.every(({ name }) => /^(?:[xy]|lon(?:g|gitude)?|lat(?:itude)?)\b/i.test(name));

const found = new WeakMap<Table, GridCells>();

/** Throws a RunError whose message ends a sentence, if the table is no grid. */
export function gridCells(table: Table): GridCells {
  let cells = found.get(table);
  if (!cells) found.set(table, (cells = findCells(table)));
  return cells;
}
