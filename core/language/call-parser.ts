import { builtins, isVariadic } from '../ir/operators/index.js';
import { LIMITS } from '../limits.js';
import { parseDataForm } from './data-parser.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { listFunction } from './lists/catalogue.js';
import { atListArgument, atListBracket } from './lists/parser.js';
import { lookInside } from './paper-parser.js';
import { formSignature } from './reference.js';
import { isFunction } from './scope.js';
import type { Binder, Bounds, Expression, NameInfo, SearchForm } from './syntax.js';
import { isSymbol } from './token.js';
import type { Token } from './token.js';
import { INVERSES, MODULES } from './vocabulary.js';

export const toBinder = (token: Token): Binder => ({ name: token.text, from: token.from, to: token.to });

/** The `..` of a range that is no list's, where a third dot is a decimal point. */
export function expectDots({ cursor, warn }: ExpressionParser, usage: string): void {
  cursor.expectSymbol('..', usage);
  const end = cursor.peek();
  if (end?.kind !== 'number' || end.from !== cursor.previous.to || !end.text.startsWith('.')) return;
  const fixes = [end.text.slice(1), `0${end.text}`].map((insert) => ({
    title: `End at ${insert}`,
    edit: { from: end.from, to: end.to, insert },
  }));
  warn(`This range ends at ${end.text}, as its third dot is read as a decimal point.`, end, fixes);
}

export function parseBounds(parser: ExpressionParser, usage: string): Bounds {
  const low = parser.sum();
  expectDots(parser, usage);
  return { low, high: parser.sum() };
}

function argumentList(parser: ExpressionParser): Expression[] {
  const { cursor } = parser;
  const state = parser.open();
  const args: Expression[] = [];
  if (!cursor.atSymbol(')')) {
    do args.push(parser.expression());
    while (cursor.acceptSymbol(','));
  }
  parser.close(state);
  return args;
}

function atFunction(parser: ExpressionParser): boolean {
  const token = parser.cursor.peek();
  if (token?.kind !== 'name') return false;
  if (MODULES.includes(token.text) && isSymbol(parser.cursor.peek(1), '.')) return true;
  return isFunction(parser.meaningAhead() ?? parser.scope.resolveLoosely(token.text));
}

/** The `2x` of `sin 2x cos x`. A bracket set apart from a variable starts a new factor: `sin x (1 + x)`. */
function bareArgument(parser: ExpressionParser): Expression {
  const { cursor } = parser;
  const first = parser.nested();
  const rest: { operator: ' '; operand: Expression }[] = [];
  for (let last = first; parser.atFactor() && !atFunction(parser);) {
    const apart = cursor.atSymbol('(') && cursor.peek()?.from !== cursor.previous.to;
    if (apart && last.kind !== 'number' && last.kind !== 'constant') break;
    last = parser.factor();
    rest.push({ operator: ' ', operand: last });
  }
  return rest.length > 0 ? { kind: 'product', first, rest, ...cursor.since(first) } : first;
}

function isMinusOne(exponent: Expression): boolean {
  const inner = exponent.kind === 'group' ? exponent.inner : exponent;
  return inner.kind === 'negate' && inner.operand.kind === 'number' && inner.operand.value === 1;
}

function checkArity(name: string, defined: NameInfo | undefined, count: number, range: Range): void {
  const builtin = defined ? undefined : builtins.get(name);
  const ofLists = defined ? undefined : listFunction(name === 'sum' || name === 'prod' ? 'total' : name);
  const arity = builtin?.arity ?? ofLists?.arity ?? defined?.params.length ?? 0;
  const [least, most] =
    builtin && isVariadic(builtin) ? [1, Infinity] : typeof arity === 'number' ? [arity, arity] : arity;
  if (count >= least && count <= most) return;
  const wanted =
    most === Infinity ? `at least ${least}` : least === most ? `${least}` : `${least} or ${most}`;
  const signature =
    builtin?.help.signature ?? ofLists?.signature ?? `${name}(${defined?.params.join(', ') ?? ''})`;
  throw new SourceError(
    `${name} takes ${wanted} argument${wanted.endsWith('1') ? '' : 's'}, not ${count}: ${signature}.`,
    range,
  );
}

/** The exponent of `sin^2 x`: one primary, so that the argument is not taken for a factor of it. */
function functionPower(parser: ExpressionParser): Expression {
  const { cursor } = parser;
  const sign = cursor.atSymbol('-') ? cursor.take() : undefined;
  if (atFunction(parser)) throw cursor.expected('a number', 'sin^2(x)');
  const operand = parser.primary();
  return sign ? { kind: 'negate', operand, ...cursor.since(sign) } : operand;
}

/** Whether `(u = a..b` comes next. */
function atRange(parser: ExpressionParser): boolean {
  const { cursor } = parser;
  if (!cursor.atSymbol('(') || cursor.peek(1)?.kind !== 'name' || !isSymbol(cursor.peek(2), '='))
    return false;
  return lookInside(parser, 0).inside.some((token) => isSymbol(token, '..'));
}

