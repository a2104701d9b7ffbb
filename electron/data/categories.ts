import { sharedArray } from '../runtime/bands.js';
import { MAX_CATEGORIES } from './table.js';
import type { Categories } from './table.js';

/** Numbers the texts of the rows; those that are equal get one number. Undefined if there are too many. */
export function categorize(rowCount: number, textOf: (row: number) => string): Categories | undefined {
  const places = new Map<string, number>();
  const codes = sharedArray(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const text = textOf(row);
    let place = text === '' ? NaN : places.get(text);
    if (place === undefined) {
      if (places.size === MAX_CATEGORIES) return undefined;
      places.set(text, (place = places.size + 1));
    }
    codes[row] = place;
  }
  return { labels: [...places.keys()], codes };
}

export const labelAt = ({ labels, codes }: Categories, row: number): string =>
  Number.isNaN(codes[row]) ? '' : labels[codes[row] - 1];
