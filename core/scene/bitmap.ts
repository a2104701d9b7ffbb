import type { Colormap } from '../language/option-table.js';
import { colormapTable } from './colormap.js';
import type { Bitmap } from './command.js';
import type { Key, Raster } from './mark.js';
import { writePhaseColor } from './phase.js';
import { channels, resolveColor, type Theme } from './theme.js';

/** Four bytes for each of the 256 values of a cell. */
function lookUp(cells: Uint8Array, table: Uint8Array): Uint8Array {
  const colors = new Uint32Array(table.buffer);
  const pixels = new Uint32Array(cells.length);
  for (let i = 0; i < cells.length; i++) pixels[i] = colors[cells[i]];
  return new Uint8Array(pixels.buffer);
}

function coverageTable(color: string): Uint8Array {
  const rgb = channels(color);
  return Uint8Array.from({ length: 256 * 4 }, (_, i) => (i % 4 === 3 ? i >> 2 : rgb[i % 4]));
}

function colorCells({ cells, paint }: Raster, theme: Theme): Uint8Array {
  if (paint.kind === 'rgba') return cells;
  if (paint.kind === 'colormap') return lookUp(cells, colormapTable(paint.colormap));
  return lookUp(cells, coverageTable(resolveColor(paint.color, theme)));
}

const colored = new WeakMap<Raster, { theme: Theme; bitmap: Bitmap }>();

/** The same raster gives the same object, so that a painter can keep what it makes of it. */
export function rasterBitmap(raster: Raster, theme: Theme): Bitmap {
  const known = colored.get(raster);
  if (known?.theme === theme) return known.bitmap;
  const bitmap = { columns: raster.columns, rows: raster.rows, cells: colorCells(raster, theme) };
  colored.set(raster, { theme, bitmap });
  return bitmap;
}

const WHEEL_CELLS = 224;
const STRIP_CELLS = 255;

const made = new Map<string, Bitmap>();

/** Each is made once, so that a painter can keep what it makes of it. */
function bitmap(
  name: string,
  columns: number,
  rows: number,
  write: (cells: Uint8Array, cell: number) => void,
): Bitmap {
  let known = made.get(name);
  if (!known) {
    known = { columns, rows, cells: new Uint8Array(4 * columns * rows) };
    for (let cell = 0; cell < columns * rows; cell++) write(known.cells, cell);
    made.set(name, known);
  }
  return known;
}

const colorOf = (colormap: Colormap, value: number): Uint8Array =>
  colormapTable(colormap).subarray(4 * value, 4 * value + 4);

/** Upright, with the highest value on top. */
export function barBitmap(colormap: Colormap): Bitmap {
  return bitmap(`bar ${colormap}`, 1, STRIP_CELLS, (cells, cell) =>
    cells.set(colorOf(colormap, STRIP_CELLS - cell), 4 * cell),
  );
}

/** A key's colours from left to right, for a legend. */
export function stripBitmap(key: Key): Bitmap {
  return bitmap(`strip ${key.kind === 'phase' ? key.kind : key.colormap}`, STRIP_CELLS, 1, (cells, cell) => {
    if (key.kind === 'phase') writePhaseColor(cells, 4 * cell, (2 * Math.PI * cell) / STRIP_CELLS);
    else cells.set(colorOf(key.colormap, cell + 1), 4 * cell);
  });
}

export function wheelBitmap(): Bitmap {
  const radius = WHEEL_CELLS / 2;
  return bitmap('wheel', WHEEL_CELLS, WHEEL_CELLS, (cells, cell) => {
    const re = (cell % WHEEL_CELLS) + 0.5 - radius;
    const im = radius - Math.floor(cell / WHEEL_CELLS) - 0.5;
    writePhaseColor(cells, 4 * cell, Math.atan2(im, re));
    const distance = Math.hypot(re, im);
    const depth = Math.min(radius - distance, distance - 0.64 * radius) / 3;
    cells[4 * cell + 3] = 255 * Math.min(Math.max(depth, 0), 1);
  });
}
