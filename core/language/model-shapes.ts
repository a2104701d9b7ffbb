import { bind } from './environment.js';
import { firstOrder, lowerOde } from './lower-ode.js';
import type { ShapeOf } from './plot.js';
import type { Shaper } from './shapes.js';
import type { Statement } from './syntax.js';
import { partsOf } from './value.js';

export function odeShape(
  shaper: Shaper,
  statement: Statement & { kind: 'ode' },
  index: number,
): ShapeOf<'ode'> {
  const { lowering } = shaper;
  const { definitions, functions, x } = lowering;
  const lowered = functions.settle(
    () =>
      statement.each
        ? lowerOde(lowering, statement, shaper.outer)
        : definitions.once(index, () => lowerOde(lowering, statement)),
    statement,
  );
  const [time, low, high, start, ...parts] = partsOf(lowered);
  const equations = firstOrder(statement.unknowns);
  const solutions = equations.map((_, i) => functions.solution(index, i, x));
  shaper.environment = equations.reduce(
    (outer, { binder }, i) => bind(outer, binder, solutions[i]),
    bind(shaper.outer, statement.sweep.binder, x),
  );
  const shown = shaper.confine(solutions, [x]);
  return {
    kind: 'ode',
    sweep: { name: statement.sweep.binder.name, variable: time, low, high },
    start,
    drawn: statement.unknowns.length,
    unknowns: equations.map(({ binder }, i) => {
      const [variable, rate, initial] = parts.slice(3 * i);
      return { name: binder.name, variable, rate, initial, solution: shown[i] };
    }),
  };
}
