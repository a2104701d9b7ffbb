import { closest } from 'fastest-levenshtein';
import { parseBaseCase } from './base-cases.js';
import { expectDots, parseBounds, toBinder } from './call-parser.js';
import { Cursor, describe, rangeOf, shorten } from './cursor.js';
import { SourceError, span } from './diagnostic.js';
import type { Warn } from './diagnostic.js';
import { ExpressionParser } from './expression-parser.js';
import { figureWord, parseFigureLine, parseView } from './figure-parser.js';
import { parseFit } from './fit-parser.js';
import { sweepVariables } from './heads.js';
import type { Head } from './heads.js';
import { parseData, parseExtern } from './keyword-parser.js';
import { parseValues } from './lists/parser.js';
import { isMarkWord, markWord, parseMark } from './mark-parser.js';
import { parseOde } from './ode-parser.js';
import { isOptionName, OPTION_NAMES, OPTIONS } from './option-table.js';
import { atRestriction, isCondition, parseRestriction } from './paper-parser.js';
import { Scope } from './scope.js';
import type {
  Binder,
  Bounds,
  Expression,
  MarkWord,
  Names,
  Option,
  Statement,
  StatementBody,
  Sweep,
} from './syntax.js';
import { isSymbol, isWord } from './token.js';
import type { Token } from './token.js';

function parserFor(tokens: readonly Token[], names: Names, warn?: Warn): ExpressionParser {
  return new ExpressionParser(
    new Cursor(tokens),
    new Scope(names, span(tokens[0], tokens[tokens.length - 1])),
    warn,
  );
}

/** Brings the variables of a later `for` clause into scope. */
function declareSweeps({ cursor: { tokens }, scope }: ExpressionParser): Binder[] {
  const binders = sweepVariables(tokens).map(toBinder);
  for (const binder of binders) scope.locals.push(binder);
  return binders;
}

/** After `in`, a plain range is continuous. One with a step is a list. */
function parseSweepValues(parser: ExpressionParser, usage: string): Bounds | Expression {
  const { cursor, scope } = parser;
  const low = parser.sum();
  if (!cursor.atSymbol('..') && !isPlainNumber(low)) return low;
  expectDots(parser, usage);
  const high = scope.resolve('step') ? parser.sum() : parser.beforeStep();
  return cursor.acceptWord('step')
    ? { kind: 'range', low, high, step: parser.sum(), ...cursor.since(low) }
    : { low, high };
}

function parseSweeps(parser: ExpressionParser, binders: readonly Binder[]): Sweep[] {
  const { cursor } = parser;
  const usage = 'for t in 0..2pi';
  const sweeps: Sweep[] = [];
  if (!cursor.acceptWord('for')) return sweeps;
  do {
    const name = cursor.expectKind('name', usage);
    const discrete = cursor.acceptSymbol('=');
    if (!discrete) cursor.expectWord('in', usage);
    if ([...sweeps, ...parser.each].some((sweep) => sweep.binder.name === name.text))
      throw new SourceError(`${name.text} has two ranges.`, rangeOf(name));
    const binder = binders.find((candidate) => candidate.from === name.from) ?? toBinder(name);
    const values = discrete ? parseValues(parser) : parseSweepValues(parser, usage);
    if ('kind' in values) parser.each.push({ binder, list: values });
    else sweeps.push({ binder, ...values });
  } while (cursor.acceptSymbol(','));
  return sweeps;
}

const isPlainNumber = (value: Expression): boolean =>
  (value.kind === 'negate' ? value.operand : value).kind === 'number';

function parseValue(parser: ExpressionParser, name: Binder): StatementBody {
  const { cursor } = parser;
  cursor.index = 2;
  cursor.previous = cursor.tokens[1];
  const drawable = name.name === 'r' || name.name === 'z' || name.name === 'w' ? name.name : undefined;
  const binders = drawable ? declareSweeps(parser) : [];
  const value = parser.expression();
  if (cursor.acceptWord('in')) {
    parser.endsAt = (token) => token.text === 'step';
    const bounds = parseBounds(parser, 'a = 2 in 0..5 step 0.1');
    return {
      kind: 'parameter',
      name,
      value,
      bounds,
      step: cursor.acceptWord('step') ? parser.sum() : undefined,
    };
  }
  const sweeps = drawable ? parseSweeps(parser, binders) : [];
  if (isPlainNumber(value) && sweeps.length + parser.each.length === 0)
    return { kind: 'parameter', name, value };
  return drawable ? { kind: 'graph', target: drawable, value, sweeps } : { kind: 'named', name, value };
}

