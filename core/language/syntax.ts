import type { Range } from './diagnostic.js';
import type { AxisName, CameraOf, CaptionWord, DeclaredSize, LegendPlace } from './figure.js';
import type { OptionName } from './option-table.js';

/** A name that a function, loop, integral, `for` or `ode` introduces. Compared by identity. */
export interface Binder extends Range {
  readonly name: string;
}

export type Comparison = '<' | '<=' | '>' | '>=' | '=' | '!=';

export type SearchForm = 'solve' | 'roots' | 'min' | 'max' | 'argmin' | 'argmax';

/** Sums, products and chains are flat lists, so their length never becomes stack depth. */
export type Expression = Range &
  (
    | { kind: 'number'; value: number; text: string }
    | { kind: 'local'; binder: Binder }
    /** `x`, `y`, `theta`, `z`, and `r` in a polar curve's condition. */
    | { kind: 'coordinate'; name: string }
    | { kind: 'constant'; name: string }
    /** A parameter or named expression of the worksheet. `list`: it could be one. */
    | { kind: 'reference'; name: string; list?: boolean }
    /** A numeric `column` counts from 1. */
    | { kind: 'column'; table: string; column: string | number }
    /** A date or a time, or what a column is compared with. `called`: it stands in `date(…)`. */
    | { kind: 'text'; text: string; called?: boolean }
    /** Of a `table`, or else of three `args`. */
    | { kind: 'grid'; table?: string; args: Expression[] }
    | { kind: 'group'; inner: Expression; square?: true }
    | { kind: 'tuple'; items: Expression[]; square?: true }
    /** `[low..high step size]` or `[low, second..high]`. Only a slice may have no `high`. */
    | { kind: 'range'; low: Expression; second?: Expression; high?: Expression; step?: Expression }
    | { kind: 'comprehension'; body: Expression; each: Each[]; where?: Expression }
    /** `L[k]`. The parser gives a product, which `withSubscripts` turns into this. */
    | { kind: 'element'; list: Expression; subscript: Expression }
    | { kind: 'member'; point: Expression; axis: 'x' | 'y' | 'z' }
    | { kind: 'negate' | 'not'; operand: Expression }
    | { kind: 'sum'; first: Expression; rest: { operator: '+' | '-'; operand: Expression }[] }
    /** The operator `' '` is juxtaposition. */
    | { kind: 'product'; first: Expression; rest: { operator: '*' | '/' | '%' | ' '; operand: Expression }[] }
    | { kind: 'power'; base: Expression; exponent: Expression }
    | { kind: 'compare'; first: Expression; rest: { operator: Comparison; operand: Expression }[] }
    | { kind: 'and' | 'or'; operands: Expression[] }
    /** `|x|`, `⌊x⌋`, `√x` and `x!` arrive as calls of the built-in. `primes` counts derivatives. */
    | { kind: 'call'; name: string; builtin: boolean; primes: number; args: Expression[] }
    /** Conditions and values alternate; an odd last one is the value otherwise. */
    | { kind: 'if'; args: Expression[]; /** Written as `value {condition}`. */ restricts?: true }
    | { kind: 'over'; form: 'sum' | 'prod' | 'integral'; binder: Binder; bounds: Bounds; body: Expression }
    | { kind: 'search'; form: SearchForm; binder: Binder; bounds: Bounds; body: Expression }
    /** With a `test` it is `escape`, without one `iterate`. */
    | {
        kind: 'iterate';
        binder: Binder;
        start: Expression;
        count: Expression;
        next: Expression;
        test?: Expression;
      }
    | { kind: 'diff'; body: Expression; variable: Expression }
  );

export interface Bounds {
  readonly low: Expression;
  readonly high: Expression;
}

/** `for t in a..b` */
export interface Sweep extends Bounds {
  readonly binder: Binder;
}

/** `for n = 1..5` or `for n in L` */
export interface Each {
  readonly binder: Binder;
  readonly list: Expression;
}

