import type { Statistic } from '../../../core/language/lists/table.js';

/** A running sum that keeps what each addition rounds away (Knuth's two-sum). */
export class CompensatedSum {
  sum = 0;
  lost = 0;

  add(value: number): void {
    const sum = this.sum + value;
    const taken = sum - this.sum;
    this.lost += this.sum - (sum - taken) + (value - taken);
    this.sum = sum;
  }

  addAll(values: Float64Array, count = values.length): void {
    let { sum, lost } = this;
    for (let i = 0; i < count; i++) {
      const next = sum + values[i];
      const taken = next - sum;
      lost += sum - (next - taken) + (values[i] - taken);
      sum = next;
    }
    [this.sum, this.lost] = [sum, lost];
  }

  get value(): number {
    return Number.isFinite(this.sum) ? this.sum + this.lost : this.sum;
  }
}

/** The rows in which every column is defined. */
export function definedRows(columns: readonly Float64Array[]): readonly Float64Array[] {
  if (!columns.some((column) => column.includes(NaN))) return columns;
  const kept = new Uint8Array(columns[0].length).fill(1);
  for (const column of columns)
    for (let i = 0; i < kept.length; i++) if (Number.isNaN(column[i])) kept[i] = 0;
  let count = 0;
  for (const keep of kept) count += keep;
  return columns.map((column) => {
    const values = new Float64Array(count);
    for (let i = 0, next = 0; i < kept.length; i++) if (kept[i]) values[next++] = column[i];
    return values;
  });
}

function extreme(values: Float64Array, sign: 1 | -1): number {
  let most = -Infinity;
  for (let i = values.length - 1; i >= 0; i--) if (sign * values[i] > most) most = sign * values[i];
  return sign * most;
}

/** A power of two of about the size of a number, by which to divide exactly. */
const unitOf = (size: number): number =>
  size > 0 && size < Infinity ? 2 ** Math.max(-1022, Math.min(1022, Math.floor(Math.log2(size)))) : 1;

/** The sum over `divisor`, which is right even if the sum itself overflows. */
function sumOver(values: Float64Array, divisor: number): number {
  const total = new CompensatedSum();
  total.addAll(values);
  if (Number.isFinite(total.value)) return total.value / divisor;
  const smaller = new CompensatedSum();
  smaller.addAll(values.map((value) => value * 2 ** -64));
  return (smaller.value / divisor) * 2 ** 64;
}

/** The exponent is kept apart, so that no partial product overflows. */
function product(values: Float64Array): number {
  let [fraction, exponent] = [1, 0];
  for (const value of values) {
    const next = fraction * value;
    if (Math.abs(next) > 1e-150 && Math.abs(next) < 1e150) fraction = next;
    else {
      const [a, b] = [unitOf(Math.abs(fraction)), unitOf(Math.abs(value))];
      fraction = (fraction / a) * (value / b);
      exponent += Math.round(Math.log2(a) + Math.log2(b));
    }
  }
  const third = Math.trunc(Math.max(-2400, Math.min(2400, exponent)) / 3);
  return fraction * 2 ** third * 2 ** third * 2 ** Math.max(-1000, Math.min(1000, exponent - 2 * third));
}

/** Deviations from the mean are taken in units in which their squares neither overflow nor vanish. */
function centred(values: Float64Array): { values: Float64Array; centre: number; unit: number } {
  const unit = unitOf(Math.max(extreme(values, 1), -extreme(values, -1)));
  return { values, centre: sumOver(values, values.length) / unit, unit };
}

/** The sum of the products of deviations, corrected for the rounding of the means (Chan, Golub and LeVeque, 1983). */
function comoment(x: ReturnType<typeof centred>, y: ReturnType<typeof centred>): number {
  const products = new CompensatedSum();
  let [sumX, sumY] = [0, 0];
  for (let i = 0; i < x.values.length; i++) {
    const dx = x.values[i] / x.unit - x.centre;
    const dy = y.values[i] / y.unit - y.centre;
    products.add(dx * dy);
    sumX += dx;
    sumY += dy;
  }
  return products.value - (sumX * sumY) / x.values.length;
}

/** A statistic of columns that hold no undefined value, and at least one row. */
export function summarize(name: Statistic, columns: readonly Float64Array[]): number {
  const [values] = columns;
  const n = values.length;
  if (name === 'audit') return n;
  if (name === 'total' || name === 'mean') return sumOver(values, name === 'mean' ? n : 1);
  if (name === 'prod') return product(values);
  if (name === 'min' || name === 'max') return extreme(values, name === 'min' ? -1 : 1);
  const x = centred(values);
  const divisor = name === 'varp' || name === 'stdevp' ? n : n - 1;
  if (name === 'cov' || name === 'corr') {
    const y = centred(columns[1]);
    if (name === 'cov') return (comoment(x, y) / divisor) * x.unit * y.unit;
    return Math.max(-1, Math.min(1, comoment(x, y) / Math.sqrt(comoment(x, x) * comoment(y, y))));
  }
  const variance = Math.max(0, comoment(x, x)) / divisor;
  return name === 'var' || name === 'varp' ? variance * x.unit * x.unit : Math.sqrt(variance) * x.unit;
}
