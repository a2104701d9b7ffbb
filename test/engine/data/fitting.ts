import { expect } from 'vitest';
import { drawPicture } from '../../../electron/plots/draw.js';
import { fitReport } from '../../../electron/plots/fit/report.js';
import { withRun } from '../../support/engine.js';
import { DATA } from './tables.js';

/** The report of the worksheet's last fit, with every warning of its run. */
export async function fit(directory, text, backend?) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const report = await withRun(
    DATA + text,
    (run) =>
      fitReport(
        run.sheet.plots.findLast(({ kind }) => kind === 'fit'),
        run,
      ),
    {
      directory,
      backend,
      onWarning,
    },
  );
  const parameters = Object.values(report.parameters);
  return {
    ...report,
    values: parameters.map((p) => p.value),
    errors: parameters.map((p) => p.error),
    warnings: [...warnings, ...report.warnings],
  };
}

export async function drawn(directory, text) {
  const axis = { min: 0, max: 10, log: false };
  const options = {
    view: { x: axis, y: axis },
    width: 100,
    height: 100,
    pixelRatio: 1,
    detail: 1,
    vector: true,
  };
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const { layers } = await withRun(DATA + text, (run) => drawPicture(run, options), { directory, onWarning });
  return { layers, warnings };
}

export function expectClose(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((value, i) =>
    expect(
      value === expected[i] ? 0 : Math.abs(value / expected[i] - 1),
      `${value} for ${expected[i]}`,
    ).toBeLessThan(tolerance),
  );
}
