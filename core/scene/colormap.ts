import { rgb } from 'd3-color';
import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Colormap } from '../language/option-table.js';

const INTERPOLATORS: Record<Colormap, (fraction: number) => string> = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  gray: (fraction) => rgb(255 * fraction, 255 * fraction, 255 * fraction).formatHex(),
  // The ends of this scheme are both near black, which would hide the sign.
  coolwarm: (fraction) => interpolateRdBu(0.92 - 0.84 * fraction),
};

const tables = new Map<Colormap, Uint8Array>();

/** Red, green, blue and alpha for each value of a raster's cell. Cell 0, undefined, is transparent. */
export function colormapTable(colormap: Colormap): Uint8Array {
  let table = tables.get(colormap);
  if (!table) {
    table = new Uint8Array(256 * 4);
    for (let cell = 1; cell < 256; cell++) {
      const { r, g, b } = rgb(INTERPOLATORS[colormap]((cell - 1) / 254));
      table.set([r, g, b, 255], 4 * cell);
    }
    tables.set(colormap, table);
  }
  return table;
}

/** The cell for a position along a colour map: clamped to its ends, and 0 for NaN. */
export function colormapCell(fraction: number): number {
  return fraction >= 1 ? 255 : fraction > 0 ? (1.5 + 254 * fraction) | 0 : fraction <= 0 ? 1 : 0;
}
