import { toProgram } from '../../core/ir/program.js';
import { evenlySpaced } from '../../core/scene/view.js';
import { agree, best, onEngine, runPython } from './measure.js';
import { figure, record } from './report.js';

const COUNT = 10_000;

/** peers/searches.py has the same. */
const CURVES = {
  solve: ['y = solve(u = x - 1..x + 1, u - 0.9sin u = x)', "SciPy's `brentq`"],
  min: ['y = min(u = 0..30, (u - x)^2 + cos u)', "SciPy's `minimize_scalar`"],
  recursion: ['F(0) = 0\nF(1) = x\nF(n) = F(n-1) + F(n-2)\ny = F(60)', "Python's `cache`"],
};

/** Curves that search or recurse at every point. */
export async function searches() {
  const python = runPython('searches.py', COUNT);
  const inputs = { varying: evenlySpaced(1, 23, COUNT), n: COUNT, m: 1 };
  for (const [name, [text, peer]] of Object.entries(CURVES)) {
    const ms = await onEngine(text, { threads: 1 }, async (run) => {
      const { graph, x, plots } = run.sheet;
      const program = toProgram(graph, { varying: [x], outputs: [plots[0].value] });
      agree(name, [...(await run.evaluate(program, inputs))], python[name][1], 1e-8);
      return best(() => run.evaluate(program, inputs));
    });
    record(
      `A curve by ${name}: speed against ${peer}`,
      python[name][0] / ms,
      '≥ 1',
      `${figure(ms)} ms; ${figure(python[name][0])} ms`,
    );
  }
}
