// `u(0) = 1` is a base case if the rule for u would never end without it. Beside any other function it
// is an equation, as it has always been.

import { toBinder } from './call-parser.js';
import { SourceError } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { outermost } from './heads.js';
import type { Expression, NameInfo, Statement, StatementBody } from './syntax.js';
import { isSymbol } from './token.js';
import type { Token } from './token.js';

export type Rule = Statement & { kind: 'function' };
type Call = Expression & { kind: 'call' };

/** The `=` of a line that reads `name(…) = …`. */
export function equalsAfterCall(tokens: readonly Token[]): Token | undefined {
  if (tokens[0].kind !== 'name' || !isSymbol(tokens[1], '(')) return undefined;
  const next = outermost(tokens, () => true).at(2);
  return next !== undefined && isSymbol(tokens[next], '=') ? tokens[next] : undefined;
}

/** The parts of an expression that are evaluated whatever its conditions say, and the others. */
function partsOf(expression: Expression): [always: readonly Expression[], maybe?: readonly Expression[]] {
  if ('rest' in expression) return [[expression.first, ...expression.rest.map(({ operand }) => operand)]];
  if ('operands' in expression) return [expression.operands.slice(0, 1), expression.operands.slice(1)];
  if ('bounds' in expression) return [[expression.bounds.low, expression.bounds.high], [expression.body]];
  const { kind } = expression;
  if (kind === 'if') return [expression.args.slice(0, 1), expression.args.slice(1)];
  if (kind === 'iterate') return [[expression.start, expression.count], [expression.next]];
  if (kind === 'power') return [[expression.base, expression.exponent]];
  if (kind === 'call') return [expression.args];
  if (kind === 'diff') return [[expression.body]];
  if (kind === 'group') return [[expression.inner]];
  return [kind === 'negate' || kind === 'not' ? [expression.operand] : []];
}

/** The calls of the worksheet's functions. With `sure`, only those that no condition or loop may skip. */
export function callsIn(root: Expression, sure = false): Call[] {
  const all = new Set([root]);
  for (const expression of all) {
    const [always, maybe = []] = partsOf(expression);
    for (const part of sure ? always : [...always, ...maybe]) all.add(part);
  }
  return [...all].filter((part): part is Call => part.kind === 'call' && !part.builtin);
}

/** Whether every choice of branches calls one of these. Neither a loop's range nor a restriction is a choice. */
function alwaysCalls(expression: Expression, names: ReadonlySet<string>): boolean {
  const calls = (part: Expression): boolean => alwaysCalls(part, names);
  if (expression.kind === 'call' && !expression.builtin && names.has(expression.name)) return true;
  if (expression.kind !== 'if' || expression.restricts) {
    const [always, maybe = []] = partsOf(expression);
    return always.some(calls) || (!('operands' in expression) && maybe.some(calls));
  }
  const { args } = expression;
  for (let at = 0; at < args.length; at++) {
    const isValue = at % 2 === 1;
    if (calls(args[at]) !== isValue) return !isValue;
  }
  return false;
}

/** Those of `wanted` that call themselves, with no condition to end it. */
export function endlessFunctions(rules: ReadonlyMap<string, Rule>, wanted: Iterable<string>): string[] {
  const callees = new Map(
    [...rules].map(([name, { value }]) => [name, callsIn(value).map(({ name }) => name)]),
  );
  const callers = new Map<string, string[]>([...rules.keys()].map((name) => [name, []]));
  for (const [caller, called] of callees) for (const name of called) callers.get(name)?.push(caller);

  const endless = new Set(rules.keys());
  const suspects = [...endless];
  for (let name = suspects.pop(); name !== undefined; name = suspects.pop()) {
    const rule = rules.get(name);
    if (!rule || !endless.has(name) || alwaysCalls(rule.value, endless)) continue;
    endless.delete(name);
    for (const caller of callers.get(name) ?? []) suspects.push(caller);
  }
  return [...wanted].filter((name) => {
    if (!endless.has(name)) return false;
    const reached = new Set(callees.get(name));
    for (const called of reached) for (const further of callees.get(called) ?? []) reached.add(further);
    return reached.has(name);
  });
}

/** An argument that is a parameter of the rule, or an unknown name, stands for any value: `C(n, 0) = 1`. */
export function parseBaseCase(parser: ExpressionParser, rule: NameInfo): StatementBody {
  const { cursor, scope } = parser;
  const name = toBinder(cursor.take());
  cursor.take();
  const state = parser.open();
  const patterns: Expression[] = [];
  const variables = [];
  do {
    const token = cursor.peek();
    const alone = token?.kind === 'name' && [',', ')'].some((text) => isSymbol(cursor.peek(1), text));
    const known = alone ? scope.resolve(token.text)?.kind : undefined;
    if (
      alone &&
      known !== 'local' &&
      (!known || known === 'coordinate' || rule.params.includes(token.text))
    ) {
      variables.push(toBinder(token));
      scope.locals.push(variables[variables.length - 1]);
    }
    patterns.push(parser.sum());
  } while (cursor.acceptSymbol(','));
  parser.close(state);
  if (patterns.length !== rule.params.length)
    throw new SourceError(
      `A base case has as many arguments as its rule, ${name.name}(${rule.params.join(', ')}).`,
      cursor.since(name),
    );
  cursor.take();
  return { kind: 'case', name, patterns, variables, value: parser.expression() };
}
