import { SourceError } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import type { Expression, MarkWord, Names } from './syntax.js';
import { isSymbol, isWord } from './token.js';
import type { Token } from './token.js';

export const MARK_USAGES = {
  text: 'text "words" at (1, 2)',
  segment: 'segment((0, 0), (1, 2))',
  arrow: 'arrow((0, 0), (1, 2))',
  polygon: 'polygon((0, 0), (1, 2), (3, 0))',
  histogram: 'histogram d.height with bins 20',
} as const satisfies Record<MarkWord, string>;

export const MARK_WORDS = Object.keys(MARK_USAGES) as MarkWord[];
export const isMarkWord = (word: string): word is MarkWord => Object.hasOwn(MARK_USAGES, word);

/** The mark that a line opens with, unless the worksheet gives the word a meaning of its own. */
export function markWord(tokens: readonly Token[], names: Names): MarkWord | undefined {
  const word = MARK_WORDS.find((name) => isWord(tokens[0], name));
  const next = tokens.at(1);
  if (word === 'text') return next?.kind === 'string' ? word : undefined;
  if (!word || !next || names.has(word)) return undefined;
  return isSymbol(next, '(') || (word === 'histogram' && (next.kind !== 'symbol' || /[-|√]/.test(next.text)))
    ? word
    : undefined;
}

/** Starts after the word. `args` are the points, or a histogram's values. */
export function parseMark(parser: ExpressionParser, word: MarkWord): { words?: string; args: Expression[] } {
  const { cursor } = parser;
  const usage = MARK_USAGES[word];
  if (word === 'histogram') return { args: [parser.expression()] };
  if (word === 'text') {
    const { text: words } = cursor.take();
    cursor.expectWord('at', usage);
    return { words, args: [parser.sum()] };
  }
  const start = cursor.previous;
  const list = parser.sum();
  const args =
    list.kind === 'tuple' && !list.square ? list.items : [list.kind === 'group' ? list.inner : list];
  if (word === 'polygon' ? args.length !== 2 : args.length === 2) return { args };
  const needs = word === 'polygon' ? 'three points or more, or a list of points' : 'two points';
  throw new SourceError(`${word} takes ${needs}, as in: ${usage}`, cursor.since(start));
}
