import { rangeOf } from '../cursor.js';
import type { Cursor } from '../cursor.js';
import { SourceError } from '../diagnostic.js';
import type { ExpressionParser } from '../expression-parser.js';
import type { Binder, Each, Expression } from '../syntax.js';
import { isSymbol, isWord } from '../token.js';
import type { Token } from '../token.js';
import { directlyInside, isForVariable } from './brackets.js';

const USAGE = '[k^2 for k in 1..5]';

const binderOf = (token: Token): Binder => ({ name: token.text, ...rangeOf(token) });

/** Whether a square bracket comes next that holds a range or a `for`, and so cannot be a call's own. */
export function atListBracket({ tokens, index }: Cursor): boolean {
  if (!tokens.at(index)?.square) return false;
  return directlyInside(tokens, index).some((at) => isSymbol(tokens[at], '..') || isWord(tokens[at], 'for'));
}

/** After `sum` or `prod`: whether a list follows, and not a counter and its terms. */
export function atListArgument({ tokens, index }: Cursor): boolean {
  if (
    !isSymbol(tokens[index], '(') ||
    (tokens.at(index + 1)?.kind === 'name' && isSymbol(tokens[index + 2], '='))
  )
    return false;
  const separates = (token: Token): boolean => isSymbol(token, ',') || isSymbol(token, '..');
  return tokens[index].square ?? !directlyInside(tokens, index).some((at) => separates(tokens[at]));
}

/** The rest of a range, after its `..`. */
export function finishRange(parser: ExpressionParser, low: Expression, second?: Expression): Expression {
  const { cursor } = parser;
  cursor.acceptSymbol(',');
  const high = cursor.atSymbol(')') ? undefined : parser.beforeStep();
  const step = !second && cursor.acceptWord('step') ? parser.sum() : undefined;
  return { kind: 'range', low, second, high, step, ...cursor.since(low) };
}

/** What follows the `=` or `in` of a discrete `for`: a range, or a list. */
export function parseValues(parser: ExpressionParser): Expression {
  const first = parser.sum();
  return parser.cursor.acceptSymbol('..') ? finishRange(parser, first) : first;
}

function comprehension(
  parser: ExpressionParser,
  binders: readonly Binder[],
): Omit<Expression & { kind: 'comprehension' }, 'from' | 'to'> {
  const { cursor, scope } = parser;
  const outer = scope.locals.length;
  scope.locals.push(...binders);
  const body = parser.expression();
  scope.locals.length = outer;
  cursor.expectWord('for', USAGE);
  const each: Each[] = [];
  do {
    const name = cursor.expectKind('name', USAGE);
    if (!cursor.acceptSymbol('=')) cursor.expectWord('in', USAGE);
    if (each.some(({ binder }) => binder.name === name.text))
      throw new SourceError(`${name.text} has two ranges.`, rangeOf(name));
    each.push({
      binder: binders.find(({ from }) => from === name.from) ?? binderOf(name),
      list: parseValues(parser),
    });
  } while (cursor.acceptSymbol(',') || cursor.acceptWord('for'));
  scope.locals.push(...binders);
  const where = cursor.acceptWord('where') ? parser.expression() : undefined;
  scope.locals.length = outer;
  return { kind: 'comprehension', body, each, where };
}

/** A bracket, a list, a range or a comprehension, after the `[`. */
export function parseSquare(parser: ExpressionParser, opener: Token): Expression {
  const { cursor } = parser;
  const { tokens } = cursor;
  const inside = directlyInside(tokens, cursor.index - 1);
  const clause = inside.find((at) => isWord(tokens[at], 'for'));
  const state = parser.open();
  const closed = () => {
    parser.close(state);
    return cursor.since(opener);
  };
  if (clause !== undefined) {
    const binders = inside
      .filter((at) => at > clause && isForVariable(tokens, at))
      .map((at) => binderOf(tokens[at]));
    return { ...comprehension(parser, binders), ...closed() };
  }
  const items: Expression[] = [];
  if (!cursor.atSymbol(')')) {
    do items.push(parser.expression());
    while (cursor.acceptSymbol(',') && !cursor.atSymbol('..'));
  }
  if (cursor.acceptSymbol('..')) {
    if (items.length > 2)
      throw new SourceError(
        'A range starts with one number, or two: [1..9] or [1, 3..9].',
        cursor.since(opener),
      );
    return { ...finishRange(parser, items[0], items.at(1)), ...closed() };
  }
  return items.length === 1
    ? { kind: 'group', inner: items[0], square: true, ...closed() }
    : { kind: 'tuple', items, square: true, ...closed() };
}

/** Any `.x`, `.y` or `.z` after a value. */
export function parseMembers({ cursor }: ExpressionParser, value: Expression): Expression {
  const axis = cursor.peek(1)?.text;
  if (!cursor.atSymbol('.') || (axis !== 'x' && axis !== 'y' && axis !== 'z')) return value;
  cursor.take();
  cursor.take();
  return { kind: 'member', point: value, axis, ...cursor.since(value) };
}
