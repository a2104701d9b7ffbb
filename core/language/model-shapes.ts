import { postorder } from '../ir/node.js';
import type { Node } from '../ir/node.js';
import { dependingOn } from './dependence.js';
import { SourceError } from './diagnostic.js';
import { bind } from './environment.js';
import { exposing } from './lists/expose.js';
import { firstOrder, lowerOde } from './lower-ode.js';
import type { ShapeOf } from './plot.js';
import type { Shaper } from './shapes.js';
import type { Names, Statement } from './syntax.js';
import { isNode, partsOf } from './value.js';

export function odeShape(
  shaper: Shaper,
  statement: Statement & { kind: 'ode' },
  index: number,
): ShapeOf<'ode'> {
  const { lowering } = shaper;
  const { definitions, functions, x } = lowering;
  const lowered = functions.settle(
    () => definitions.once(index, () => lowerOde(lowering, statement)),
    statement,
  );
  const [time, low, high, start, ...parts] = partsOf(lowered);
  const equations = firstOrder(statement.unknowns);
  const solutions = equations.map((_, i) => functions.solution(index, i, x));
  shaper.environment = equations.reduce(
    (outer, { binder }, i) => bind(outer, binder, solutions[i]),
    bind(lowering.base, statement.sweep.binder, x),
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

export function fitShape(
  shaper: Shaper,
  statement: Statement & { kind: 'fit' },
  names: Names,
): ShapeOf<'fit'> {
  const { lowering } = shaper;
  const { g } = lowering;
  // Each parameter is lowered as its own node and replaced afterwards, so functions that use it follow too.
  const starts = statement.parameters.map((binder) => {
    if (!names.has(binder.name)) return g.parameter(g.one);
    const start = shaper.lower({ kind: 'reference', ...binder });
    if (isNode(start) && start.op === 'parameter') return start;
    throw new SourceError(`${binder.name} cannot be fitted, as it is not a real constant.`, binder);
  });
  shaper.environment = statement.parameters.reduce(
    (outer, binder, i) => bind(outer, binder, starts[i]),
    lowering.base,
  );
  const [observed, written] = exposing(
    lowering,
    [shaper.real(statement.observed), shaper.real(statement.model)],
    starts,
    statement,
  );
  const [sigma, weights] = [shaper.option('errors'), shaper.option('weights')];
  if (sigma && weights) throw new SourceError('Give errors or weights, not both.', statement);
  const weight = sigma ? g.powi(sigma, -2) : weights;

  const columns = shaper.columns([observed, written, weight]);
  if (columns.length === 0)
    throw new SourceError('A fit needs data, as in: fit d.y ~ a d.x + b for a, b', statement);
  const inputs = columns.map((column) => column.variable);
  dependingOn(lowering, { items: [observed, written, weight ?? observed] }, inputs, statement);

  const variables = starts.map(() => g.variable());
  const replacements = new Map<Node, Node>(starts.map((start, i) => [start, variables[i]]));
  const [model, fixed] = g.substitute([written, observed], replacements);
  if (fixed !== observed)
    throw new SourceError('The parameters belong on the right of the ~.', statement.observed);
  const solves = postorder([model]).some(({ op }) => op === 'lookup');
  const aboutOdes = solves ? ' A parameter inside an ode cannot be fitted.' : '';
  const parameters = statement.parameters.map((binder, i) => {
    if (!model.free.includes(variables[i]))
      throw new SourceError(`The model does not use ${binder.name}.${aboutOdes}`, binder);
    return { name: binder.name, variable: variables[i], start: starts[i] };
  });
  return { kind: 'fit', columns, observed: shaper.confine([observed], inputs)[0], model, parameters, weight };
}