const isSearch = (form: string): form is SearchForm => /^(solve|roots|(arg)?(min|max))$/.test(form);

interface CallHead {
  readonly name: string;
  readonly primes: number;
  readonly exponent?: Expression;
}

// These three are apart from `parseCall` to keep its frame small: `sin sin … x` has one on the stack for each.

function parseHead(
  parser: ExpressionParser,
  written: string,
  defined: NameInfo | undefined,
  start: Range,
): CallHead {
  const { cursor } = parser;
  let name = written;
  let primes = 0;
  while (cursor.acceptSymbol("'")) primes++;
  if (primes > LIMITS.derivativeOrder)
    throw new SourceError(`Derivatives go up to order ${LIMITS.derivativeOrder}.`, cursor.since(start));
  let exponent = cursor.acceptSymbol('^') ? functionPower(parser) : undefined;
  if (exponent && isMinusOne(exponent)) {
    const inverse = defined ? undefined : INVERSES.get(name);
    if (!inverse)
      throw new SourceError(
        `${name}^-1 could be an inverse or a reciprocal. Write 1/${name}(…) for the reciprocal.`,
        cursor.since(start),
      );
    [name, exponent] = [inverse, undefined];
  }
  return { name, primes, exponent };
}

const withoutArgument = (name: string, range: Range): SourceError =>
  new SourceError(`${name} is a function. Give it an argument, as in ${name}(x).`, range);

function callOf(
  { name, primes, exponent }: CallHead,
  defined: NameInfo | undefined,
  args: Expression[],
  range: Range,
): Expression {
  checkArity(name, defined, args.length, range);
  if (primes > 0 && args.length !== 1)
    throw new SourceError(
      'A prime needs a function of one argument. Use diff(expression, x) for others.',
      range,
    );
  const call: Expression = {
    kind: 'call',
    name,
    builtin: !defined,
    primes,
    args,
    from: range.from,
    to: range.to,
  };
  return exponent ? { kind: 'power', base: call, exponent, ...range } : call;
}

/** What follows a function's name: primes, a power, and arguments with or without brackets. */
export function parseCall(
  parser: ExpressionParser,
  written: string,
  defined: NameInfo | undefined,
  start: Range,
): Expression {
  const { cursor } = parser;
  if (!defined && (written === 'min' || written === 'max') && atRange(parser))
    return parseForm(parser, written, start);
  const head = parseHead(parser, written, defined, start);
  let args;
  if (atListBracket(cursor)) args = [parser.primary()];
  else if (cursor.acceptSymbol('(')) args = argumentList(parser);
  else if (parser.atFactor() || cursor.atSymbol('-')) args = [bareArgument(parser)];
  else throw withoutArgument(head.name, cursor.since(start));
  return callOf(head, defined, args, cursor.since(start));
}

/** `if`, the loops, `integral`, `diff` and the searches, after their name. */
export function parseForm(parser: ExpressionParser, form: string, start: Range): Expression {
  const { cursor, scope } = parser;
  if ((form === 'sum' || form === 'prod') && atListArgument(cursor))
    return parseCall(parser, form, undefined, start);
  if (form === 'date' || form === 'grid') return parseDataForm(parser, form, start);
  const usage = formSignature(form);
  cursor.expectSymbol('(', usage);
  if (form === 'if' || form === 'diff') {
    const args = argumentList(parser);
    const range = cursor.since(start);
    if (form === 'if' && args.length >= 2) return { kind: 'if', args, ...range };
    if (form === 'diff' && args.length === 2)
      return { kind: 'diff', body: args[0], variable: args[1], ...range };
    throw new SourceError(`${form} has the wrong number of arguments. Write it as: ${usage}`, range);
  }

  const state = parser.open();
  const binder = toBinder(cursor.expectKind('name', usage));
  cursor.expectSymbol('=', usage);
  const argument = (): Expression => {
    cursor.expectSymbol(',', usage);
    return parser.expression();
  };
  const finish = (): Range => {
    scope.locals.pop();
    parser.close(state);
    return cursor.since(start);
  };
  if (form === 'sum' || form === 'prod' || form === 'integral') {
    const bounds = parseBounds(parser, usage);
    scope.locals.push(binder);
    return { kind: 'over', form, binder, bounds, body: argument(), ...finish() };
  }
  if (isSearch(form)) {
    const bounds = parseBounds(parser, usage);
    scope.locals.push(binder);
    return { kind: 'search', form, binder, bounds, body: argument(), ...finish() };
  }
  const first = parser.expression();
  const count = argument();
  scope.locals.push(binder);
  const next = argument();
  const test = form === 'escape' ? argument() : undefined;
  return { kind: 'iterate', binder, start: first, count, next, test, ...finish() };
}
