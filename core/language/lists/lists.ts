// A list is a value that depends on one variable, `row`, which appears only in marks: `min(row, length)`
// is the position, from 1, in a list of that length. So every operation, function and loop of the language
// works element by element as it is, nothing is stored on the way, and a substitution carries lengths along.
// A column of data is such a value too, with a variable of its own. What takes a list whole first `open`s it.
import { ELEMENT, LENGTH, postorder } from '../../ir/node.js';
import type { Node } from '../../ir/node.js';
import type { Graph } from '../../ir/graph.js';
import { isCondition } from '../../ir/operators/index.js';
import { LIMITS } from '../../limits.js';
import { rangeOf } from '../cursor.js';
import { SourceError } from '../diagnostic.js';
import type { Range } from '../diagnostic.js';
import type { Column } from '../plot.js';
import type { Tables } from '../precomputed.js';
import type { Expression } from '../syntax.js';
import { freeOf, isNode, isTuple, partsOf, substituted, toScalar, unbracketed, withParts } from '../value.js';
import type { Value } from '../value.js';
import { agreedLength } from './lengths.js';
import type { ElementForm, Elements, List, ListRecipe, ListValue } from './table.js';

/** A list, opened. */
export interface Sequence {
  readonly count: Node;
  /** An element's parts. The position must lie in the list. */
  readonly at: (position: Node) => Node[];
  /** A value of an element's form. */
  readonly like: Value;
  /** Whether it depends on no variable, and so can be computed ahead of any kernel. */
  readonly fixed: boolean;
  /** Equal for equal lists. */
  readonly key: string;
}

export const formOf = (like: Value): ElementForm =>
  isNode(like) ? 'real' : isTuple(like) ? 'point' : 'complex';

/** The number that a node is, where the text alone settles it. */
export const written = ({ op, imm }: Node): number | undefined =>
  op === 'literal' || op === 'constant' ? imm : undefined;

export class Lists {
  readonly row: Node;
  /** What each expression that names or makes a list gave when it was last lowered. */
  readonly mentions = new Map<Expression, Value>();
  /** The lists that `[a, b]` has stood for, by its items. It is a point until it is used as a list. */
  readonly bracketed = new WeakMap<readonly Value[], Value>();
  /** Variables that stand for one element of a list, while a function is applied to each in turn. */
  readonly standIns = new Set<Node>();
  /** The numbers that were written as `[a]`, which is a list of one wherever a list is wanted. */
  readonly singles = new WeakSet<Value>();

  constructor(
    readonly g: Graph,
    private readonly tables: Tables,
    private readonly columns: ReadonlyMap<Node, readonly Column[]>,
  ) {
    this.row = g.variable();
  }

  /** Whether the variable runs along a list or a column. */
  readonly runsAlong = (variable: Node): boolean => variable === this.row || this.columns.has(variable);

  isList(value: Value): boolean {
    return freeOf(value).some(this.runsAlong);
  }

  /** The list of `count` elements, each made from its position. */
  of<V extends Value>(count: Node, element: (position: Node) => V): V {
    const { g, row } = this;
    const mark = g.op('min', row, count);
    const value = element(mark);
    if (freeOf(value).includes(row)) return value;
    const numbers = partsOf(value).map((part) =>
      isCondition(part.op) ? g.select(part, g.one, g.zero) : part,
    );
    return withParts(
      value,
      numbers.map((part) => g.where(g.op('defined', mark), part)),
    );
  }

  /** The marks beneath the roots. */
  marks(roots: readonly Node[], range: Range): Node[] {
    const { row } = this;
    const users = postorder(roots, (node) => node.free.includes(row)).filter(({ args }) =>
      args.includes(row),
    );
    if (users.some(({ op }) => op !== 'min'))
      throw new SourceError(
        'A recursive function can use elements of a list, but not the whole of it.',
        range,
      );
    return users;
  }

  /** The roots, with lists in place of columns. */
  withoutColumns(roots: readonly Node[]): Node[] {
    const replacements = new Map<Node, Node>();
    for (const variable of freeOf({ items: roots })) {
      const column = this.columns.get(variable)?.at(-1);
      if (!column) continue;
      const { count, at } = this.table(`${variable.id}`, { method: 'column', column }, column.range);
      replacements.set(variable, this.of(count, at));
    }
    return partsOf(substituted(this.g, { items: roots }, replacements));
  }