function parseFunction(parser: ExpressionParser, head: Extract<Head, { kind: 'function' }>): StatementBody {
  const params = head.params.map(toBinder);
  const repeated = params.find((param, i) => params.findIndex((other) => other.name === param.name) < i);
  if (repeated) throw new SourceError(`The parameter ${repeated.name} is named twice.`, rangeOf(repeated));
  parser.cursor.index = head.body;
  parser.cursor.previous = parser.cursor.tokens[head.body - 1];
  for (const param of params) parser.scope.locals.push(param);
  return { kind: 'function', name: toBinder(head.name), params, value: parser.expression() };
}

function parseDrawing(parser: ExpressionParser): StatementBody {
  const { cursor } = parser;
  const binders = declareSweeps(parser);
  const [first] = cursor.tokens;
  if ((first.text === 'x' || first.text === 'y') && first.kind === 'name' && isSymbol(cursor.peek(1), '=')) {
    cursor.take();
    cursor.take();
    const value = parser.expression();
    const whole = value.kind === 'if' && value.restricts ? value.args[1] : value;
    let leading = whole;
    while (leading.kind === 'and' || leading.kind === 'or') leading = leading.operands[0];
    // `y = x and x > 0` is a relation, while `y = x > 0 and x < 1` graphs a condition.
    const relation =
      leading !== whole && leading.kind !== 'compare' && leading.kind !== 'group' && leading.kind !== 'not';
    if (!relation) return { kind: 'graph', target: first.text, value, sweeps: parseSweeps(parser, binders) };
    cursor.index = 0;
  }
  return { kind: 'expression', value: parser.expression(), sweeps: parseSweeps(parser, binders) };
}

function parseBody(parser: ExpressionParser, head: Head): StatementBody {
  if (head.kind === 'value') return parseValue(parser, toBinder(head.name));
  if (head.kind === 'function') return parseFunction(parser, head);
  if (head.kind === 'case') return parseBaseCase(parser, head.rule);
  if (head.kind === 'other') return parseDrawing(parser);
  parser.cursor.take();
  switch (head.kind) {
    case 'field': {
      const binders = declareSweeps(parser);
      const value = parser.expression();
      const sweep = parseSweeps(parser, binders).at(0)?.binder;
      if (sweep)
        throw new SourceError('A field takes "where" to limit it, or for n = 1..3 to make a family.', sweep);
      return { kind: 'field', value };
    }
    case 'ode': {
      const binders = declareSweeps(parser);
      return parseOde(parser, head.unknowns, () => parseSweeps(parser, binders));
    }
    case 'extern':
      return parseExtern(parser.cursor);
    case 'data':
      return parseData(parser.cursor);
    case 'fit':
      return parseFit(parser);
    case 'view':
      return parseView(parser);
  }
}

function parseOption(parser: ExpressionParser): Option {
  const { cursor } = parser;
  const token = cursor.expectKind('name', 'with color "#d33", width 2, dashed');
  const name = token.text === 'colour' ? 'color' : token.text;
  if (!isOptionName(name)) {
    const near = closest(shorten(name), OPTION_NAMES);
    const fix = { title: `Change to ${near}`, edit: { ...rangeOf(token), insert: near } };
    throw new SourceError(`Unknown option "${shorten(name)}". Did you mean ${near}?`, rangeOf(token), [fix]);
  }
  const { value } = OPTIONS[name];
  switch (value) {
    case 'none':
      return { name, ...rangeOf(token) };
    case 'number':
    case 'constant':
    case 'expression':
      return { name, expression: parser.sum(), ...cursor.since(token) };
    case 'target':
      return { name, expression: cursor.acceptWord('to') ? parser.sum() : undefined, ...cursor.since(token) };
    case 'word':
    case 'text': {
      const bare = value === 'word' && cursor.peek()?.kind === 'name';
      const { text } = bare ? cursor.take() : cursor.expectKind('string', `${name} "…"`);
      return { name, text, ...cursor.since(token) };
    }
  }
}

function checkEnd(cursor: Cursor): void {
  const { previous } = cursor;
  const token = cursor.peek();
  if (!token) return;
  const range = rangeOf(token);
  const next = cursor.peek(1);
  if (isSymbol(token, ',') && previous.kind === 'number' && next?.kind === 'number') {
    const fix = { title: 'Use a decimal point', edit: { ...range, insert: '.' } };
    throw new SourceError(
      'A comma is no decimal mark: write 1.5 for a number, or (1, 5) for a point.',
      span(previous, next),
      [fix],
    );
  }
  if (token.kind === 'invalid') throw new SourceError(token.text, range);
  if (isSymbol(token, ')') || isSymbol(token, '}'))
    throw new SourceError('This bracket closes nothing.', range, [
      { title: 'Remove it', edit: { ...range, insert: '' } },
    ]);
  if (isSymbol(token, "'"))
    throw new SourceError(
      "A prime follows the name of a function, as in f'(x). For an expression, write diff(expression, x).",
      range,
    );
  if (['for', 'where', 'with'].some((word) => isWord(token, word)))
    throw new SourceError(
      `Did not expect "${token.text}" here. What is drawn may end with "for", then "where", then "with", each once.`,
      range,
    );
  throw new SourceError(`Did not expect ${describe(token)} here.`, range);
}

