// Notation that is read as on paper: braces, `d/dx` and `a mod b`.

import { SourceError, span } from './diagnostic.js';
import type { Fix, Range } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { checkOrder, leibnizAt } from './leibniz.js';
import type { Expression } from './syntax.js';
import { bracketStep, isSymbol, isWord } from './token.js';
import type { Token } from './token.js';
import { CLAUSE_WORDS } from './vocabulary.js';

export function isCondition(expression: Expression): boolean {
  while (expression.kind === 'group') expression = expression.inner;
  return ['compare', 'and', 'or', 'not'].includes(expression.kind);
}

/** The tokens directly inside the bracket `start` tokens on, and how far on the token after it is. */
export function lookInside({ cursor }: ExpressionParser, start: number): { inside: Token[]; after: number } {
  const inside = [];
  let after = start + 1;
  for (let depth = 1, token = cursor.peek(after); token && depth > 0; token = cursor.peek(++after)) {
    if (depth === 1) inside.push(token);
    depth += bracketStep(token);
  }
  return { inside, after };
}

/** Whether `{condition}` comes next and ends an expression, all of which it then restricts. */
export function atRestriction(parser: ExpressionParser): boolean {
  const { cursor } = parser;
  let ahead = 0;
  while (isSymbol(cursor.peek(ahead), '{')) {
    const { inside, after } = lookInside(parser, ahead);
    if (inside.some((token) => isSymbol(token, ':'))) return false;
    ahead = after;
  }
  if (ahead === 0) return false;
  const next = cursor.peek(ahead);
  if (next?.kind === 'name')
    return (
      (CLAUSE_WORDS.includes(next.text) && !isWord(next, 'and') && !isWord(next, 'or')) || parser.endsAt(next)
    );
  return !next || bracketStep(next) < 0 || isSymbol(next, ',');
}

interface Branch {
  readonly test: Expression;
  readonly value?: Expression;
}

function readBranches(parser: ExpressionParser): Branch[] {
  const { cursor } = parser;
  cursor.take();
  const state = parser.open();
  const branches: Branch[] = [];
  do {
    const test = parser.expression();
    branches.push({ test, value: cursor.acceptSymbol(':') ? parser.expression() : undefined });
  } while (cursor.acceptSymbol(','));
  parser.close(state, '}');
  return branches;
}

const needsCondition = (range: Range): SourceError =>
  new SourceError(
    'A condition is needed here. Write braces as {x < 0: -x, x} or {0 < x < 1}, and group with ( ).',
    range,
  );

/** The condition of the restrictions that come next. Commas mean "or", and further braces "and". */
export function parseRestriction(parser: ExpressionParser): Expression {
  const { cursor } = parser;
  const all: Expression[] = [];
  const start = cursor.peek() ?? cursor.previous;
  while (cursor.atSymbol('{')) {
    const tests = readBranches(parser).map(({ test }) => test);
    const other = tests.find((test) => !isCondition(test));
    if (other) throw needsCondition(other);
    all.push(tests.length > 1 ? { kind: 'or', operands: tests, ...cursor.since(tests[0]) } : tests[0]);
  }
  return all.length > 1 ? { kind: 'and', operands: all, ...cursor.since(start) } : all[0];
}

/** Braces as a value. A condition with no value of its own is worth 1. */
export function parseBraces(parser: ExpressionParser, opener: Token): Expression {
  const exponent = isSymbol(parser.cursor.previous, '^');
  const branches = readBranches(parser);
  const range = parser.cursor.since(opener);
  const args = branches.flatMap(({ test, value }, at): Expression[] => {
    if (value) return [test, value];
    if (isCondition(test)) return [test, { kind: 'number', value: 1, text: '1', from: test.to, to: test.to }];
    if (at < branches.length - 1 || (at === 0 ? !exponent : !branches[at - 1].value))
      throw needsCondition(test);
    return [test];
  });
  return args.length > 1 ? { kind: 'if', args, ...range } : { kind: 'group', inner: args[0], ...range };
}

