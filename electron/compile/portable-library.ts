/* eslint-disable @typescript-eslint/no-require-imports -- see `lazily` */
import { ldexp, logb } from '../../core/interval/wide-number.js';

type Real = (x: number) => number;

/** These come in 250 modules, which every thread would otherwise run at its start. */
function lazily(load: () => unknown): Real {
  let loaded: Real | undefined;
  return (x) => (loaded ??= load() as Real)(x);
}

const j0 = lazily(() => require('@stdlib/math-base-special-besselj0'));
const j1 = lazily(() => require('@stdlib/math-base-special-besselj1'));
const y0 = lazily(() => require('@stdlib/math-base-special-bessely0'));
const y1 = lazily(() => require('@stdlib/math-base-special-bessely1'));
const erf = lazily(() => require('@stdlib/math-base-special-erf'));
const erfc = lazily(() => require('@stdlib/math-base-special-erfc'));
const tgamma = lazily(() => require('@stdlib/math-base-special-gamma'));
const lgamma = lazily(() => require('@stdlib/math-base-special-gammaln'));

/** The three-term recurrence upwards, which is stable for Y, and for J while the order is below x. */
function ascend(order: number, x: number, first: number, second: number): number {
  let [previous, current] = [first, second];
  for (let k = 1; k < order && Number.isFinite(current); k++) {
    [previous, current] = [current, ((2 * k) / x) * current - previous];
  }
  return order === 0 ? first : current;
}

/** J of an order above x, from the ratios J(k)/J(k-1), which a downward continued fraction gives stably. */
function descend(order: number, x: number): number {
  const anchor = Math.floor(x);
  let ratio = 0;
  let product = 1;
  for (let k = order + 20 + Math.ceil(12 * Math.cbrt(order)); k > anchor; k--) {
    ratio = x / (2 * k - x * ratio);
    if (k <= order) product *= ratio;
  }
  return product * ascend(anchor, x, j0(x), j1(x));
}

const parity = (order: number): number => (order % 2 === 0 ? 1 : -1);

function jn(order: number, x: number): number {
  if (order < 0) return parity(order) * jn(-order, x);
  if (x < 0) return parity(order) * jn(order, -x);
  if (!Number.isFinite(x)) return Number.isNaN(x) ? x : 0;
  return order <= 1 || order <= x ? ascend(order, x, j0(x), j1(x)) : descend(order, x);
}

function yn(order: number, x: number): number {
  if (order < 0) return parity(order) * yn(-order, x);
  if (x === 0) return -Infinity;
  return x === Infinity ? 0 : ascend(order, x, y0(x), y1(x));
}

const FROM_MATH = [
  'floor',
  'ceil',
  'trunc',
  'sqrt',
  'cbrt',
  'pow',
  'hypot',
  'exp',
  'expm1',
  'log',
  'log2',
  'log10',
  'log1p',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'atan2',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
] as const;

/** The C library's functions that kernels may call, as the portable back end has them. */
export const portableLibrary: Readonly<Record<string, (...args: number[]) => number>> = {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- Math's functions ignore `this`
  ...Object.fromEntries(FROM_MATH.map((name) => [name, Math[name]])),
  fabs: Math.abs,
  round: (x) => (x < 0 ? -Math.round(-x) : Math.round(x)),
  fmod: (a, b) => a % b,
  ldexp,
  logb,
  erf,
  erfc,
  tgamma,
  lgamma,
  jn,
  yn,
};
