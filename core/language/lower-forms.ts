import { countedLoop } from '../ir/control.js';
import { rawDerivative } from '../ir/derivative.js';
import type { Graph } from '../ir/graph.js';
import { isConstant } from '../ir/node.js';
import type { Node } from '../ir/node.js';
import { SourceError } from './diagnostic.js';
import { bind, withCoordinate } from './environment.js';
import type { Environment } from './environment.js';
import { exposing } from './lists/expose.js';
import type { ExpressionOf, Lowering } from './lower.js';
import { applyOperator } from './operations.js';
import type { Steps } from './steps.js';
import {
  isNode,
  partsOf,
  substituted,
  toComplex,
  toCondition,
  toReal,
  toScalar,
  withParts,
} from './value.js';
import type { Scalar, Value } from './value.js';

export function variablesLike(g: Graph, value: Scalar): Scalar {
  return withParts(
    value,
    partsOf(value).map(() => g.variable()),
  );
}

/** `sum`, `prod` and `integral`. */
export function* lowerOver(
  lowering: Lowering,
  { form, binder, bounds, body }: ExpressionOf<'over'>,
  environment: Environment,
): Steps {
  const { g } = lowering;
  const low = toReal(g, yield lowering.lower(bounds.low, environment), bounds.low);
  const high = toReal(g, yield lowering.lower(bounds.high, environment), bounds.high);
  const counter = g.variable();
  const term = yield* lowering.scalar(body, bind(environment, binder, counter));
  if (form === 'integral') {
    return withParts(
      term,
      partsOf(term).map((part) =>
        isConstant(part, 0) ? part : g.op('integral', g.always, counter, part, low, high),
      ),
    );
  }
  if (isConstant(high, Infinity))
    throw new SourceError(`${form} needs a finite number of terms.`, bounds.high);
  const total = variablesLike(g, term);
  const start = form === 'sum' ? g.zero : g.one;
  const nexts = partsOf(applyOperator(g, form === 'sum' ? 'add' : 'mul', [total, term], body));
  const starts = isNode(term) ? [start] : [start, g.zero];
  return withParts(
    term,
    countedLoop(g, { counter, low, high, variables: partsOf(total), starts, nexts }).slice(1),
  );
}

/** `iterate` and `escape`. The variable is complex if its start or its next value is. */
export function* lowerIterate(
  lowering: Lowering,
  form: ExpressionOf<'iterate'>,
  environment: Environment,
): Steps {
  const { g } = lowering;
  let start = yield* lowering.scalar(form.start, environment);
  const count = toReal(g, yield lowering.lower(form.count, environment), form.count);
  if (isConstant(count, Infinity)) throw new SourceError('The number of steps must be finite.', form.count);
  for (;;) {
    const state = variablesLike(g, start);
    const inner = bind(environment, form.binder, state);
    const next = yield* lowering.scalar(form.next, inner);
    if (isNode(start) && !isNode(next)) {
      start = toComplex(g, start);
      continue;
    }
    const { test } = form;
    const until =
      test &&
      toCondition(
        g,
        yield test.kind === 'compare' ? lowering.comparison(test, inner, true) : lowering.lower(test, inner),
        test,
      );
    const [steps, ...finals] = countedLoop(g, {
      counter: g.variable(),
      low: g.zero,
      high: g.op('sub', count, g.one),
      variables: partsOf(state),
      starts: partsOf(start),
      nexts: partsOf(isNode(start) ? next : toComplex(g, next)),
      until,
    });
    return until ? steps : withParts(start, finals);
  }
}

/** Undefined wherever the value or a lower derivative is. */
function differentiate(g: Graph, value: Scalar, variable: Node, order: number): Scalar {
  const parts = partsOf(value).map((part) => {
    let defined = g.always;
    let slope = part;
    for (let i = 0; i < order; i++) {
      defined = g.and(defined, g.op('defined', slope));
      slope = rawDerivative(g, slope, variable);
    }
    return g.where(defined, slope);
  });
  return withParts(value, parts);
}

/** Differentiates what `body` makes of a stand-in for `point`. A complex point moves along the real axis. */
function* slopeAt(
  g: Graph,
  point: Scalar,
  order: number,
  body: (standIn: Scalar) => Generator<Steps, Scalar, Value>,
): Steps {
  const standIn = variablesLike(g, point);
  const variables = partsOf(standIn);
  const slope = differentiate(g, yield* body(standIn), variables[0], order);
  return substituted(g, slope, new Map(partsOf(point).map((part, i) => [variables[i], part])));
}

export function* lowerPrimes(
  lowering: Lowering,
  call: ExpressionOf<'call'>,
  environment: Environment,
): Steps {
  const { g } = lowering;
  const point = yield* lowering.scalar(call.args[0], environment);
  const solved = call.builtin ? undefined : lowering.functions.solvedDerivative(call.name, call.primes, call);
  return yield* slopeAt(g, point, call.primes - (solved?.order ?? 0), function* (standIn) {
    const value = toScalar(g, yield lowering.apply(call, [standIn], environment), call);
    return solved ? solved.at(toReal(g, standIn, call)) : value;
  });
}

export function* lowerDiff(
  lowering: Lowering,
  { body, variable }: ExpressionOf<'diff'>,
  environment: Environment,
): Steps {
  const { g } = lowering;
  const point = yield* lowering.scalar(variable, environment);
  if (variable.kind === 'local') {
    return yield* slopeAt(g, point, 1, (standIn) =>
      lowering.scalar(body, bind(environment, variable.binder, standIn)),
    );
  }
  if (variable.kind === 'reference' && isNode(point) && point.op === 'parameter') {
    const value = yield* lowering.scalar(body, environment);
    return differentiate(g, withParts(value, exposing(lowering, partsOf(value), [point], body)), point, 1);
  }
  if (variable.kind !== 'coordinate')
    throw new SourceError('The second argument of diff is the name of a variable or a parameter.', variable);
  return yield* slopeAt(g, point, 1, (standIn) =>
    lowering.scalar(body, withCoordinate(environment, variable.name, standIn)),
  );
}
