import { colormapTable } from './colormap.js';
import type { Bitmap } from './command.js';
import type { Raster } from './mark.js';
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
