import { builtins } from '../ir/operators/index.js';
import { isListFunction } from '../language/lists/catalogue.js';
import { GREEK } from './greek.js';
import { atom, call, isNumber, ONE, power, quotient, Unconvertible } from './piece.js';
import type { Piece } from './piece.js';

const RENAMED = new Map(
  Object.entries({
    sgn: 'sign',
    signum: 'sign',
    lg: 'log10',
    nCr: 'binomial',
    gcf: 'gcd',
    Re: 're',
    Im: 'im',
    real: 're',
    imag: 'im',
    tg: 'tan',
    count: 'length',
    stddev: 'stdev',
    stddevp: 'stdevp',
  }),
);

const RECIPROCALS = new Map(
  Object.entries({ sec: 'cos', csc: 'sin', cot: 'tan', sech: 'cosh', csch: 'sinh', coth: 'tanh' }),
);

const TRIGONOMETRIC = /^(sin|cos|tan|sec|csc|cot)h?$/;
const INVERSE = /^a(?:rc?)?((?:sin|cos|tan|sec|csc|cot)h?)$/;

/** `\gamma` and `\beta` are letters, whatever the worksheet calls by those names. */
export function isFunction(word: string): boolean {
  return (
    (builtins.has(word) && !GREEK.has(word)) ||
    RENAMED.has(word) ||
    isListFunction(word) ||
    INVERSE.test(word)
  );
}

function inverse(name: string, args: readonly Piece[]): Piece {
  if (name === 'tan' && args.length === 2) return call('atan2', ...args);
  if (args.length !== 1) throw new Unconvertible();
  // From 0 to π, as in Desmos.
  if (name === 'cot') return call('atan2', ONE, args[0]);
  const reciprocal = RECIPROCALS.get(name);
  return reciprocal ? call(`a${reciprocal}`, quotient(ONE, args[0])) : call(`a${name}`, args[0]);
}

function plainCall(name: string, args: readonly Piece[], base?: Piece): Piece {
  if (base) {
    if (name !== 'log' || args.length !== 1) throw new Unconvertible();
    return ['2', '10'].includes(base.text) ? call(`log${base.text}`, args[0]) : call('log', args[0], base);
  }
  if (name === 'random' && args.length === 1) return call(name, args[0], ONE);
  const inverted = INVERSE.exec(name);
  if (inverted) return inverse(inverted[1], args);
  return call(RENAMED.get(name) ?? name, ...args);
}

/** `\name_{base}^{exponent}(args)` */
export function applyFunction(name: string, args: readonly Piece[], base?: Piece, exponent?: Piece): Piece {
  if (exponent?.text === '-1') {
    if (!TRIGONOMETRIC.test(name) || base) throw new Unconvertible();
    return inverse(name, args);
  }
  const value = plainCall(name, args, base);
  return exponent ? power(value, exponent) : value;
}

export function radical(radicand: Piece, index = atom('2')): Piece {
  const short = isNumber(index) && { '2': 'sqrt', '3': 'cbrt' }[index.text];
  return short ? call(short, radicand) : call('root', radicand, index);
}
