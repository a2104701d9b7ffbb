import { span } from '../language/diagnostic.js';
import type { Range } from '../language/diagnostic.js';
import { outermost } from '../language/heads.js';
import { tokenize } from '../language/lexer.js';
import { splitStatements } from '../language/split.js';
import { isSymbol, isWord } from '../language/token.js';
import type { Token } from '../language/token.js';

/** The tokens of the first statement, without comments. */
export function firstStatement(source: string): Token[] {
  return splitStatements(tokenize(source)).at(0) ?? [];
}

export function extentOf(tokens: readonly Token[]): Range {
  return span(tokens[0], tokens[tokens.length - 1]);
}

/** What comes before and after the first of a word or symbol that is outside all brackets. */
export function cutAt(tokens: readonly Token[], mark: string): [Token[], Token[] | undefined] {
  const at = outermost(tokens, (token) => isWord(token, mark) || isSymbol(token, mark)).at(0);
  return at === undefined ? [[...tokens], undefined] : [tokens.slice(0, at), tokens.slice(at + 1)];
}

/** The items of a comma list. */
export function itemsOf(tokens: readonly Token[]): Token[][] {
  const ends = [...outermost(tokens, (token) => isSymbol(token, ',')), tokens.length];
  return ends
    .map((end, index) => tokens.slice(index > 0 ? ends[index - 1] + 1 : 0, end))
    .filter((item) => item.length > 0);
}
