import { readDerivative, readIntegral, readSeries } from './calculus.js';
import { readBraces, readCases } from './choices.js';
import { Cursor } from './cursor.js';
import { applyFunction, radical } from './functions.js';
import { readSquare, withMember } from './lists.js';
import {
  atLeast,
  atom,
  bracketed,
  call,
  isNumber,
  LEVEL,
  negative,
  power,
  product,
  quotient,
  Unconvertible,
} from './piece.js';
import type { Piece } from './piece.js';
import { markDenominator } from './slashes.js';

export const COMPARISONS = ['=', '<', '<=', '>', '>=', '!='];

const FENCES = new Map([
  ['|', { close: '|', name: 'abs' }],
  ['\\lvert', { close: '\\rvert', name: 'abs' }],
  ['\\lfloor', { close: '\\rfloor', name: 'floor' }],
  ['\\lceil', { close: '\\rceil', name: 'ceil' }],
]);
const OVER = ['\\sum', '\\prod', '\\int'];
const OPENERS = [
  '(',
  '[',
  '{',
  '\\{',
  '\\frac',
  '\\sqrt',
  '\\binom',
  '\\begin{cases}',
  ...OVER,
  ...FENCES.keys(),
];
const VARIABLE = /^([xyzt]|theta|phi)(\^|$)/;

/** Reads LaTeX expressions, and writes each as worksheet text that has the same value. */
export class Reader extends Cursor {
  /** The integrals being read, innermost last; each learns its variable when its `dx` is met. */
  readonly integrals: { variable?: string }[] = [];
  /** The variables of the sums being read. */
  readonly indices: string[] = [];
  /** Directly inside `|…|`, a bar after an operand closes. */
  private inBars = false;

  condition(): Piece {
    const first = this.sum();
    let { text } = first;
    while (this.at(...COMPARISONS, 'and', 'or')) text += ` ${this.next().text} ${this.sum().text}`;
    return text === first.text ? first : { text, level: LEVEL.condition };
  }

  /** It ends early once `complete` holds. */
  sum(complete = () => false): Piece {
    const first = this.term();
    let { text } = first;
    while (this.at('+', '-') && !complete())
      text += ` ${this.next().text} ${atLeast(LEVEL.quotient, this.term())}`;
    return text === first.text ? first : { text, level: LEVEL.sum };
  }

  term(): Piece {
    let left = this.signed();
    while (this.at('*', '/', '\\bmod')) {
      const operator = this.next().text;
      const right = this.signed();
      if (operator === '\\bmod') {
        left = call('mod', left, right);
        continue;
      }
      // `1/2x` is left to right, as it is when typed.
      const written = atLeast(operator === '/' ? LEVEL.product : LEVEL.quotient, right);
      const operand = operator === '/' && right.level === LEVEL.product ? markDenominator(written) : written;
      const text = `${atLeast(LEVEL.negative, left)}${operator === '/' ? '/' : ' * '}${operand}`;
      left = { text, level: Math.min(LEVEL.quotient, Math.max(LEVEL.negative, left.level)) };
    }
    return left;
  }

  /** A braced group, or the one token that TeX would take. */
  argument(): Piece {
    if (this.peek().kind === 'number') return atom(this.nextDigit());
    return this.peek().kind === 'name' ? atom(this.name()) : this.nested(() => this.primary());
  }

  enclosed(close: string, read: () => Piece = () => this.sum()): Piece {
    const outer = this.inBars;
    this.inBars = close === '|';
    const inner = read();
    this.inBars = outer;
    this.expect(close);
    return inner;
  }

  private signed(): Piece {
    let minus = false;
    while (this.at('+', '-')) minus = minus !== (this.next().text === '-');
    const value = this.factors();
    return minus ? negative(value) : value;
  }

  private startsFactor(): boolean {
    return this.peek().kind !== 'symbol' || (this.at(...OPENERS) && !(this.inBars && this.at('|')));
  }

  private atDifferential(): boolean {
    return this.integrals.length > 0 && this.at('d') && this.peek(1).kind === 'name';
  }

  private factors(): Piece {
    const factors: Piece[] = [];
    do {
      const integral = this.integrals.at(-1);
      if (!integral || !this.atDifferential()) factors.push(this.factor(factors.at(-1)));
      else if (integral.variable) break;
      else {
        this.next();
        integral.variable = this.nextName();
        // Physicists write the differential first.
        if (factors.length > 0) break;
      }
    } while (this.startsFactor());
    return product(factors);
  }

  private factor(previous?: Piece): Piece {
    if (previous && isNumber(previous) && this.peek().kind === 'number') throw new Unconvertible();
    return this.nested(() =>
      this.postfixed(withMember(this, this.primary(previous !== undefined && !isNumber(previous)))),
    );
  }

