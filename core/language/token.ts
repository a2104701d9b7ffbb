import type { Range } from './diagnostic.js';

export interface Token extends Range {
  readonly kind: 'number' | 'name' | 'symbol' | 'string' | 'comment' | 'invalid';
  /**
   * The plain spelling: `−` is `-`, `π` is `pi`, `np.sin` is `sin`, `[` is `(`, `**` is `^`, and `²`
   * is two tokens, `^` and `2`. A string has lost its quotes; an invalid token holds the complaint.
   */
  readonly text: string;
}
