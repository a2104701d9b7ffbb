import { dependingOnOrLists } from './dependence.js';
import { SourceError } from './diagnostic.js';
import { bind } from './environment.js';
import type { Lowering } from './lower.js';
import type { Steps } from './steps.js';
import type { Binder, Expression, Statement, Unknown } from './syntax.js';
import { toReal } from './value.js';

interface Equation {
  readonly binder: Binder;
  readonly rate: Expression;
  readonly initial: Expression;
}

/** The system of first order: the unknowns as they were written, then the derivatives that join them. */
export function firstOrder(unknowns: readonly Unknown[]): Equation[] {
  const chains = unknowns.map(({ states, rate }) =>
    states.map((state, order): Equation => {
      const binder = states.at(order + 1)?.binder;
      return { ...state, rate: binder ? { kind: 'local', binder, from: binder.from, to: binder.to } : rate };
    }),
  );
  return [...chains.map(([first]) => first), ...chains.flatMap((chain) => chain.slice(1))];
}

/**
 * A tuple: the variable, its two bounds and where the solution starts, then the variable, rate and
 * starting value of each equation of `firstOrder`.
 */
export function* lowerOde(
  lowering: Lowering,
  { sweep, unknowns, points }: Statement & { kind: 'ode' },
  base = lowering.base,
): Steps {
  const { g } = lowering;
  const equations = firstOrder(unknowns);
  const time = g.variable();
  const variables = equations.map(() => g.variable());
  const inside = equations.reduce(
    (outer, { binder }, i) => bind(outer, binder, variables[i]),
    bind(base, sweep.binder, time),
  );
  const constants = [];
  for (const constant of [sweep.low, sweep.high, ...points]) {
    const value = toReal(g, yield lowering.lower(constant, base), constant);
    constants.push(dependingOnOrLists(lowering, value, [], constant));
  }
  const [low, high, ...starts] = constants;
  const other = starts.findIndex(({ twin }) => twin !== starts[0].twin);
  if (other >= 0)
    throw new SourceError(
      `All starting values must be given at the same ${sweep.binder.name}, written alike.`,
      points[other],
    );
  const items = [time, low, high, starts.at(0) ?? low];
  for (const [i, { rate, initial }] of equations.entries()) {
    items.push(
      variables[i],
      dependingOnOrLists(
        lowering,
        toReal(g, yield lowering.lower(rate, inside), rate),
        [time, ...variables],
        rate,
      ),
      dependingOnOrLists(lowering, toReal(g, yield lowering.lower(initial, base), initial), [], initial),
    );
  }
  return { items };
}
