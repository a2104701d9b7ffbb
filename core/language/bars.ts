import { bracketStep, isSymbol } from './token.js';
import type { Token } from './token.js';
import { CLAUSE_WORDS } from './vocabulary.js';

/** Bars with nothing between them. Those that close come first; `least` and `most` bound their number. */
interface Cluster {
  readonly bars: readonly Token[];
  readonly least: number;
  readonly most: number;
}

const isOperand = (token: Token): boolean =>
  token.kind === 'number' || (token.kind === 'name' && !CLAUSE_WORDS.includes(token.text));

/** A minus counts only if it touches its operand: `|x| - 1` subtracts. */
function startsValue(tokens: readonly Token[], at: number): boolean {
  const token = tokens.at(at);
  if (!token) return false;
  if (isSymbol(token, '-')) return tokens.at(at + 1)?.from === token.to;
  return isOperand(token) || bracketStep(token) > 0 || isSymbol(token, '√') || isSymbol(token, '∛');
}

/** Each cluster closes as many bars as it can while leaving enough open for those that must close later. */
function pair(clusters: readonly Cluster[], openers: Set<Token>): void {
  const needed = new Int32Array(clusters.length + 1);
  for (let i = clusters.length - 1; i >= 0; i--) {
    const { bars, least } = clusters[i];
    needed[i] = Math.max(least, needed[i + 1] - bars.length + 2 * least);
  }
  let depth = 0;
  clusters.forEach(({ bars, least, most }, i) => {
    const spare = Math.floor((depth + bars.length - needed[i + 1]) / 2);
    const closing = Math.min(Math.max(Math.min(most, spare), least), depth);
    for (const bar of bars.slice(closing)) openers.add(bar);
    depth += bars.length - 2 * closing;
  });
}

/** The bars of a statement that open an absolute value, so that both `|a|b|c|` and `|x - 2|y||` read rightly. */
export function openingBars(tokens: readonly Token[], isFunction: (name: string) => boolean): Set<Token> {
  const endsValue = (token: Token): boolean =>
    isOperand(token) ? !isFunction(token.text) : bracketStep(token) < 0 || isSymbol(token, '!');
  const openers = new Set<Token>();
  const outer: Cluster[][] = [];
  let clusters: Cluster[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const step = bracketStep(tokens[at]);
    if (step > 0) {
      outer.push(clusters);
      clusters = [];
    } else if (step < 0) {
      pair(clusters, openers);
      clusters = outer.pop() ?? [];
    } else if (isSymbol(tokens[at], '|')) {
      const first = at;
      while (isSymbol(tokens[at + 1], '|')) at++;
      const bars = tokens.slice(first, at + 1);
      const most = first > 0 && endsValue(tokens[first - 1]) ? bars.length : 0;
      clusters.push({ bars, least: startsValue(tokens, at + 1) ? 0 : most, most });
    }
  }
  for (const unclosed of [...outer, clusters]) pair(unclosed, openers);
  return openers;
}
