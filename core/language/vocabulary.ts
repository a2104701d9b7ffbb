import { builtins } from '../ir/operators/index.js';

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
export const FORMS: readonly string[] = ['if', 'sum', 'prod', 'integral', 'iterate', 'escape', 'diff'];

/** After a value these never mean a factor. */
export const CLAUSE_WORDS: readonly string[] = ['and', 'or', 'not', 'for', 'in', 'where', 'with'];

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
]);

/** The proper name of the built-in function, form or constant that is spelled so. */
export function builtinName(spelling: string): string | undefined {
  const name = ALIASES.get(spelling) ?? spelling;
  return builtins.has(name) || FORMS.includes(name) || CONSTANTS.has(name) ? name : undefined;
}

export type OptionValue = 'none' | 'text' | 'word' | 'expression';

/** What follows each name in a `with` list. */
export const OPTIONS: ReadonlyMap<string, OptionValue> = new Map([
  ...['dashed', 'hidden', 'contours', 'surface', 'streamlines', 'line', 'pi'].map(
    (name) => [name, 'none'] as const,
  ),
  ...['color', 'label', 'delimiter', 'decimal', 'encoding', 'sheet'].map((name) => [name, 'text'] as const),
  ...['width', 'errors', 'xerrors', 'weights', 'tolerance', 'header'].map(
    (name) => [name, 'expression'] as const,
  ),
  ['colormap', 'word'] as const,
]);
