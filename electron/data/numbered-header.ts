import { isMonotonic } from './lattice.js';
import { kindOf } from './rows.js';
import type { Row } from './rows.js';
import { isTime } from './shape.js';
import type { Shape } from './shape.js';

const numbersOf = (row: Row, columns: readonly number[]): number[] =>
  columns.map((column) =>
    row.kinds[column] === 'number' ? Number(row.cells[column].replace(',', '.')) : NaN,
  );

const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1700 && value <= 2200;

/** As years, wavelengths and channel numbers are. */
function isScale(values: readonly number[]): boolean {
  if (values.length < 2 || !isMonotonic(values)) return false;
  if (values.every(isYear)) return true;
  const step = values[1] - values[0];
  return (
    values.length > 2 &&
    values.every((value, i) => Math.abs(value - values[0] - i * step) <= 0.02 * Math.abs(step))
  );
}

/** Whether the first row of numbers names the columns below it. */
export function isNumberedHeader(first: Row, below: readonly Row[], shape: Shape): 'yes' | 'perhaps' | 'no' {
  if (below.length < 2 || first.cells.length !== shape.width) return 'no';
  if (shape.times.some((column) => isTime(first.cells[column]))) return 'no';
  if (shape.times.some((column) => first.kinds[column] === 'text'))
    return below[0].line === first.line + 1 ? 'yes' : 'no';
  const corner = first.kinds[0] === 'empty' && below.every((row) => kindOf(row.cells[0]) !== 'empty');
  const columns = shape.numeric.filter((column) => !corner || column > 0);
  const values = numbersOf(first, columns);
  const rest = below.map((row) => numbersOf(row, columns));
  const indexed = !shape.numeric.includes(0) || isMonotonic(below.map((row) => numbersOf(row, [0])[0]));
  if (corner) return indexed && values.length > 1 && isMonotonic(values) ? 'yes' : 'no';
  if (!isScale(values) || 4 * rest.filter(isScale).length > rest.length) return 'no';
  // It must also stand out from what is below, by its size or by being whole.
  const standsOut = values.filter((value, k) => {
    const column = rest.map((row) => row[k]).filter((cell) => !Number.isNaN(cell));
    const [low, high] = [Math.min(...column), Math.max(...column)];
    const whole = Number.isInteger(value) && 4 * column.filter(Number.isInteger).length < column.length;
    return (
      whole || (isYear(value) && !column.some(isYear)) || value < 2 * low - high || value > 2 * high - low
    );
  });
  if (4 * standsOut.length < 3 * values.length) return 'no';
  const counting = values.length > 3 && values.every((value, k) => value === k);
  return counting || shape.numeric.length < shape.width - shape.first ? 'yes' : 'perhaps';
}
