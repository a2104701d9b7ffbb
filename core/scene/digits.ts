import { type Axis, fromFraction, toFraction } from './view.js';

/** How many significant digits of a value a pixel can tell, on an axis `length` pixels long. */
function visibleDigits(axis: Axis, length: number, value: number): number {
  const pixel = Math.abs(fromFraction(axis, toFraction(axis, value) + 1 / length) - value);
  return Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(pixel)) + 1;
}

/** The round number that a pointer at `value` means: it is less than a pixel away. */
export function roundToPixel(axis: Axis, length: number, value: number): number {
  const digits = visibleDigits(axis, length, value);
  if (digits < 1) return 0;
  return digits < 17 ? Number(value.toPrecision(digits)) : value;
}

/** For reading, not for copying: rounded, with no trailing zeros. */
export function shortNumber(value: number, digits = 6): string {
  if (Number.isNaN(value)) return 'undefined';
  const rounded = Number(value.toPrecision(Math.min(digits, 17)));
  const magnitude = Math.abs(rounded);
  const plain = magnitude === 0 || (magnitude >= 1e-4 && magnitude < 1e9);
  return (plain ? String(rounded) : rounded.toExponential()).replace('e+', 'e').replace('Infinity', '∞');
}

/** With `least` digits, or more where the zoom can tell them apart. */
export function shortCoordinate(axis: Axis, length: number, value: number, least = 6): string {
  const digits = visibleDigits(axis, length, value);
  return shortNumber(value, digits > least ? digits : least);
}