/** A restriction at the end of what is drawn is its `where`, which suits points and relations and may use y. */
function takeRestriction(body: StatementBody): Expression | undefined {
  const whole = body.kind === 'fit' ? body.model : 'value' in body ? body.value : undefined;
  if (whole?.kind !== 'if' || !whole.restricts) return undefined;
  const [condition, value] = whole.args;
  if (body.kind === 'fit') body.model = value;
  else if (
    body.kind === 'field' ||
    (body.kind === 'graph' && (body.target === 'x' || body.target === 'y')) ||
    (body.kind === 'expression' && (isCondition(value) || body.sweeps.length > 0)) ||
    ((body.kind === 'expression' || body.kind === 'named') && value.kind === 'tuple')
  )
    body.value = value;
  else return undefined;
  return condition;
}

function parseWhere(parser: ExpressionParser, body: StatementBody): Expression | undefined {
  const operands = [
    takeRestriction(body),
    atRestriction(parser) ? parseRestriction(parser) : undefined,
    parser.cursor.acceptWord('where') ? parser.expression() : undefined,
  ].filter((condition) => condition !== undefined);
  return operands.length > 1
    ? { kind: 'and', operands, ...parser.cursor.since(operands[0]) }
    : operands.at(0);
}

function parseMarkLine(parser: ExpressionParser, word: MarkWord): StatementBody {
  const binders = declareSweeps(parser);
  parser.cursor.take();
  const mark = parseMark(parser, word);
  const sweep = parseSweeps(parser, binders).at(0)?.binder;
  if (sweep)
    throw new SourceError(`This takes whole steps: write for ${sweep.name} = 1..5, or give a list.`, sweep);
  return { kind: 'mark', word, ...mark };
}

function parseOrdinary(
  tokens: readonly Token[],
  head: Head,
  names: Names,
  warn?: Warn,
  mark?: MarkWord,
): Statement {
  const parser = parserFor(tokens, names, warn);
  const { cursor } = parser;
  const body = mark ? parseMarkLine(parser, mark) : parseBody(parser, head);
  parser.endsAt = () => false;
  // In a polar curve's condition, r is the radius.
  if (body.kind === 'graph' && body.target === 'r') parser.scope.radius = true;
  const where = parseWhere(parser, body);
  const options: Option[] = [];
  if (cursor.acceptWord('with')) {
    do options.push(parseOption(parser));
    while (cursor.acceptSymbol(','));
  }
  checkEnd(cursor);
  const each = parser.each.length > 0 ? parser.each : undefined;
  // Spreading `body` would take as long as parsing a short line.
  return Object.assign(body, { each, where, options, from: tokens[0].from, to: cursor.previous.to });
}

/** The words of figures and marks get only lines that cannot be read otherwise, as `panel` can be if it is p a n e l. */
export function parseTokens(tokens: readonly Token[], head: Head, names: Names, warn?: Warn): Statement {
  const word = head.kind === 'other' ? (figureWord(tokens, names) ?? markWord(tokens, names)) : undefined;
  if (!word) return parseOrdinary(tokens, head, names, warn);
  try {
    parseOrdinary(tokens, head, names);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    if (isMarkWord(word)) return parseOrdinary(tokens, head, names, warn, word);
    const parser = parserFor(tokens, names, warn);
    const { cursor } = parser;
    cursor.take();
    const line = parseFigureLine(parser, word);
    checkEnd(cursor);
    return { kind: 'figure', line, options: [], ...cursor.since(tokens[0]) };
  }
  const advice = word === 'panel' && tokens.length === 1 ? ' For a new panel, write "panel below".' : '';
  if (!names.has(word))
    warn?.(`"${word}" is read here as a product of the worksheet's names.${advice}`, rangeOf(tokens[0]));
  return parseOrdinary(tokens, head, names, warn);
}

export function parseExpressionTokens(tokens: readonly Token[], names: Names, warn?: Warn): Expression {
  const parser = parserFor(tokens, names, warn);
  const expression = parser.expression();
  checkEnd(parser.cursor);
  return expression;
}
