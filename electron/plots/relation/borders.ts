// Splits a region's condition into functions whose zeros may bound it. With few comparisons each has its own.
// With many, one signed field stands for all, by constructive solid geometry: `or` is min and `and` is max.

import type { Graph } from '../../../core/ir/graph.js';
import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import type { Boundary } from '../../../core/language/plot.js';

/** A function whose zeros may bound a region, and the outputs that `cutBorder` needs to tell where. */
export interface Border {
  readonly difference: Node;
  readonly sides: readonly Node[];
}

export interface Region {
  readonly condition: Node;
  readonly comparisons: readonly Node[];
}

/** With more boundaries than this, one function stands for them all. */
const SEPARATE_BORDERS = 6;

export const indicator = (g: Graph, condition: Node): Node => g.select(condition, g.one, g.zero);

const isLogic = ({ op }: Node): boolean => op === 'and' || op === 'or' || op === 'not';
const differenceOf = (g: Graph, { args }: Node): Node => g.sub(args[0], args[1]);

/** Whether a comparison holds when its left side is less (-1), equal (0) or greater (1). */
function holds({ op }: Node, order: number): boolean {
  return op === 'lt' ? order < 0 : op === 'le' ? order <= 0 : (op === 'eq') === (order === 0);
}

/**
 * Two equations that must both hold, as the parts of a complex one must, become one sum of squares. Traced
 * apart, neither would ever land exactly on a solution of the other.
 */
export function regionOf(g: Graph, condition: Node, boundaries: readonly Boundary[]): Region {
  const comparisons = new Set(boundaries.map(({ comparison }) => comparison));
  const systems = new Map<Node, Node>();
  for (const node of postorder([condition], isLogic)) {
    if (node.op !== 'and' || !node.args.every((arg) => arg.op === 'eq' && comparisons.has(arg))) continue;
    const [a, b] = node.args.map((equation) => g.powi(differenceOf(g, equation), 2));
    const both = g.op('eq', g.add(a, b), g.zero);
    systems.set(node, both);
    comparisons.add(both);
  }
  const [joined] = g.substitute([condition], systems);
  const used = new Set([joined, ...postorder([joined], isLogic).flatMap(({ args }) => args)]);
  return { condition: joined, comparisons: [...comparisons].filter((comparison) => used.has(comparison)) };
}

/** The condition's logic alone, with the given comparisons decided. */
function assuming(g: Graph, condition: Node, decided: ReadonlyMap<Node, Node>): Node {
  const rebuilt = new Map(decided);
  for (const node of postorder([condition], isLogic)) {
    rebuilt.set(node, g.op(node.op, ...node.args.map((arg) => rebuilt.get(arg) ?? arg)));
  }
  return rebuilt.get(condition) ?? condition;
}

/** The comparisons share their two sides, so they change together: `x <= 1 or x > 1` has no boundary. */
function separateBorder(g: Graph, condition: Node, comparisons: readonly Node[]): Border {
  const [first] = comparisons;
  const conditionIf = (order: number): Node => {
    const decide = (comparison: Node): [Node, Node] => {
      const swapped = comparison.args[0].twin !== first.args[0].twin;
      return [comparison, holds(comparison, swapped ? -order : order) ? g.always : g.never];
    };
    return indicator(g, assuming(g, condition, new Map(comparisons.map(decide))));
  };
  const difference = differenceOf(g, first);
  return { difference, sides: [...[-1, 0, 1].map(conditionIf), difference, indicator(g, condition)] };
}

/** Negative inside the region and positive outside; `closed` is 1 where its zeros belong to the region. */
interface SignedField {
  readonly value: Node;
  readonly closed: Node;
}

function mergedBorder(g: Graph, { condition, comparisons }: Region): Border {
  const bounding = new Set(comparisons);
  const fields = new Map<Node, SignedField>();
  const leaf = (node: Node): SignedField => {
    if (!bounding.has(node)) return { value: g.select(node, g.constant(-1), g.one), closed: g.nan };
    const difference = differenceOf(g, node);
    const apart = node.op === 'eq' || node.op === 'ne' ? g.op('abs', difference) : difference;
    const value = g.select(g.op('defined', difference), node.op === 'ne' ? g.neg(apart) : apart, g.one);
    return { value, closed: holds(node, 0) ? g.one : g.zero };
  };
  const fieldOf = (node: Node): SignedField => fields.get(node) ?? leaf(node);
  const combine = ({ op, args }: Node): SignedField => {
    const [a, b] = args.map(fieldOf);
    if (op === 'not') {
      const { closed } = a;
      const opposite = closed.op === 'constant' ? g.constant(1 - closed.imm) : g.sub(g.one, closed);
      return { value: g.neg(a.value), closed: opposite };
    }
    const firstWins = op === 'or' ? g.op('lt', a.value, b.value) : g.op('lt', b.value, a.value);
    const closed =
      a.closed === g.nan ? b.closed : b.closed === g.nan ? a.closed : g.select(firstWins, a.closed, b.closed);
    return { value: g.op(op === 'or' ? 'min' : 'max', a.value, b.value), closed };
  };
  for (const node of postorder([condition], isLogic)) fields.set(node, combine(node));
  const { value, closed } = fieldOf(condition);
  return { difference: value, sides: [g.one, closed, g.zero, value, indicator(g, condition)] };
}

export function bordersOf(g: Graph, region: Region): Border[] {
  const groups = new Map<string, Node[]>();
  for (const comparison of region.comparisons) {
    const key = comparison.args
      .map(({ twin }) => twin)
      .sort()
      .join();
    groups.set(key, [...(groups.get(key) ?? []), comparison]);
  }
  if (groups.size > SEPARATE_BORDERS) return [mergedBorder(g, region)];
  return [...groups.values()].map((group) => separateBorder(g, region.condition, group));
}
