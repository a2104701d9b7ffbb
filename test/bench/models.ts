import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkWorksheet } from '../../core/language/check.js';
import { fitReport } from '../../electron/plots/fit/report.js';
import { solutionTables } from '../../electron/plots/ode/solution-tables.js';
import { Engine } from '../../electron/session/engine.js';
import type { SheetRun } from '../../electron/session/sheet-run.js';
import { agree, best, fastestOf, runPython, scratch, timeOrdinate } from './measure.js';
import { figure, record } from './report.js';

/** Each run nudges a number, as a slider would: the kernel is reused, and no earlier result is. */
export async function nudged<T>(text: (nudge: number) => string, work: (run: SheetRun) => Promise<T>) {
  const engine = new Engine({ backend: 'c', threads: 1 });
  let [count, result] = [0, undefined as T];
  const ms = await best(
    async () =>
      (result = await work(engine.start(checkWorksheet(text(1e-14 * count++)), { directory: scratch }))),
  );
  await engine.dispose();
  return { ms, result };
}

export async function ode() {
  const [end, tolerance, at] = [100, 1e-10, 5];
  const { ms, result } = await nudged(
    (nudge) =>
      `ode x' = 10(y - x), y' = x(28 - z) - y, z' = x y - 8/3 z from x = ${1 + nudge}, y = 1, z = 1 for t in 0..${end} with tolerance ${tolerance}`,
    async (run) => {
      const [plot] = run.sheet.plots;
      if (plot.kind === 'ode') await solutionTables(plot, run);
      return run.constants(
        ['x', 'y', 'z']
          .map((name) => run.sheet.expression(`${name}(${at})`))
          .filter((value) => 'op' in value),
      );
    },
  );
  const scipy = runPython('lorenz.py', end, tolerance, at);
  agree('Lorenz', result, scipy.state, 1e-5);
  record(
    "Lorenz: speed against SciPy's `solve_ivp`",
    scipy.ms / ms,
    '≥ 10',
    `${figure(ms)} ms; ${scipy.method} ${figure(scipy.ms)} ms`,
  );
}

function writeMeasurements(rows: number) {
  const path = join(scratch, `run-${rows}.csv`);
  const lines = Array.from({ length: rows }, (_, k) => {
    const t = (10 * k) / rows;
    return `${t.toFixed(6)},${(2.5 * Math.exp(-0.4 * t) * Math.cos(3 * t) + 0.2 + 0.05 * Math.sin(k * k)).toFixed(6)}`;
  });
  writeFileSync(path, `t,v\n${lines.join('\n')}\n`);
  return path;
}

export async function data() {
  const [few, small, large] = [10, 1e5, 1e6].map(writeMeasurements);
  // What starting up takes is left out, as it would hide the growth.
  const [base, ...sizes] = [few, small, large].map((path) =>
    fastestOf(3, () => timeOrdinate(['data', path, '-o', 'clean.csv'])),
  );
  const [[msA, msB], [mbA, mbB]] = (['ms', 'megabytes'] as const).map((unit) =>
    sizes.map((size) => size[unit] - base[unit]),
  );
  record('Import of 10⁶ rows against 10⁵: time', msB / msA, '≤ 12', `${figure(msB)} ms`);
  record('The same: memory', mbB / mbA, '≤ 12', `${figure(mbB)} MB`);

  const { ms, result } = await nudged(
    (nudge) =>
      `data d = "${large}"\nA = ${2 + nudge}\nk = 0.5\nw = 2.8\nc = 0\nfit d.v ~ A exp(-k d.t) cos(w d.t) + c for A, k, w, c`,
    (run) => fitReport(run.sheet.plots.filter((plot) => plot.kind === 'fit')[0], run),
  );
  const scipy = runPython('fit.py', large);
  agree(
    'The fit',
    Object.values(result.parameters).map(({ value }) => value),
    scipy.values,
    1e-6,
  );
  record(
    "Fit of 10⁶ rows: speed against SciPy's `curve_fit`",
    scipy.ms / ms,
    '≥ 3',
    `${figure(ms)} ms against ${figure(scipy.ms)} ms`,
  );
}
