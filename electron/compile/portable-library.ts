/* eslint-disable @typescript-eslint/no-require-imports -- see `lazily` */
import { ldexp, logb } from '../../core/interval/wide-number.js';

type Real = (x: number) => number;

/** These come in many modules, which every thread would otherwise run at its start. */
function lazily(load: () => unknown): Real {
  let loaded: Real | undefined;
  return (x) => (loaded ??= load() as Real)(x);
}

const erf = lazily(() => require('@stdlib/math-base-special-erf'));
const erfc = lazily(() => require('@stdlib/math-base-special-erfc'));
const tgamma = lazily(() => require('@stdlib/math-base-special-gamma'));
const lgamma = lazily(() => require('@stdlib/math-base-special-gammaln'));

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
};
