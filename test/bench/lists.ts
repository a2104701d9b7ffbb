import { agree, runPython } from './measure.js';
import { nudged } from './models.js';
import { figure, record } from './report.js';

const COUNT = 1e7;

/** NumPy is given its array ready made. So is Ordinate in the second row, where sorting has stored it. */
export async function lists() {
  const numpy = runPython('lists.py', COUNT);
  for (const [what, list] of Object.entries({
    'a list that is never stored': `linspace(0, 100, ${COUNT})`,
    'a stored list': `sort(linspace(0, 100, ${COUNT}))`,
  })) {
    const { ms, result } = await nudged(
      (nudge) => `L = ${list}\na = ${1 + nudge}`,
      (run) => run.constants([run.sheet.expression('mean(sin(a L)^2)')].filter((value) => 'op' in value)),
    );
    agree('The mean', result, [numpy.mean], 1e-10);
    record(
      `\`mean(sin(L)^2)\` over 10⁷, ${what}: speed against NumPy`,
      numpy.ms / ms,
      '≥ 2',
      `${figure(ms)} ms against ${figure(numpy.ms)} ms`,
    );
  }
}