  private postfixed(base: Piece): Piece {
    if (this.take('^', '\\circ') || this.take('^', '{', '\\circ', '}') || this.take('°'))
      return product([base, atom('deg')]);
    // Whoever writes `x^10` without braces does not mean x¹·0.
    if (this.take('^'))
      base = power(base, this.peek().kind === 'number' ? atom(this.next().text) : this.argument());
    if (!this.take('!')) return base;
    const factorial = { text: `${atLeast(LEVEL.atom, base)}!`, level: LEVEL.power };
    return this.take('^') ? power(factorial, this.argument()) : factorial;
  }

  private name(): string {
    const name = this.nextName();
    // `a_k` in a sum over k is a sequence, which a worksheet does not have.
    if (this.indices.some((index) => name.endsWith(`_${index}`))) throw new Unconvertible();
    return name;
  }

  private primes(): string {
    const braced = this.take('^', '{', "'");
    let primes = braced || this.take('^', "'") ? "'" : '';
    while (this.take("'")) primes += "'";
    if (braced) this.expect('}');
    return primes;
  }

  /** `follows`: a value that could be a list comes before it. */
  private primary(follows = false): Piece {
    if (this.take('Gamma', '(')) return call('gamma', this.enclosed(')'));
    if (this.peek().kind === 'name') return atom(this.name() + this.primes());
    const { kind, text } = this.next();
    if (kind === 'number') return this.mixedNumber(text) ?? atom(text);
    if (kind === 'function') return this.application(text);
    const fence = FENCES.get(text);
    if (fence) return call(fence.name, this.enclosed(fence.close));
    switch (text) {
      case '(':
        return this.enclosed(')', () => bracketed(this.list()));
      case '[':
        return this.enclosed(']', () => readSquare(this, follows));
      case '{':
        return this.enclosed('}', () => {
          const inner = this.sum();
          return this.take('\\over') ? quotient(inner, this.sum()) : inner;
        });
      case '\\frac':
        return readDerivative(this) ?? quotient(this.argument(), this.argument());
      case '\\binom':
        return call('binomial', this.argument(), this.argument());
      case '\\sqrt': {
        const index = this.take('[') ? this.enclosed(']') : undefined;
        return radical(this.argument(), index);
      }
      case '\\sum':
      case '\\prod':
        return readSeries(this, text.slice(1));
      case '\\int':
        return readIntegral(this);
      case '\\{':
        return readBraces(this);
      case '\\begin{cases}':
        return readCases(this, '\\end{cases}');
      default:
        throw new Unconvertible();
    }
  }

  /** `2\frac{1}{2}` is two and a half, on paper and in Desmos. */
  private mixedNumber(whole: string): Piece | undefined {
    const terse = /^\d\d$/.test(this.peek(1).text);
    const [top, bottom] = terse ? this.peek(1).text : [this.peek(2).text, this.peek(5).text];
    if (![whole, top, bottom].every((text) => /^\d+$/.test(text))) return undefined;
    if (!this.take('\\frac', ...(terse ? [top + bottom] : ['{', top, '}', '{', bottom, '}'])))
      return undefined;
    return { text: `${whole} + ${top}/${bottom}`, level: LEVEL.sum };
  }

  private list(): Piece[] {
    const items = [this.condition()];
    while (this.take(',')) items.push(this.condition());
    return items;
  }

  private application(name: string): Piece {
    let base = this.take('_') ? this.argument() : undefined;
    const exponent = this.take('^') ? this.argument() : undefined;
    base ??= this.take('_') ? this.argument() : undefined;
    if (this.take('\\{')) {
      return applyFunction(
        name,
        this.enclosed('\\}', () => bracketed(this.list())).items ?? [],
        base,
        exponent,
      );
    }
    const argument = this.at('(', '[') ? this.primary() : this.bareArgument();
    return applyFunction(name, argument.items ?? [argument], base, exponent);
  }

  /** In `\sin 2x \cos x` and `\sin x (1 + x)`, the sine takes only what comes before the last factor. */
  private bareArgument(): Piece {
    const minus = this.take('-');
    const braced = this.at('{');
    const factors = [this.factor()];
    while (!braced && this.startsFactor() && this.peek().kind !== 'function' && !this.atDifferential()) {
      const last = factors[factors.length - 1];
      if (this.at('\\{', '\\begin{cases}', ...OVER) || (this.at('e') && this.peek(1).text === '^')) break;
      if (this.at('(', '[') && VARIABLE.test(last.text)) break;
      factors.push(this.factor(last));
    }
    return minus ? negative(product(factors)) : product(factors);
  }
}
