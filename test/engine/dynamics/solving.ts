import { expect } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { solutionOf } from '../../../electron/plots/ode/solution-tables.js';
import { withRun } from '../../support/engine.js';

/** `count` times strictly inside a range, at no round fractions of it. */
export const timesIn = (low, high, count = 97) =>
  Array.from({ length: count }, (_, i) => low + ((high - low) * (i + 0.618)) / count);

/** Solves the worksheet's last ode, and reads its unknowns as formulas would. */
export function solve(text, times, options = {}) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning.message);
  return withRun(
    text,
    async (run) => {
      const { graph, x, plots } = run.sheet;
      const plot = plots.findLast(({ kind }) => kind === 'ode');
      const program = toProgram(graph, {
        varying: [x],
        outputs: plot.unknowns.map(({ solution }) => solution),
      });
      const n = times.length;
      const flat = await run.evaluate(program, { varying: Float64Array.from(times), n, m: 1 });
      const values = plot.unknowns.map((_, k) => [...flat.subarray(k * n, (k + 1) * n)]);
      const { legs, tables } = await solutionOf(plot, run);
      return { ...legs[0], tables, values, warnings };
    },
    { backend: 'portable', ...options, onWarning },
  );
}

/** The error is relative to the exact value, or to `floor` where that is greater. */
export function expectWithin(actual, exact, tolerance = 1e-6, floor = 0) {
  const errors = exact.map((value, i) =>
    actual[i] === value ? 0 : Math.abs(actual[i] - value) / Math.max(Math.abs(value), floor),
  );
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}
