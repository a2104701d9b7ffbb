import { formatNumber, formatValue } from '../../format-number.js';
import type { ElementForm } from './table.js';

export function formatElement(form: ElementForm, parts: readonly number[]): string {
  return form === 'point' ? `(${parts.map(formatNumber).join(', ')})` : formatValue(parts[0], parts.at(1));
}

/** To `digits` significant ones, and with no sign on a zero. */
export const rounded = (parts: readonly number[], digits: number): number[] =>
  parts.map((part) => (Number.isSafeInteger(part) ? part : Number(part.toPrecision(digits))) + 0);

/** The headers of a list's parts in a table. */
export function partNames(name: string, form: ElementForm, size: number): string[] {
  if (form === 'real') return [name];
  return form === 'complex'
    ? [`re(${name})`, `im(${name})`]
    : Array.from({ length: size }, (_, i) => `${name}.${'xyz'.at(i) ?? i + 1}`);
}
