import { toProgram } from '../../core/ir/program.js';
import { evenlySpaced } from '../../core/scene/view.js';
import { agree, best, onEngine, runPython } from './measure.js';
import { figure, record } from './report.js';

const COUNT = 1000;

/** peers/quad.py has the same. */
const INTEGRALS = {
  window: 't = 0..24, if(x < t < x + 0.001, 3000, t)',
  line: 't = 0..24, 1 + 1e4 exp(-((t - x)/1e-4)^2)',
  tail: 't = 0..inf, t^2 exp(-t/x)',
};

/** Curves of integrals that even panels cannot do. */
export async function integrals() {
  const scipy = runPython('quad.py', COUNT);
  const inputs = { varying: evenlySpaced(1, 23, COUNT), n: COUNT, m: 1 };
  for (const [name, inside] of Object.entries(INTEGRALS)) {
    const ms = await onEngine(`y = integral(${inside})`, { threads: 1 }, async (run) => {
      const { graph, x, plots } = run.sheet;
      const program = toProgram(graph, { varying: [x], outputs: [plots[0].value] });
      agree(name, [...(await run.evaluate(program, inputs))], scipy[name][1], 1e-9);
      return best(() => run.evaluate(program, inputs));
    });
    record(
      `Integral of a ${name}: speed against SciPy's \`quad\``,
      scipy[name][0] / ms,
      '≥ 1',
      `${figure(ms)} ms; ${figure(scipy[name][0])} ms`,
    );
  }
}
