import { parseBounds, toBinder } from './call-parser.js';
import { rangeOf } from './cursor.js';
import { SourceError } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { fitHead } from './heads.js';
import type { Expression, FitParameter, StatementBody } from './syntax.js';
import { isSymbol } from './token.js';
import type { Token } from './token.js';

const USAGE = 'fit d.y ~ a d.x + b for a, b';

function parseParameter(parser: ExpressionParser, binders: FitParameter['binder'][]): FitParameter {
  const { cursor } = parser;
  const name = cursor.expectKind('name', USAGE);
  const binder = binders.find(({ from }) => from === name.from) ?? toBinder(name);
  const start = cursor.acceptSymbol('=') ? parser.sum() : undefined;
  const written = cursor.since(name);
  const bounds = cursor.acceptWord('in') ? parseBounds(parser, 'for k in 0..10') : undefined;
  return { binder, start, bounds, written };
}

/** Starts after the word `fit`. */
export function parseFit(parser: ExpressionParser): StatementBody {
  const { cursor, scope } = parser;
  const binders = fitHead(cursor.tokens).parameters.map(toBinder);
  const repeated = binders.find(({ name }, i) => binders.findIndex((other) => other.name === name) < i);
  if (repeated) throw new SourceError(`${repeated.name} is listed twice.`, rangeOf(repeated));
  scope.locals.push(...binders);
  const observed = parser.sum();
  cursor.expectSymbol('~', USAGE);
  const model = parser.expression();
  cursor.expectWord('for', USAGE);

  // Starts and bounds are constants of the worksheet.
  const locals = scope.locals.splice(0);
  parser.endsAt = (token) => token.text === 'as';
  const parameters = [];
  do parameters.push(parseParameter(parser, binders));
  while (cursor.acceptSymbol(','));
  scope.locals.push(...locals);
  const name = cursor.acceptWord('as') ? toBinder(cursor.expectKind('name', `${USAGE} as line`)) : undefined;
  if (name && binders.some((binder) => binder.name === name.name))
    throw new SourceError(`${name.name} is a parameter of this fit. Give the fit another name.`, name);
  return { kind: 'fit', observed, model, parameters, name };
}

function parseMember(parser: ExpressionParser, fit: Token, members: readonly string[]): string {
  const { cursor } = parser;
  cursor.take();
  cursor.take();
  const member = cursor.expectKind('name', `${fit.text}.${members[0]}`);
  if (members.includes(member.text)) return `${fit.text}.${member.text}`;
  const offered = members.map((name) => `${fit.text}.${name}`).join(', ');
  throw new SourceError(
    `The fit ${fit.text} has no result "${member.text}". It has ${offered}.`,
    cursor.since(fit),
  );
}

/** `m.k`, `stderr(m.k)` or `stderr(k)`, as a reference by that very name, if one starts here. */
export function parseFitResult(parser: ExpressionParser, token: Token): Expression | undefined {
  const { cursor, scope } = parser;
  const infoOf = (name?: Token) => {
    const meaning = name?.kind === 'name' ? scope.resolve(name.text, true) : undefined;
    return meaning?.kind === 'defined' ? meaning.info : undefined;
  };
  const members = isSymbol(cursor.peek(1), '.') ? infoOf(token)?.members : undefined;
  if (members)
    return { kind: 'reference', name: parseMember(parser, token, members), ...cursor.since(token) };
  if (
    token.text !== 'stderr' ||
    !isSymbol(cursor.peek(1), '(') ||
    scope.resolve('stderr', true) ||
    scope.factors(token)
  )
    return undefined;
  cursor.take();
  cursor.take();
  const usage = 'stderr(m.k), after fit … for k as m';
  const inner = cursor.peek();
  const info = infoOf(inner);
  const named = info?.members && isSymbol(cursor.peek(1), '.') ? info.members : undefined;
  if (!inner || (!named && !info?.fitted)) throw cursor.expected('a fitted parameter', usage);
  const name = named ? parseMember(parser, inner, named) : cursor.take().text;
  cursor.expectSymbol(')', usage);
  return { kind: 'reference', name: `stderr(${name})`, ...cursor.since(token) };
}
