import type { Samples } from '../plots/common/plotter.js';

const MAGIC_AND_VERSION = '\x93NUMPY\x01\x00';
const ALIGNMENT = 64;

/** A grid is stored as its values alone, a row of the grid to a row of the array. */
export function npyShape({ headers, rowCount, grid }: Samples): { shape: number[]; skip: number } {
  if (!grid) return { shape: [rowCount, headers.length], skip: 0 };
  const depth = headers.length - 2;
  return { shape: [grid.rows, grid.columns, ...(depth === 1 ? [] : [depth])], skip: 2 };
}

/** Version 1.0 of NumPy's format, for little-endian doubles in C order and two dimensions or more. */
export function npyHeader(shape: readonly number[]): Uint8Array {
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = MAGIC_AND_VERSION.length + 2;
  const header = Buffer.alloc(Math.ceil((start + description.length + 1) / ALIGNMENT) * ALIGNMENT, ' ');
  header.write(MAGIC_AND_VERSION, 'latin1');
  header.writeUInt16LE(header.length - start, start - 2);
  header.write(description, start);
  header.write('\n', header.length - 1);
  return header;
}
