import { evenlySpaced } from '../../core/scene/view.js';
import { gridProgram } from '../../electron/plots/common/plane.js';
import { sharedArray } from '../../electron/runtime/bands.js';
import { onEngine } from './measure.js';
import { figure, record } from './report.js';

const SIDE = 512;
const out = sharedArray(SIDE * SIDE);

/** A formula, a square on which it stays in range, one on which it does not, and the goal for their ratio. */
const CASES = [
  ['bell curve', '3 x exp(-x^2-y^2)', [-8, 8], [-100, 100], 2],
  ['logistic', '100/(1+exp(-x y))', [-8, 8], [-100, 100], 2],
  ['heat equation', 'sum(n = 1..20, sin(n x) exp(-n^2 y^2/40)/n)', [-8, 8], [-100, 100], 2],
  ['softplus, redone', 'log(1+exp(x y))', [-8, 8], [-100, 100], 10],
  ['Poisson, redone', 'y^x exp(-y)/x!', [1, 100], [1, 1000], 10],
] as const;

/** The least processor time of several runs after a first, in milliseconds. */
function cost(formula: string, [from, to]: readonly [number, number]) {
  return onEngine(`z = ${formula}`, { threads: 1 }, async (run) => {
    const program = gridProgram(run.sheet, [run.sheet.plots[0].value]);
    const axis = evenlySpaced(from, to, SIDE);
    const times = [];
    for (let round = 0; round < 12; round++) {
      const before = process.cpuUsage();
      await run.evaluate(program, { varying: axis, n: SIDE, rows: axis, m: SIDE }, out);
      const { user, system } = process.cpuUsage(before);
      times.push((user + system) / 1000);
    }
    return Math.min(...times.slice(1));
  });
}

export async function range() {
  for (const [name, formula, within, beyond, goal] of CASES) {
    const [plain, strayed] = [await cost(formula, within), await cost(formula, beyond)];
    record(
      `Out of range: ${name}`,
      strayed / plain,
      `≤ ${goal}`,
      `${figure(strayed)} and ${figure(plain)} ms`,
    );
  }
}
