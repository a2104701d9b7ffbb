import { choose } from '../ir/control.js';
import type { Graph } from '../ir/graph.js';
import type { Node } from '../ir/node.js';
import { callsIn } from './base-cases.js';
import type { Rule } from './base-cases.js';
import { SourceError } from './diagnostic.js';
import { bind } from './environment.js';
import type { Lowering } from './lower.js';
import { compare } from './operations.js';
import type { Steps } from './steps.js';
import type { Binder, Expression, Statement } from './syntax.js';
import { isNode, partsOf, toComplex, withParts } from './value.js';
import type { Scalar, Value } from './value.js';

export type BaseCase = Statement & { kind: 'case' };

interface Match {
  readonly condition: Node;
  readonly value: Scalar;
  /** What each argument must equal, unless it may be anything. */
  readonly wanted: readonly (Scalar | undefined)[];
}

/** When a base case applies to these arguments, and what it then gives. */
export function* matchCase(
  lowering: Lowering,
  { patterns, variables, value }: BaseCase,
  args: readonly Scalar[],
): Generator<Steps, Match, Value> {
  const { g } = lowering;
  let environment = lowering.base;
  let condition = g.always;
  const wanted = [];
  for (const [i, pattern] of patterns.entries()) {
    const variable = variables.find(({ from }) => from === pattern.from);
    if (variable) environment = bind(environment, variable, args[i]);
    const fixed = variable ? undefined : yield* lowering.scalar(pattern, environment);
    if (fixed) condition = g.and(condition, compare(g, '=', args[i], fixed, pattern, false));
    wanted.push(fixed);
  }
  return { condition, wanted, value: yield* lowering.scalar(value, environment) };
}

/** 1 for `n + 1` and -2 for `n - 2`; 0 for anything that is not of that form. */
function stepOf(argument: Expression, parameter: Binder): number {
  if (argument.kind !== 'sum' || argument.rest.length > 1) return 0;
  const { first, rest } = argument;
  const [{ operator, operand }] = rest;
  if (first.kind !== 'local' || first.binder !== parameter || operand.kind !== 'number') return 0;
  return operator === '+' ? operand.value : -operand.value;
}

const stepsOf = ({ name, params, value }: Rule, position: number): number[] =>
  callsIn(value, true).flatMap((call) =>
    call.name === name.name ? stepOf(call.args[position], params[position]) : [],
  );

/** False where an argument has passed every base case and can only move further away. */
function withinReach(g: Graph, rule: Rule, args: readonly Scalar[], matches: readonly Match[]): Node {
  return args.reduce<Node>((all, arg, position) => {
    const ends = matches.map(({ wanted }) => wanted[position]);
    const fixed = (end?: Scalar): end is Node => end !== undefined && isNode(end) && end.free.length === 0;
    if (!isNode(arg) || !ends.every(fixed)) return all;
    const steps = stepsOf(rule, position);
    const last = (op: 'min' | 'max'): Node => ends.reduce((a, b) => g.op(op, a, b));
    if (steps.some((step) => step < 0)) return g.and(all, g.op('le', last('min'), arg));
    return steps.some((step) => step > 0) ? g.and(all, g.op('le', arg, last('max'))) : all;
  }, g.always);
}

/** A function's value: that of a base case that applies, else `general`, which the rule gave. */
export function* withCases(
  lowering: Lowering,
  rule: Rule,
  cases: readonly BaseCase[],
  args: readonly Scalar[],
  general: Scalar,
): Generator<Steps, Scalar, Value> {
  const { g } = lowering;
  const matches: Match[] = [];
  // The most particular case wins.
  for (const each of cases.toSorted((a, b) => a.variables.length - b.variables.length))
    matches.push(yield* matchCase(lowering, each, args));

  const needed = Math.max(...stepsOf(rule, 0).map(Math.abs));
  if (args.length === 1 && Number.isInteger(needed) && needed > cases.length)
    lowering.warnings.add(
      `${rule.name.name} steps by ${needed}, so it needs ${needed} base cases to have a value at every whole number.`,
      rule.name,
    );

  const real = isNode(general) && matches.every(({ value }) => isNode(value));
  const parts = (value: Scalar): Node[] => partsOf(real ? value : toComplex(g, value));
  const reached = choose(g, withinReach(g, rule, args, matches), parts(general), [g.nan, g.nan]);
  return withParts(
    real ? general : toComplex(g, general),
    matches.reduceRight((rest, { condition, value }) => choose(g, condition, parts(value), rest), reached),
  );
}

/** Finds a base case's faults on its own line. `seen` holds the patterns of those before it. */
export function* checkCase(lowering: Lowering, statement: BaseCase, seen: Map<string, BaseCase>): Steps {
  const args = statement.patterns.map(() => lowering.g.variable());
  const { wanted, value } = yield* matchCase(lowering, statement, args);
  const { name } = statement.name;
  const key = JSON.stringify([name, wanted.map((fixed) => fixed && partsOf(fixed).map(({ twin }) => twin))]);
  if ((seen.get(key) ?? statement) !== statement)
    throw new SourceError(`${name} has this base case already.`, statement.name);
  seen.set(key, statement);
  return value;
}
