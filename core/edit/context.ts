import { outermost } from '../language/heads.js';
import { tokenize } from '../language/lexer.js';
import { MARKERS } from '../language/mark-options.js';
import { bracketStep, isSymbol, isWord } from '../language/token.js';
import type { Token } from '../language/token.js';
import { figureWordsAfter } from './figure-words.js';

// Each of these takes a statement's text up to the cursor.

/** Whether the cursor is inside a comment or an unfinished string. */
export function inWords(before: string): boolean {
  const last = tokenize(before).at(-1);
  if (last?.to !== before.length) return false;
  return last.kind === 'comment' || (last.kind === 'invalid' && /["“”]/.test(before[last.from]));
}

export interface OpenCall {
  readonly name: string;
  readonly from: number;
  /** Which argument holds the cursor, from 0. */
  readonly argument: number;
}

/** The innermost open bracket that follows a name for which `isFunction` holds. */
export function openCall(before: string, isFunction: (name: string) => boolean): OpenCall | undefined {
  const open: { head?: Token; argument: number }[] = [];
  let head: Token | undefined;
  for (const token of tokenize(before)) {
    const step = bracketStep(token);
    if (step > 0) open.push({ head, argument: 0 });
    else if (step < 0) open.pop();
    else if (isSymbol(token, ',') && open.length > 0) open[open.length - 1].argument++;
    if (!isSymbol(token, "'")) head = token.kind === 'name' ? token : undefined;
  }
  const call = open.findLast(({ head }) => head && isFunction(head.text));
  return call?.head && { name: call.head.text, from: call.head.from, argument: call.argument };
}

/** What can be written at the cursor. */
export type Slot =
  | { readonly kind: 'column'; readonly table: string }
  | { readonly kind: 'word'; readonly words: readonly string[] }
  | { readonly kind: 'start' | 'operand' | 'operator' | 'option' | 'colormap' | 'nothing' };

/** `from` is where the word being typed starts, or the cursor if there is none. */
export function slotAt(before: string): Slot & { readonly from: number } {
  const tokens = tokenize(before);
  const last = tokens.at(-1);
  const quoted = inWords(before);
  const typing = last?.to === before.length && (last.kind === 'name' || quoted);
  const from = typing ? last.from : before.length;
  if (typing) tokens.pop();
  const previous = tokens.at(-1);
  const table = tokens.at(-2);
  if (table && isSymbol(previous, '.') && last?.kind !== 'comment')
    return { kind: 'column', table: table.text, from };
  if (quoted) return { kind: 'nothing', from };
  if (!previous) return { kind: 'start', from };
  const list = outermost(tokens, (token) => isWord(token, 'with')).at(0);
  if (list !== undefined) {
    const starts = outermost(tokens, (token, at) => at === list || isSymbol(token, ','));
    if (starts.at(-1) === tokens.length - 1) return { kind: 'option', from };
    if (isWord(previous, 'colormap')) return { kind: 'colormap', from };
    if (isWord(previous, 'marker')) return { kind: 'word', words: MARKERS, from };
    if (isWord(previous, 'fill')) return { kind: 'word', words: ['to'], from };
  }
  if (tokens.length === 2 && isWord(tokens[0], 'text') && previous.kind === 'string')
    return { kind: 'word', words: ['at'], from };
  const words = list === undefined ? figureWordsAfter(tokens) : undefined;
  if (words) return { kind: 'word', words, from };
  const ended = previous.kind !== 'symbol' || bracketStep(previous) < 0;
  return { kind: ended && previous.to < from ? 'operator' : 'operand', from };
}
