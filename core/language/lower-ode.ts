import { dependingOn } from './dependence.js';
import { bind } from './environment.js';
import type { Lowering } from './lower.js';
import type { Steps } from './steps.js';
import type { Statement } from './syntax.js';
import { toReal } from './value.js';

/** A tuple: the variable and its two bounds, then each unknown's variable, rate and starting value. */
export function* lowerOde(lowering: Lowering, { sweep, unknowns }: Statement & { kind: 'ode' }): Steps {
  const { g, base } = lowering;
  const time = g.variable();
  const variables = unknowns.map(() => g.variable());
  const inside = unknowns.reduce(
    (outer, { binder }, i) => bind(outer, binder, variables[i]),
    bind(base, sweep.binder, time),
  );
  const items = [time];
  for (const bound of [sweep.low, sweep.high]) {
    items.push(dependingOn(lowering, toReal(g, yield lowering.lower(bound, base), bound), [], bound));
  }
  for (const [i, { rate, initial }] of unknowns.entries()) {
    items.push(
      variables[i],
      dependingOn(lowering, toReal(g, yield lowering.lower(rate, inside), rate), [time, ...variables], rate),
      dependingOn(lowering, toReal(g, yield lowering.lower(initial, base), initial), [], initial),
    );
  }
  return { items };
}
