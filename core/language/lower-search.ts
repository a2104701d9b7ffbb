import { countedLoop } from '../ir/control.js';
import type { Graph } from '../ir/graph.js';
import { postorder } from '../ir/node.js';
import type { Node } from '../ir/node.js';
import { isCondition } from '../ir/operators/index.js';
import { allRoots, search } from '../ir/search/search.js';
import type { Search } from '../ir/search/search.js';
import { LIMITS } from '../limits.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import { bind } from './environment.js';
import type { Environment } from './environment.js';
import type { ExpressionOf, Lowering } from './lower.js';
import type { Steps } from './steps.js';
import type { Expression } from './syntax.js';
import { isNode, toReal } from './value.js';
import type { Value } from './value.js';

/** Leaves out the factors that are never 0, but underflow to it. */
function withoutExponentials(g: Graph, node: Node, depth = 8): Node {
  const { op, args } = node;
  if (op === 'exp') return g.where(g.op('defined', args[0]), g.one);
  if (depth === 0 || (op !== 'mul' && op !== 'div' && op !== 'neg')) return node;
  return g.make(
    op,
    args.map((arg) => withoutExponentials(g, arg, depth - 1)),
  );
}

/** What is 0 where an equation holds. A mere value is set to 0, and a restriction is kept. */
function* residual(
  lowering: Lowering,
  equation: Expression,
  environment: Environment,
): Generator<Steps, Node, Value> {
  const { g } = lowering;
  if (equation.kind === 'group') return yield* residual(lowering, equation.inner, environment);
  const [test, conditions] =
    equation.kind === 'if' && equation.restricts
      ? [equation.args[1], [equation.args[0]]]
      : equation.kind === 'and'
        ? [equation.operands[0], equation.operands.slice(1)]
        : [equation, []];
  let value;
  if (conditions.length > 0) value = yield* residual(lowering, test, environment);
  else if (test.kind === 'compare' && test.rest.length === 1 && test.rest[0].operator === '=') {
    const [left, right] = [test.first, test.rest[0].operand];
    value = toReal(g, yield lowering.lower(left, environment), left);
    value =
      right.kind === 'number' && right.text === '0'
        ? withoutExponentials(g, value)
        : g.op('sub', value, toReal(g, yield lowering.lower(right, environment), right));
  } else {
    const lowered = yield lowering.lower(test, environment);
    if (!isNode(lowered) || !isCondition(lowered.op))
      value = withoutExponentials(g, toReal(g, lowered, test));
    else if (lowered.op === 'eq') value = g.op('sub', ...lowered.args);
    else throw new SourceError('One equation is needed here, such as cos u = u.', test);
  }
  for (const condition of conditions)
    value = g.where(yield* lowering.condition(condition, environment), value);
  return value;
}

function rootList({ g, lists }: Lowering, problem: Search, range: Range): Node {
  if (lists.isList({ items: [problem.value, problem.low, problem.high] }))
    throw new SourceError(
      'roots takes one equation and one range, but this is a list of them. Use solve.',
      range,
    );
  const at = allRoots(g, problem);
  const counter = g.variable();
  const [next] = countedLoop(g, {
    counter,
    low: g.one,
    high: g.constant(LIMITS.roots + 1),
    variables: [],
    starts: [],
    nexts: [],
    until: g.op('not', g.op('defined', at(counter))),
  });
  const count = lists.checked([g.sub(next, g.one)], range);
  if (next.free.length > 0) return lists.of(count, at);
  // They are in order already. As a table they are found once, and not by every kernel that uses them.
  const list = lists.closed({ count, at: (position) => [at(position)] });
  return lists.of(
    count,
    lists.table(`${next.id}`, { method: 'sort', list }, range, () => ({ count, at })).at,
  );
}

/** `solve`, `roots`, and `min`, `max`, `argmin` and `argmax` over a range. */
export function* lowerSearch(
  lowering: Lowering,
  expression: ExpressionOf<'search'>,
  environment: Environment,
): Steps {
  const { g } = lowering;
  const { form, binder, bounds, body } = expression;
  const low = toReal(g, yield lowering.lower(bounds.low, environment), bounds.low);
  const high = toReal(g, yield lowering.lower(bounds.high, environment), bounds.high);
  const variable = g.variable();
  const inner = bind(environment, binder, variable);
  const solves = form === 'solve' || form === 'roots';
  const value = solves
    ? yield* residual(lowering, body, inner)
    : toReal(g, yield lowering.lower(body, inner), body);
  if (solves && !value.free.includes(variable))
    throw new SourceError(`This equation does not depend on ${binder.name}.`, body);
  const calls = postorder([value], ({ free }) => free.includes(variable)).filter(({ op }) => op === 'call');
  if (calls.some(({ imm }) => g.procedures[imm].results.length === 0))
    throw new SourceError(`A function cannot call itself on the variable of its own ${form}.`, body);

  if (form === 'roots') return rootList(lowering, { value, variable, low, high }, expression);
  if (solves) return search(g, 'root', { value, variable, low, high });
  const least = form === 'min' || form === 'argmin' ? value : g.op('neg', value);
  const place = search(g, 'least', { value: least, variable, low, high });
  if (form === 'argmin' || form === 'argmax') return place;
  return g.where(g.op('defined', place), g.substitute([value], new Map([[variable, place]]))[0]);
}
