import { LIMITS } from '../limits.js';
import { rangeOf } from './cursor.js';
import { SourceError } from './diagnostic.js';
import { isSymbol } from './token.js';
import type { Token } from './token.js';

export type Peek = (ahead: number) => Token | undefined;

/** A derivative as it is written. `length` counts its tokens. */
export interface Derivative {
  /** Undefined in `d/dx`. */
  readonly of?: Token;
  /** Undefined with primes. */
  readonly by?: Token;
  readonly order: number;
  /** Whether the exponents above and below the bar differ. */
  readonly uneven?: boolean;
  readonly length: number;
}

/** `d/dx`, `du/dt` or `d^2u/dt^2`, judged by spelling alone. */
export function leibnizAt(peek: Peek): Derivative | undefined {
  let at = 0;
  const exponent = (): number | undefined => {
    const power = peek(at + 1);
    if (!isSymbol(peek(at), '^') || power?.kind !== 'number' || !/^[1-9]\d*$/.test(power.text))
      return undefined;
    at += 2;
    return Number(power.text);
  };
  const differential = (): { name?: Token; order?: number } | undefined => {
    const d = peek(at++);
    if (d?.kind !== 'name' || !d.text.startsWith('d')) return undefined;
    if (d.text !== 'd') return { name: { ...d, text: d.text.slice(1), from: d.from + 1 } };
    const order = exponent();
    return { order, name: peek(at)?.kind === 'name' ? peek(at++) : undefined };
  };
  const above = differential();
  const below = above && isSymbol(peek(at++), '/') ? differential() : undefined;
  if (!above || !below?.name || below.order) return undefined;
  const order = above.order ?? 1;
  const uneven = (exponent() ?? 1) !== order;
  return { of: above.name, by: below.name, order, uneven, length: at };
}

/** `u`, `u'`, `u''` and so on. */
export function primedAt(peek: Peek): Derivative | undefined {
  const of = peek(0);
  if (of?.kind !== 'name') return undefined;
  let order = 0;
  while (isSymbol(peek(order + 1), "'")) order++;
  return { of, order, length: order + 1 };
}

export function checkOrder({ order, uneven }: Derivative, start: Token): void {
  if (uneven) throw new SourceError('The two orders differ. Write it as: d^2/dx^2', rangeOf(start));
  if (order > LIMITS.derivativeOrder)
    throw new SourceError(`Derivatives go up to order ${LIMITS.derivativeOrder}.`, rangeOf(start));
}
