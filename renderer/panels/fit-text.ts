import { formatNumber } from '../../core/format-number.js';
import type { FitReport } from '../../core/plot/findings.js';

export function fitAsJson({ plot, range, ...report }: FitReport): string {
  return `${JSON.stringify([report], null, 2)}\n`;
}

/** Tab-separated, for a spreadsheet. A parameter's name begins with a letter, so it is never a formula. */
export function fitAsTable({ parameters, rss, rSquared, reducedChiSquared }: FitReport): string {
  const cell = (value: number): string => (Number.isNaN(value) ? '' : formatNumber(value));
  const rows = [
    ['Quantity', 'Value', 'Standard error'],
    ...Object.entries(parameters).map(([name, { value, error }]) => [name, cell(value), cell(error)]),
    ['RSS', cell(rss), ''],
    ['R²', cell(rSquared), ''],
    ['Reduced χ²', cell(reducedChiSquared), ''],
  ];
  return rows.map((row) => `${row.join('\t')}\n`).join('');
}
