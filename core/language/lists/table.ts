import type { Node } from '../../ir/node.js';
import type { Range } from '../diagnostic.js';
import type { Column } from '../plot.js';

/** A list that depends on no variable: `parts` at each `index` from 1 to `count`. */
export interface List {
  readonly index: Node;
  readonly count: Node;
  readonly parts: readonly Node[];
}

/** What the parts of an element are: one number, a real and an imaginary part, or coordinates. */
export type ElementForm = 'real' | 'complex' | 'point';

/** A list as a result. With `single` it stands for its only element, a point. */
export interface ListValue extends List {
  readonly form: ElementForm;
  readonly single?: boolean;
}

export type Statistic =
  | 'total'
  | 'mean'
  | 'prod'
  | 'min'
  | 'max'
  | 'stdev'
  | 'stdevp'
  | 'var'
  | 'varp'
  | 'cov'
  | 'corr'
  /** The length, for the sake of the warning about undefined elements. */
  | 'audit';

/**
 * `ranked` is the defined elements in rising order. `order`, `firsts` and `passing` are positions: those
 * that sort the list, that hold a value for the first time, and that hold anything but 0.
 */
export type Arrangement = 'sort' | 'ranked' | 'order' | 'firsts' | 'passing' | 'cumsum';

export type Interpolation = 'interp' | 'spline' | 'pchip';

/** How a table is computed from its `numbers`, which are constants, or from a list. */
export type ListRecipe =
  /** The numbers themselves. */
  | { readonly method: 'items'; readonly numbers: readonly Node[] }
  /** From start, end and perhaps step, the four numbers of a `Progression`. */
  | { readonly method: 'range'; readonly numbers: readonly Node[] }
  /** The one length that all the numbers must be. */
  | { readonly method: 'length'; readonly numbers: readonly Node[] }
  /** From a length and a seed. */
  | { readonly method: 'random' | 'randn'; readonly numbers: readonly Node[] }
  | { readonly method: 'column'; readonly column: Column }
  | { readonly method: Statistic | Arrangement | Interpolation; readonly list: List };

/** A table's length and elements. */
export interface Elements {
  readonly count: Node;
  readonly at: (position: Node) => Node;
}

/** Laid out as `[length, elements…]`, but for an interpolation, which is a piecewise polynomial. */
export type ListTable = ListRecipe & {
  readonly kind: 'list';
  /** Where its faults are told. */
  readonly range: Range;
  /** The same as operations of the graph, through which a derivative or a fit can move a parameter. */
  readonly inGraph?: () => Elements;
};

export function inputsOfList(table: ListRecipe): Node[] {
  if ('list' in table) return [table.list.index, table.list.count, ...table.list.parts];
  return 'numbers' in table ? [...table.numbers] : [];
}