  /** The value, which must be a list. */
  open(given: Value, range: Range): Sequence {
    const { g, row } = this;
    const like = this.numeric(unbracketed(given), range);
    const parts = this.withoutColumns(partsOf(like));
    const marks = this.marks(parts, range);
    const free = freeOf({ items: parts });
    if (marks.some((mark) => mark.free.some((variable) => !free.includes(variable))))
      throw new SourceError('The length of this list changes within a loop or an integral.', range);
    return {
      like,
      count: this.agreed(
        marks.map(({ args }) => args[1]),
        range,
      ),
      at: (position) => g.substitute(parts, new Map(marks.map((mark) => [mark, position]))),
      fixed: free.every((variable) => variable === row),
      key: parts.map(({ id }) => id).join(),
    };
  }

  /** A fixed list, for the engine to compute. */
  closed({ count, at }: Pick<Sequence, 'count' | 'at'>): List {
    const index = this.g.variable();
    return { index, count, parts: at(index) };
  }

  /** A list or a point that depends on no variable, to be shown. */
  result(value: Value, range: Range): ListValue {
    const single = !this.isList(value);
    const sequence = this.open(single ? this.of(this.g.one, () => value) : value, range);
    return { ...this.closed(sequence), form: formOf(sequence.like), single };
  }

  /** The length that all of these must be, checked as early as it is known. */
  agreed(lengths: readonly Node[], range: Range): Node {
    const distinct = [...new Map(lengths.map((length) => [length.twin, length])).values()];
    return distinct.length === 1 ? distinct[0] : this.checked(distinct, range);
  }

  /** As `agreed`, for lengths that no list has yet. One that follows a variable is undefined where it is unfit. */
  checked(lengths: readonly Node[], range: Range): Node {
    const { g } = this;
    const known = lengths.map(written).filter((length) => length !== undefined);
    if (known.length > 0) agreedLength(known, range);
    const [first] = lengths;
    if (known.length === lengths.length) return first;
    const inGraph = (): Node => {
      const fits = g.and(g.op('le', g.zero, first), g.op('le', first, g.constant(LIMITS.listLength)));
      const others = [g.op('floor', first), ...lengths.slice(1)];
      return g.where(
        others.reduce((all, other) => g.and(all, g.op('eq', first, other)), fits),
        first,
      );
    };
    if (lengths.some(({ free }) => free.length > 0)) return inGraph();
    return this.number(
      lengths.map(({ id }) => id).join(),
      { method: 'length', numbers: lengths },
      range,
      inGraph,
    );
  }

  /** The number of a table, which is defined unless its method and key are known already. */
  define(key: string, recipe: ListRecipe, range: Range, inGraph?: () => Elements): number {
    const name = `${recipe.method} ${key}`;
    const number = this.tables.numberOf(name);
    if (!this.tables.get(number))
      this.tables.define(name, { ...recipe, kind: 'list', range: rangeOf(range), inGraph });
    return number;
  }

  /** Reads any table that is laid out as `[length, elements…]`. */
  read(table: number): Elements {
    const { g } = this;
    return {
      count: g.make('lookup', [g.constant(LENGTH), g.zero], table),
      at: (position) => g.make('lookup', [g.constant(ELEMENT), position], table),
    };
  }

  table(key: string, recipe: ListRecipe, range: Range, inGraph?: () => Elements): Elements {
    return this.read(this.define(key, recipe, range, inGraph));
  }

  /** A table of one number. */
  number(key: string, recipe: ListRecipe, range: Range, inGraph: () => Node): Node {
    const { one } = this.g;
    return this.table(key, recipe, range, () => ({ count: one, at: inGraph })).at(one);
  }

  /** Conditions count as 1 and 0, and a point's coordinates are real. */
  private numeric(value: Value, range: Range): Value {
    if (!isTuple(value)) return toScalar(this.g, value, range);
    const items = value.items.map((item) => toScalar(this.g, item, range));
    if (items.every(isNode)) return { items };
    throw new SourceError('The coordinates of a point are real numbers.', range);
  }
}
