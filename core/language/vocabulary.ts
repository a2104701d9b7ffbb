import { builtins } from '../ir/operators/index.js';
import { FIGURE_WORDS } from './figure.js';
import { isListFunction } from './lists/catalogue.js';
import { MARK_WORDS } from './mark-parser.js';
import type { Statement } from './syntax.js';

/** `i` is here for its name alone: it is not real. */
export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['tau', 2 * Math.PI],
  ['e', Math.E],
  ['deg', Math.PI / 180],
  ['inf', Infinity],
  ['nan', NaN],
  ['i', NaN],
]);

/** Names that a plot gives a value to, unless the worksheet defines them. */
export const COORDINATES: readonly string[] = ['x', 'y', 'theta', 'z'];

/** Calls with syntax of their own. */
export const FORMS: readonly string[] = [
  'if',
  'sum',
  'prod',
  'integral',
  'iterate',
  'escape',
  'diff',
  'date',
  'grid',
  'solve',
  'roots',
  'argmin',
  'argmax',
];

/** After a value these never mean a factor. */
export const CLAUSE_WORDS: readonly string[] = ['and', 'or', 'not', 'for', 'in', 'where', 'with'];

/** Whether a kind of statement opens with its name. These words are not reserved. */
const OPENS_WITH_NAME: Record<Statement['kind'], boolean> = {
  parameter: false,
  named: false,
  function: false,
  case: false,
  graph: false,
  expression: false,
  field: true,
  ode: true,
  extern: true,
  data: true,
  fit: true,
  view: true,
  figure: false,
  mark: false,
};

export const STATEMENT_WORDS = [
  ...Object.entries(OPENS_WITH_NAME).flatMap(([word, opens]) => (opens ? word : [])),
  ...FIGURE_WORDS,
  ...MARK_WORDS,
];

/** Words inside those statements. */
export const INNER_WORDS: readonly string[] = ['as', 'from', 'step', 'threadsafe', 'to', 'at'];

/** Prefixes of pasted Python and JavaScript. */
export const MODULES: readonly string[] = ['np', 'numpy', 'math', 'Math'];

export const INVERSES: ReadonlyMap<string, string> = new Map(
  ['sin', 'cos', 'tan', 'sec', 'csc', 'cot', 'sinh', 'cosh', 'tanh'].map((name) => [name, `a${name}`]),
);

const ALIASES: ReadonlyMap<string, string> = new Map([
  ...[...INVERSES].map(([name, inverse]): [string, string] => [`arc${name}`, inverse]),
  ...['sinh', 'cosh', 'tanh'].map((name): [string, string] => [`ar${name}`, `a${name}`]),
  ['arctan2', 'atan2'],
  ['log_2', 'log2'],
  ['log_10', 'log10'],
  ['sgn', 'sign'],
  ['fabs', 'abs'],
  ['Γ', 'gamma'],
  ['ζ', 'zeta'],
  ['infinity', 'inf'],
]);

/** NumPy's own names, which count only after its prefix. */
export const MODULE_ALIASES: ReadonlyMap<string, string> = new Map([
  ['power', 'pow'],
  ['maximum', 'max'],
  ['minimum', 'min'],
  ['absolute', 'abs'],
  ['clip', 'clamp'],
  ['where', 'if'],
  ['real', 're'],
  ['imag', 'im'],
  ['angle', 'arg'],
  ['comb', 'binomial'],
  ['var', 'varp'],
  ['std', 'stdevp'],
]);

/** The functions and forms of release 1. This list must not grow: see `addedName`. */
const ORIGINAL = new Set(
  `abs sign floor ceil round trunc mod min max hypot sqrt cbrt pow gcd binomial frac clamp root lcm factorial
  exp expm1 log log2 log10 log1p ln sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh atan2 sinc
  sec csc cot sech csch coth asec acsc acot gamma lgamma beta erf erfc besselj bessely lambertw re im arg
  conj if sum prod integral iterate escape diff`.split(/\s+/),
);

/** The proper name of the function, form or constant that is spelled so wherever it stands. */
export function builtinName(spelling: string): string | undefined {
  const name = ALIASES.get(spelling) ?? spelling;
  return ORIGINAL.has(name) || CONSTANTS.has(name) ? name : undefined;
}

/**
 * The proper name of a function or form that came after release 1. Worksheets already use such words for
 * their own ends, so one means the built-in only before a bracket, and only where it means nothing else.
 */
export function addedName(spelling: string): string | undefined {
  const name = ALIASES.get(spelling) ?? spelling;
  return !ORIGINAL.has(name) && (builtins.has(name) || FORMS.includes(name) || isListFunction(name))
    ? name
    : undefined;
}