/** One item of a `with` list. Its range covers the name and the value. */
export interface Option extends Range {
  readonly name: OptionName;
  readonly text?: string;
  readonly expression?: Expression;
}

export interface ViewAxis {
  readonly axis: AxisName;
  /** Undefined for `auto`. */
  readonly bounds?: Bounds;
  readonly log: boolean;
}

export type MarkWord = 'text' | 'segment' | 'arrow' | 'polygon' | 'histogram';

export type FigureLine =
  | { word: CaptionWord; text: string }
  | { word: 'legend'; place: LegendPlace }
  | { word: 'figure'; size: DeclaredSize }
  | { word: 'panel'; beside: boolean; width?: number; height?: number }
  | { word: 'camera'; camera: CameraOf<Expression> };

export interface Unknown {
  readonly binder: Binder;
  /** Its highest derivative. */
  readonly rate: Expression;
  /** Itself and each lower derivative, named `u`, `u'` and so on. */
  readonly states: readonly { readonly binder: Binder; readonly initial: Expression }[];
}

export interface FitParameter {
  readonly binder: Binder;
  readonly start?: Expression;
  readonly bounds?: Bounds;
  /** Its name and its start. */
  readonly written: Range;
}

export type StatementBody =
  | { kind: 'parameter'; name: Binder; value: Expression; bounds?: Bounds; step?: Expression }
  | { kind: 'named'; name: Binder; value: Expression }
  | { kind: 'function'; name: Binder; params: Binder[]; value: Expression }
  /** A base case. A pattern that is one of the `variables`, for the first time, matches anything. */
  | { kind: 'case'; name: Binder; patterns: Expression[]; variables: Binder[]; value: Expression }
  /** `y = …`, `x = …`, and the drawn forms of `r = …`, `z = …` and `w = …`. */
  | { kind: 'graph'; target: 'x' | 'y' | 'r' | 'z' | 'w'; value: Expression; sweeps: Sweep[] }
  /** A value, curve, point, relation or parametric shape, by what it holds. */
  | { kind: 'expression'; value: Expression; sweeps: Sweep[] }
  | { kind: 'field'; value: Expression }
  /** `points` are the 0s of `u(0) = 1`. */
  | { kind: 'ode'; unknowns: Unknown[]; points: Expression[]; sweep: Sweep }
  | {
      kind: 'extern';
      name: Binder;
      params: { name: string; integer: boolean }[];
      symbol: string;
      library: string;
      threadsafe: boolean;
    }
  | { kind: 'data'; name: Binder; path: string }
  | { kind: 'fit'; observed: Expression; model: Expression; parameters: FitParameter[]; name?: Binder }
  /** `args` are an annotation's points, or a histogram's values. */
  | { kind: 'mark'; word: MarkWord; words?: string; args: Expression[] }
  | { kind: 'figure'; line: FigureLine }
  | { kind: 'view'; axes: ViewAxis[] };

/** Its range leaves out a trailing comment. */
export type Statement = Range &
  StatementBody & {
    /** The discrete variables of its `for`, if it has any. */
    readonly each?: Each[];
    readonly where?: Expression;
    readonly options: Option[];
  };

/** What the parser must know of each name that the worksheet defines. */
export type Names = ReadonlyMap<string, NameInfo>;

export interface NameInfo {
  /** A `variable` is that of a `for` clause, which a named expression uses too. */
  readonly kind: 'value' | 'function' | 'table' | 'variable';
  /** A function's parameter names. */
  readonly params: readonly string[];
  /** Whether other lines give the function's base cases. */
  readonly hasCases?: boolean;
  /** It could be a list, or a function that gives one. */
  readonly list?: boolean;
  /** For a named fit, what may follow its name and a dot. */
  readonly members?: readonly string[];
  /** Whether only a fit gives it a value. */
  readonly fitted?: boolean;
  /** Where it is defined. */
  readonly range: Range;
}
