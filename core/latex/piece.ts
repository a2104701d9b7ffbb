/** The LaTeX has no sure meaning as worksheet text. */
export class Unconvertible extends Error {}

/** How tightly a piece of text holds together, loosest first. */
export const LEVEL = {
  condition: 0,
  sum: 1,
  negative: 2,
  quotient: 3,
  product: 4,
  power: 5,
  atom: 6,
} as const;

/** Worksheet text for a part of a formula. */
export interface Piece {
  readonly text: string;
  readonly level: number;
  /** The parts of a bracketed list, so that a function can take them as its arguments. */
  readonly items?: readonly Piece[];
  /** Desmos's `{condition}`, which is worth 1 where the condition holds and is undefined elsewhere. */
  readonly restriction?: string;
}

export const atom = (text: string): Piece => ({ text, level: LEVEL.atom });

export const ONE = atom('1');

/** Its text, in brackets if it is looser than `level`. */
export function atLeast(level: number, piece: Piece): string {
  return piece.level < level ? `(${piece.text})` : piece.text;
}

function unbracketed(piece: Piece): string {
  return piece.items?.length === 1 ? piece.items[0].text : piece.text;
}

export function call(name: string, ...args: readonly Piece[]): Piece {
  return atom(`${name}(${args.map(unbracketed).join(', ')})`);
}

export function bracketed(items: readonly Piece[]): Piece {
  return { ...atom(`(${items.map(({ text }) => text).join(', ')})`), items };
}

export function power(base: Piece, exponent: Piece): Piece {
  return { text: `${atLeast(LEVEL.atom, base)}^${atLeast(LEVEL.atom, exponent)}`, level: LEVEL.power };
}

export function quotient(top: Piece, bottom: Piece): Piece {
  return { text: `${atLeast(LEVEL.negative, top)}/${atLeast(LEVEL.power, bottom)}`, level: LEVEL.quotient };
}

export function negative(piece: Piece): Piece {
  return { text: `-${atLeast(LEVEL.quotient, piece)}`, level: LEVEL.negative };
}

export const isNumber = ({ text }: Piece): boolean => /^[\d.]+$/.test(text);
const isName = ({ text }: Piece): boolean => /^\p{L}[\p{L}\d_]*'*$/u.test(text);

function gap(left: Piece, right: string): string {
  if (/^[\d.]/.test(right)) return ' * ';
  if (right.startsWith('[')) return '';
  // A name and a bracket stay together: only the worksheet knows whether that is a call.
  if (right.startsWith('(') && (isName(left) || isNumber(left) || left.items)) return '';
  return isNumber(left) && /^(\p{L}|pi)(?![\p{L}\d(])/u.test(right) ? '' : ' ';
}

/** Factors written side by side. */
export function product(factors: readonly Piece[]): Piece {
  if (factors.length <= 1) return factors.at(0) ?? ONE;
  const parts = factors.map((factor, index) => {
    const text = atLeast(LEVEL.product, factor);
    return index === 0 ? text : gap(factors[index - 1], text) + text;
  });
  return { text: parts.join(''), level: LEVEL.product };
}
