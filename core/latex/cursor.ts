import { Unconvertible } from './piece.js';
import type { LatexToken } from './tokens.js';

const END: LatexToken = { kind: 'symbol', text: '' };
const DEEPEST = 100;

/** A place in a formula's tokens. It only moves forwards, so reading takes linear time. */
export class Cursor {
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: LatexToken[]) {}

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): LatexToken {
    return this.tokens.at(this.index + ahead) ?? END;
  }

  next(): LatexToken {
    if (this.done) throw new Unconvertible();
    return this.tokens[this.index++];
  }

  /** TeX gives a command without braces one character: `\frac12` is a half. */
  nextDigit(): string {
    const { text } = this.peek();
    if (!/^\d/.test(text) || text[1] === '.') return this.next().text;
    if (text.length === 1) this.index++;
    else this.tokens[this.index] = { kind: 'number', text: text.slice(1) };
    return text[0];
  }

  nextName(): string {
    const { kind, text } = this.next();
    if (kind !== 'name') throw new Unconvertible();
    return text;
  }

  at(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  /** Passes these tokens if they all come next. */
  take(...sequence: string[]): boolean {
    if (!sequence.every((text, ahead) => this.peek(ahead).text === text)) return false;
    this.index += sequence.length;
    return true;
  }

  /** Passes any run of these tokens, and says whether there was one. */
  skip(...texts: string[]): boolean {
    const start = this.index;
    while (this.at(...texts)) this.index++;
    return this.index > start;
  }

  expect(...sequence: string[]): void {
    if (!this.take(...sequence)) throw new Unconvertible();
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST) throw new Unconvertible();
    const result = read();
    this.depth--;
    return result;
  }
}
