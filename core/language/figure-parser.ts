import { parseBounds } from './call-parser.js';
import { rangeOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { SourceError } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { AXIS_NAMES, CAMERA_NAMES, FIGURE_WORDS, lengthProblem, SIZE_NAMES, UNITS } from './figure.js';
import type { FigureWord, LegendPlace, Length, Unit } from './figure.js';
import type { FigureLine, Names, StatementBody, ViewAxis } from './syntax.js';
import { isSymbol, isWord } from './token.js';
import type { Token } from './token.js';

const USAGES = {
  legend: 'legend top left, legend at 30%, 80%, legend outside or legend off',
  figure: 'figure width 85mm, height 60mm, font 8pt',
  panel: 'panel, panel right or panel height 0.5',
  camera: 'camera azimuth 30, elevation 20, zoom 1',
};

/** The word of the figure that a line opens with, if the line looks like that statement. */
export function figureWord(tokens: readonly Token[], names: Names): FigureWord | undefined {
  const word = FIGURE_WORDS.find((name) => isWord(tokens[0], name));
  const next = tokens.at(1);
  if (!word || next?.kind === 'string') return word;
  if (tokens.some((token) => token.kind === 'symbol' && /[=<>]/.test(token.text))) return undefined;
  if (!next) return names.has(word) ? undefined : word;
  if (next.kind === 'invalid') return word;
  return next.kind === 'name' && (!names.has(word) || Object.hasOwn(USAGES, word)) ? word : undefined;
}

const acceptOne = <Word extends string>(cursor: Cursor, words: readonly Word[]): Word | undefined =>
  words.find((word) => cursor.acceptWord(word));

const listed = (words: readonly string[]): string =>
  `${words.slice(0, -1).join(', ')} or ${words.at(-1) ?? ''}`;

/** `name value, name value, …`, each name once. */
function parseItems<Name extends string, Value>(
  cursor: Cursor,
  names: readonly Name[],
  usage: string,
  parseValue: (name: Name) => Value,
): Partial<Record<Name, Value>> {
  const items: Partial<Record<Name, Value>> = {};
  do {
    const name = acceptOne(cursor, names);
    if (!name) throw cursor.expected(listed(names), usage);
    if (name in items) throw new SourceError(`${name} is given twice.`, rangeOf(cursor.previous));
    items[name] = parseValue(name);
  } while (cursor.acceptSymbol(','));
  return items;
}

function parseNumber(cursor: Cursor, usage: string): number {
  if (cursor.peek()?.kind !== 'number') throw cursor.expected('a number', usage);
  return Number(cursor.take().text);
}

function parseLength(cursor: Cursor, name: string): Length {
  const value = parseNumber(cursor, USAGES.figure);
  const start = cursor.previous;
  const units = Object.keys(UNITS) as Unit[];
  const unit = acceptOne(cursor, units);
  if (!unit) throw cursor.expected(`a unit (${listed(units)})`, USAGES.figure);
  const problem = lengthProblem(name, { value, unit });
  if (problem) throw new SourceError(problem, cursor.since(start));
  return { value, unit };
}

function parseLegend(cursor: Cursor): LegendPlace {
  const usage = USAGES.legend;
  const word = acceptOne(cursor, ['outside', 'off', 'auto'] as const);
  if (word) return word;
  if (cursor.acceptWord('at')) {
    const share = (): number => {
      const percent = parseNumber(cursor, usage);
      if (percent > 100) throw new SourceError('A place runs from 0% to 100%.', rangeOf(cursor.previous));
      cursor.expectSymbol('%', usage);
      return percent / 100;
    };
    const across = share();
    cursor.expectSymbol(',', usage);
    return { across, up: share() };
  }
  const start = cursor.index;
  const [levels, sides] = [
    ['top', 'upper', 'bottom', 'lower'],
    ['left', 'right'],
  ];
  const centre = (): unknown => acceptOne(cursor, ['center', 'centre']);
  centre();
  const first = acceptOne(cursor, levels);
  const side = acceptOne(cursor, sides);
  const level = first ?? acceptOne(cursor, levels);
  if (!level || !side) centre();
  if (cursor.index === start) throw cursor.expected('a place', usage);
  return {
    across: side ? sides.indexOf(side) : 0.5,
    up: level ? Number(levels.indexOf(level) < 2) : 0.5,
  };
}

function parsePanel(cursor: Cursor): FigureLine {
  const beside = acceptOne(cursor, ['right', 'below']) === 'right';
  if (!cursor.peek()) return { word: 'panel', beside };
  cursor.acceptSymbol(',');
  const shares = parseItems(cursor, ['height', 'width'] as const, USAGES.panel, (name) => {
    const share = parseNumber(cursor, USAGES.panel);
    if (share >= 0.1 && share <= 10) return share;
    throw new SourceError(`A panel's ${name} is from 0.1 to 10 times the usual.`, rangeOf(cursor.previous));
  });
  return { word: 'panel', beside, ...shares };
}

/** Starts after the statement's first word. */
export function parseFigureLine(parser: ExpressionParser, word: FigureWord): FigureLine {
  const { cursor } = parser;
  switch (word) {
    case 'legend':
      return { word, place: parseLegend(cursor) };
    case 'figure':
      return {
        word,
        size: parseItems(cursor, SIZE_NAMES, USAGES.figure, (name) => parseLength(cursor, name)),
      };
    case 'panel':
      return parsePanel(cursor);
    case 'camera':
      return { word, camera: parseItems(cursor, CAMERA_NAMES, USAGES.camera, () => parser.sum()) };
    default:
      return { word, text: cursor.expectKind('string', `${word} "…"`).text };
  }
}

/** Starts after the word `view`. */
export function parseView(parser: ExpressionParser): StatementBody {
  const { cursor } = parser;
  const usage = 'view x -10..10, y 0.01..100 log';
  const endsItem = (token: Token | undefined): boolean =>
    !token || isSymbol(token, ',') || isWord(token, 'with');
  parser.endsAt = (token) => token.text === 'log' && endsItem(cursor.peek(1));
  const axes: ViewAxis[] = [];
  do {
    const axis = acceptOne(cursor, AXIS_NAMES);
    if (!axis) throw cursor.expected(listed(AXIS_NAMES), usage);
    if (axes.some((other) => other.axis === axis))
      throw new SourceError(`${axis} has two ranges.`, rangeOf(cursor.previous));
    const auto = endsItem(cursor.peek(isWord(cursor.peek(1), 'log') ? 2 : 1)) && cursor.acceptWord('auto');
    axes.push({ axis, bounds: auto ? undefined : parseBounds(parser, usage), log: cursor.acceptWord('log') });
  } while (cursor.acceptSymbol(','));
  return { kind: 'view', axes };
}
