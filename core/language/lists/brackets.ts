import { bracketStep, isSymbol, isWord } from '../token.js';
import type { Token } from '../token.js';

/** Indexes of the tokens directly inside the bracket that token `opener` opens. */
export function directlyInside(tokens: readonly Token[], opener: number): number[] {
  const found = [];
  for (let at = opener + 1, depth = 0; at < tokens.length; at++) {
    if (depth === 0) found.push(at);
    depth += bracketStep(tokens[at]);
    if (depth < 0) break;
  }
  return found;
}

/** Whether token `at`, which comes after a `for`, is one of its variables. */
export const isForVariable = (tokens: readonly Token[], at: number): boolean =>
  tokens[at].kind === 'name' &&
  (isWord(tokens[at + 1], 'in') || isSymbol(tokens[at + 1], '=')) &&
  (isWord(tokens[at - 1], 'for') || isSymbol(tokens[at - 1], ','));
