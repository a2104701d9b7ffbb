import type { Arrangement } from '../../../core/language/lists/table.js';
import { sharedArray } from '../../runtime/bands.js';
import { CompensatedSum, definedRows } from './summary.js';

/** `[length, elements…]`, on shared memory. */
export function listTable(length: number, elements?: ArrayLike<number>): Float64Array {
  const table = sharedArray(length + 1);
  table[0] = length;
  if (elements) table.set(elements, 1);
  return table;
}

function positionsWhere(length: number, test: (row: number) => boolean): Float64Array {
  const positions = new Uint32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) positions[count++] = row + 1;
  return listTable(count, positions.subarray(0, count));
}

/** Finds repeats in an open hash table of rows: a Set of ten million numbers would take gigabytes. */
function firsts(columns: readonly Float64Array[]): Float64Array {
  const { length } = columns[0];
  const slots = new Uint32Array(2 ** Math.ceil(Math.log2(2 * length + 1)));
  const bits = new Float64Array(1);
  const words = new Int32Array(bits.buffer);
  const alike = (a: number, b: number): boolean =>
    columns.every((column) => Object.is(column[a] + 0, column[b] + 0));
  return positionsWhere(length, (row) => {
    let hash = 0;
    for (const column of columns) {
      bits[0] = Number.isNaN(column[row]) ? 0 : column[row] + 0;
      for (const word of words) {
        hash = Math.imul(hash ^ word ^ (word >>> 16), 0x85ebca6b);
        hash ^= hash >>> 15;
      }
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return (slots[slot] = row + 1) > 0;
      if (alike(slots[slot] - 1, row)) return false;
    }
  });
}

/** The rows in rising order of their keys. Undefined keys come last, and equal ones keep their order. */
export function sortedRows(keys: Float64Array, check: () => void): Uint32Array {
  const rows = new Uint32Array(keys.length).map((_, row) => row);
  let comparisons = 0;
  return rows.sort((a, b) => {
    if ((++comparisons & 0xfffff) === 0) check();
    return keys[a] - keys[b] || Number(Number.isNaN(keys[a])) - Number(Number.isNaN(keys[b])) || a - b;
  });
}

export function arrange(
  name: Arrangement,
  columns: readonly Float64Array[],
  check: () => void,
): Float64Array {
  const [values] = name === 'ranked' ? definedRows(columns) : columns;
  switch (name) {
    case 'sort':
    case 'ranked':
      return listTable(values.length, values.slice().sort());
    case 'order':
      return listTable(
        values.length,
        sortedRows(values, check).map((row) => row + 1),
      );
    case 'firsts':
      return firsts(columns);
    case 'passing':
      return positionsWhere(values.length, (row) => values[row] < 0 || values[row] > 0);
    case 'cumsum': {
      const table = listTable(values.length);
      const total = new CompensatedSum();
      for (let row = 0; row < values.length; row++) {
        total.add(values[row]);
        table[row + 1] = total.value;
      }
      return table;
    }
  }
}
