import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import { isSymbol, isWord } from './token.js';
import type { Token } from './token.js';

/** A position among one statement's tokens. */
export class Cursor {
  index = 0;
  /** The last token taken. */
  previous: Token;
  /** Tokens put back in place of one that was taken, the next one last. */
  private readonly inserted: Token[] = [];

  constructor(readonly tokens: readonly Token[]) {
    this.previous = tokens[0];
  }

  peek(ahead = 0): Token | undefined {
    const waiting = this.inserted.length;
    return ahead < waiting
      ? this.inserted[waiting - 1 - ahead]
      : this.tokens.at(this.index + ahead - waiting);
  }

  take(): Token {
    this.previous = this.inserted.pop() ?? this.tokens[this.index++];
    return this.previous;
  }

  insert(tokens: readonly Token[]): void {
    this.inserted.push(...tokens.toReversed());
  }

  atSymbol(text: string): boolean {
    return isSymbol(this.peek(), text);
  }

  acceptSymbol(text: string): boolean {
    return this.atSymbol(text) && Boolean(this.take());
  }

  acceptWord(text: string): boolean {
    return isWord(this.peek(), text) && Boolean(this.take());
  }

  /** `usage` shows the whole construct, for when the symbol is missing. */
  expectSymbol(text: string, usage: string): void {
    if (!this.acceptSymbol(text)) throw this.expected(`"${text}"`, usage);
  }

  expectWord(text: string, usage: string): void {
    if (!this.acceptWord(text)) throw this.expected(`"${text}"`, usage);
  }

  expectKind(kind: 'name' | 'string', usage: string): Token {
    if (this.peek()?.kind === kind) return this.take();
    throw this.expected(kind === 'name' ? 'a name' : 'text in double quotes', usage);
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Range): Range {
    return { from: first.from, to: this.previous.to };
  }

  /** The tokens within a range, in their plain spelling, as text that reads the same. */
  spell({ from, to }: Range): string {
    const within = this.tokens.filter((token) => token.from >= from && token.to <= to);
    return within
      .map(({ kind, text, from: start }, at) => {
        const before = at > 0 ? within[at - 1] : undefined;
        const apart = before && (before.to < start || (kind === 'name' && before.kind === 'name'));
        return (apart ? ' ' : '') + (kind === 'string' ? `"${text.replaceAll('"', '\\"')}"` : text);
      })
      .join('');
  }

  expected(what: string, usage?: string): SourceError {
    const token = this.peek();
    if (token?.kind === 'invalid') return new SourceError(token.text, rangeOf(token));
    const found = token ? `but found ${describe(token)}` : `after ${describe(this.previous)}`;
    return new SourceError(
      `Expected ${what} ${found}.${usage ? ` Write it as: ${usage}` : ''}`,
      rangeOf(token ?? this.previous),
    );
  }
}

export const rangeOf = ({ from, to }: Range): Range => ({ from, to });

export const shorten = (text: string): string => (text.length > 40 ? `${text.slice(0, 39)}…` : text);

export const describe = (token: Token): string =>
  token.kind === 'string' ? 'quoted text' : `"${shorten(token.text)}"`;