const bracketFix = ({ cursor }: ExpressionParser, title: string, range: Range): Fix => ({
  title,
  edit: { from: range.from, to: range.to, insert: `(${cursor.spell(range)})` },
});

/** `d/dx`, if that comes next and `d` means nothing else. It applies up to the next plus or minus. */
export function parseLeibniz(parser: ExpressionParser, start: Token): Expression | undefined {
  const { cursor, scope } = parser;
  const written = start.text === 'd' ? leibnizAt((ahead) => cursor.peek(ahead)) : undefined;
  if (!written?.by || written.of) return undefined;
  const { by, order, length } = written;
  if (scope.resolve('d')) {
    if (!scope.resolve(`d${by.text}`) && cursor.peek(length - 1)?.from !== by.from)
      parser.warn(
        `d is defined, so d/d${by.text} is a quotient. For the derivative, write diff(…, ${by.text}), or rename d.`,
        span(start, by),
      );
    return undefined;
  }
  checkOrder(written, start);
  for (let taken = 0; taken < length; taken++) cursor.take();
  const meaning = scope.resolve(by.text);
  const range = { from: by.from, to: by.to };
  let variable: Expression;
  if (meaning?.kind === 'local') variable = { kind: 'local', binder: meaning.binder, ...range };
  else if (meaning?.kind === 'coordinate') variable = { kind: 'coordinate', name: meaning.name, ...range };
  else if (meaning?.kind === 'defined' && meaning.info.kind === 'value')
    variable = { kind: 'reference', name: meaning.name, ...range };
  else throw meaning ? new SourceError(`${by.text} is no variable.`, range) : scope.unknown(by, false);

  const unknownsRead = parser.ode?.reads;
  let body = parser.within(() => parser.product());
  if (parser.ode?.reads !== unknownsRead && by.text === parser.ode?.time.name)
    throw new SourceError(
      `In an ode, write the derivative of an unknown as u' or du/d${by.text}.`,
      cursor.since(start),
    );
  if (body.kind === 'product' && body.first.kind === 'group' && body.rest[0].operand.kind !== 'group')
    parser.warn(
      'The derivative is of the whole product, not of its first bracket alone.',
      cursor.since(start),
      [
        bracketFix(parser, 'The bracket alone', span(start, body.first)),
        bracketFix(parser, 'The whole product', body),
      ],
    );
  for (let taken = 0; taken < order; taken++) body = { kind: 'diff', body, variable, ...cursor.since(start) };
  return body;
}

/** Whether `mod` comes next as an operator. With two arguments in brackets it is the function. */
export function atModulo(parser: ExpressionParser): boolean {
  const { cursor } = parser;
  if (!isWord(cursor.peek(), 'mod') || parser.meaningAhead()?.kind !== 'builtin') return false;
  if (isSymbol(cursor.peek(1), '^')) return false;
  return (
    !isSymbol(cursor.peek(1), '(') || !lookInside(parser, 1).inside.some((token) => isSymbol(token, ','))
  );
}

/** What follows the operator `mod`: factors side by side, as in `x mod 2pi`. */
export function parseModulus(parser: ExpressionParser): Expression {
  const { cursor } = parser;
  const word = cursor.take();
  const first = parser.signed();
  const rest: { operator: ' '; operand: Expression }[] = [];
  while (!atModulo(parser) && parser.atFactor()) rest.push({ operator: ' ', operand: parser.factor() });
  const divisor = cursor.atSymbol('/') ? cursor.peek(1) : undefined;
  if (divisor) {
    const whole = divisor.kind === 'number' && !isSymbol(cursor.peek(2), '^');
    parser.warn(
      'The remainder is taken first, and then divided.',
      span(word, divisor),
      whole ? [bracketFix(parser, 'Divide first', span(first, divisor))] : [],
    );
  }
  return rest.length > 0 ? { kind: 'product', first, rest, ...cursor.since(first) } : first;
}
