import { parseBounds, toBinder } from './call-parser.js';
import { rangeOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { SourceError } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { outermost } from './heads.js';
import type { Binder, Expression, StatementBody, Sweep, ViewAxis } from './syntax.js';
import { isSymbol, isWord } from './token.js';
import type { Token } from './token.js';

// Each of these starts after the statement's first word.

export function parseExtern(cursor: Cursor): StatementBody {
  const usage = 'extern f(n: int, x) = "symbol" from "library"';
  const name = toBinder(cursor.take());
  const params = [];
  cursor.expectSymbol('(', usage);
  if (!cursor.atSymbol(')')) {
    do {
      const param = cursor.expectKind('name', usage).text;
      const typed = cursor.acceptSymbol(':');
      const integer = typed && cursor.acceptWord('int');
      if (typed && !integer && !cursor.acceptWord('double'))
        throw cursor.expected('"int" or "double"', usage);
      params.push({ name: param, integer });
    } while (cursor.acceptSymbol(','));
  }
  cursor.expectSymbol(')', usage);
  const symbol = cursor.acceptSymbol('=') ? nonEmpty(cursor, usage) : name.name;
  cursor.expectWord('from', usage);
  const library = nonEmpty(cursor, usage);
  return { kind: 'extern', name, params, symbol, library, threadsafe: cursor.acceptWord('threadsafe') };
}

function nonEmpty(cursor: Cursor, usage: string): string {
  const token = cursor.expectKind('string', usage);
  if (token.text === '' || token.text.includes('\0'))
    throw new SourceError(`This is no usable name. Write it as: ${usage}`, rangeOf(token));
  return token.text;
}

export function parseData(cursor: Cursor): StatementBody {
  const usage = 'data d = "run.csv"';
  const name = toBinder(cursor.take());
  cursor.expectSymbol('=', usage);
  return { kind: 'data', name, path: nonEmpty(cursor, usage) };
}

export function parseView(parser: ExpressionParser): StatementBody {
  const { cursor } = parser;
  const usage = 'view x -10..10, y 0.01..100 log';
  const axes: ViewAxis[] = [];
  parser.endsAt = (token) => {
    const next = cursor.peek(1);
    return token.text === 'log' && (!next || isSymbol(next, ',') || isWord(next, 'with'));
  };
  do {
    const token = cursor.peek();
    const axis = token?.kind === 'name' ? token.text : '';
    if (axis !== 'x' && axis !== 'y' && axis !== 'z') throw cursor.expected('x, y or z', usage);
    cursor.take();
    if (axes.some((other) => other.axis === axis))
      throw new SourceError(`${axis} has two ranges.`, rangeOf(cursor.previous));
    axes.push({ axis, ...parseBounds(parser, usage), log: cursor.acceptWord('log') });
  } while (cursor.acceptSymbol(','));
  return { kind: 'view', axes };
}

export function parseFit(parser: ExpressionParser): StatementBody {
  const { cursor, scope } = parser;
  const { tokens } = cursor;
  const usage = 'fit d.y ~ a d.x + b for a, b';
  const parameters: Binder[] = [];
  const clause = outermost(tokens, (token) => isWord(token, 'for')).at(0) ?? tokens.length;
  for (let at = clause + 1; tokens.at(at)?.kind === 'name'; at += 2) {
    if (parameters.some(({ name }) => name === tokens[at].text))
      throw new SourceError(`${tokens[at].text} is listed twice.`, rangeOf(tokens[at]));
    parameters.push(toBinder(tokens[at]));
    if (!isSymbol(tokens[at + 1], ',')) break;
  }
  for (const parameter of parameters) scope.locals.push(parameter);
  const observed = parser.sum();
  cursor.expectSymbol('~', usage);
  const model = parser.expression();
  cursor.expectWord('for', usage);
  do cursor.expectKind('name', usage);
  while (cursor.acceptSymbol(','));
  return { kind: 'fit', observed, model, parameters };
}

export function parseOde(
  parser: ExpressionParser,
  names: readonly Token[],
  sweeps: () => Sweep[],
): StatementBody {
  const { cursor, scope } = parser;
  const usage = "ode q' = p, p' = -q from q = 1, p = 0 for t in 0..20";
  const binders = names.map(toBinder);
  const time = scope.locals.at(0);
  if (!time)
    throw new SourceError(
      `An ode needs the range of its variable. Write it as: ${usage}`,
      rangeOf(cursor.previous),
    );
  for (const binder of binders) scope.locals.push(binder);
  parser.implicitArgument = { of: binders.map(({ name }) => name), name: time.name };
  parser.endsAt = (token) => token.text === 'from';

  const rates: Expression[] = [];
  do {
    const { text } = cursor.expectKind('name', usage);
    cursor.expectSymbol("'", usage);
    if (cursor.atSymbol("'")) {
      throw new SourceError(
        `Write a higher order as a system: ${text}' = v, v' = …`,
        rangeOf(cursor.previous),
      );
    }
    if (text === time.name)
      throw new SourceError(`${text} cannot be both an unknown and the variable.`, rangeOf(time));
    cursor.expectSymbol('=', usage);
    rates.push(parser.expression());
  } while (cursor.acceptSymbol(','));

  cursor.expectWord('from', usage);
  const initials = new Map<string, Expression>();
  do {
    const name = cursor.expectKind('name', usage);
    const known = binders.some((binder) => binder.name === name.text);
    if (!known || initials.has(name.text)) {
      throw new SourceError(
        known ? `${name.text} has two starting values.` : `${name.text} is not an unknown of this ode.`,
        rangeOf(name),
      );
    }
    cursor.expectSymbol('=', usage);
    initials.set(name.text, parser.sum());
  } while (cursor.acceptSymbol(','));

  const unknowns = binders.map((binder, i) => {
    const initial = initials.get(binder.name);
    if (!initial)
      throw new SourceError(`${binder.name} has no starting value. Give one after "from".`, rangeOf(binder));
    return { binder, rate: rates[i], initial };
  });
  const ranges = sweeps();
  if (ranges.length !== 1) throw cursor.expected('one range', usage);
  return { kind: 'ode', unknowns, sweep: ranges[0] };
}
