import type { Range } from './diagnostic.js';

export interface Token extends Range {
  readonly kind: 'number' | 'name' | 'symbol' | 'string' | 'comment' | 'invalid';
  /**
   * The plain spelling: `−` is `-`, `π` is `pi`, `[` is `(`, `**` is `^`, and `²` is two tokens, `^`
   * and `2`. A string has lost its quotes; an invalid token holds the complaint.
   */
  readonly text: string;
  /** A line ends between it and the token before. */
  readonly startsLine: boolean;
  /** Set on a `(` that was written `[`. */
  readonly square?: true;
}

export const isSymbol = (token: Token | undefined, text: string): boolean =>
  token?.kind === 'symbol' && token.text === text;

export const isWord = (token: Token | undefined, text: string): boolean =>
  token?.kind === 'name' && token.text === text;

/** 1 for an opening bracket, -1 for a closing one, else 0. */
export function bracketStep({ kind, text }: Token): number {
  if (kind !== 'symbol') return 0;
  return '({⌊⌈'.includes(text) ? 1 : ')}⌋⌉'.includes(text) ? -1 : 0;
}
