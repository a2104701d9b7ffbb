import { headerLine, textCell } from '../../core/export/cells.js';
import { formatFixed, formatMeasurement, formatNumber } from '../../core/format-number.js';
import type { FitReport } from '../../core/plot/findings.js';
import { plural } from '../data/import-log.js';

export interface TitledFit extends Omit<FitReport, 'plot' | 'range'> {
  readonly fit: string;
  readonly line: number;
}

const rounded = (value: number, digits: number): string => formatNumber(Number(value.toPrecision(digits)));

function correlationLines({ parameters, correlations }: TitledFit): string[] {
  const names = Object.keys(parameters);
  const pairs = names.flatMap((name, i) =>
    names
      .slice(0, i)
      .flatMap((other, j) =>
        Number.isNaN(correlations[i][j]) ? [] : `${other}–${name} ${formatFixed(correlations[i][j], 3)}`,
      ),
  );
  return pairs.length > 0 ? [`Correlations: ${pairs.join(', ')}`] : [];
}

function summary(report: TitledFit): string {
  const { fit, converged, parameters, rss, rSquared, observations, iterations, reducedChiSquared } = report;
  const rows = Object.entries(parameters).map(([name, { value, error }]) => ({
    name,
    value: rounded(value, 10),
    error,
  }));
  const [names, values] = (['name', 'value'] as const).map((key) =>
    Math.max(...rows.map((row) => row[key].length)),
  );
  const lines = rows.map(({ name, value, error }) => {
    const spread = Number.isNaN(error) ? '' : ` ± ${rounded(error, 4)}`;
    return `${name.padEnd(names)} = ${value.padEnd(values)}${spread}`.trimEnd();
  });
  if (!Number.isNaN(rss)) lines.push(`RSS = ${rounded(rss, 10)}, R² = ${rounded(rSquared, 10)}`);
  lines.push(
    `${plural(observations, 'row')}, ${converged ? 'converged' : 'NOT CONVERGED'} after ${plural(iterations, 'step')}`,
  );
  if (converged && !Number.isNaN(reducedChiSquared)) {
    const quoted = Object.entries(parameters).map(
      ([name, { value, error }]) => `${name} ${formatMeasurement(value, error)}`,
    );
    lines.push(
      `To quote: ${quoted.join(', ')}`,
      `Reduced χ²: ${rounded(reducedChiSquared, 4)}`,
      ...correlationLines(report),
    );
  }
  lines.push(...report.warnings.map((warning) => `WARNING: ${warning}`));
  return `${[fit, ...lines].join('\n  ')}\n`;
}

function csvRows({ fit, converged, parameters, rss, rSquared, observations }: TitledFit): string[] {
  return Object.entries(parameters).map(([name, { value, error }]) => {
    const numbers = [value, error, rss, rSquared, observations].map((number) =>
      Number.isNaN(number) ? '' : formatNumber(number),
    );
    return `${[textCell(fit, ','), name, ...numbers, converged].join()}\n`;
  });
}

const CSV_HEADERS = ['fit', 'parameter', 'value', 'error', 'rss', 'rSquared', 'observations', 'converged'];

export const FIT_FORMATS = {
  text: (fits: readonly TitledFit[]): string => fits.map(summary).join('\n'),
  json: (fits: readonly TitledFit[]): string => `${JSON.stringify(fits, null, 2)}\n`,
  csv: (fits: readonly TitledFit[]): string => headerLine(CSV_HEADERS, ',') + fits.flatMap(csvRows).join(''),
};
