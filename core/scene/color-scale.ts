import { colormapCell, colormapTable } from './colormap.js';
import type { Key } from './mark.js';
import { hexColor } from './theme.js';
import { toFraction } from './view.js';

export type ColorScale = Extract<Key, { kind: 'colorbar' }>;

/** For what has no value to be coloured by. It shows on either theme. */
export const NO_VALUE = '#959ba5';

/** The cell of the colour map for a value: 0 if it is undefined, and the middle one if the scale is one value. */
export function cellOn(scale: ColorScale, value: number): number {
  if (Number.isNaN(value)) return 0;
  if (scale.min === scale.max && value === scale.min) return colormapCell(0.5);
  return colormapCell(value <= scale.min ? 0 : toFraction(scale, value));
}

export const cellColor = ({ colormap }: ColorScale, cell: number): string =>
  cell === 0 ? NO_VALUE : hexColor(colormapTable(colormap).subarray(4 * cell, 4 * cell + 3));

export const colorOn = (scale: ColorScale, value: number): string => cellColor(scale, cellOn(scale, value));
