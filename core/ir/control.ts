import type { Graph } from './graph.js';
import { isGuarded, postorder } from './node.js';
import type { Node } from './node.js';

/**
 * The roots, with their loops, calls, integrals and foreign functions carried out only where
 * `condition` holds. Whatever the condition or `regardless` needs anyway stays shared, and so do the
 * worksheet's constants, which are computed once.
 */
export function restrict(
  g: Graph,
  roots: readonly Node[],
  condition: Node,
  { regardless, bound = [] }: { regardless?: ReadonlySet<Node>; bound?: readonly Node[] } = {},
): Node[] {
  if (condition === g.always || !roots.some((root) => root.open)) return [...roots];
  const needed = new Set(openNodes([condition]));
  const visible = new Set(roots.flatMap((root) => root.free).filter((variable) => !bound.includes(variable)));
  const rebuilt = new Map<Node, Node>();
  const enter = (node: Node): boolean =>
    node.open && node.op !== 'parameter' && !needed.has(node) && !regardless?.has(node);
  for (const node of postorder(roots, enter)) {
    const args = node.args.map((arg) => rebuilt.get(arg) ?? arg);
    // What depends on a loop's variable runs only when that loop does.
    if (isGuarded(node.op) && node.free.every((variable) => visible.has(variable)))
      args[0] = g.and(condition, args[0]);
    rebuilt.set(node, g.make(node.op, args, node.imm));
  }
  return roots.map((root) => rebuilt.get(root) ?? root);
}

const openNodes = (roots: readonly Node[]): Node[] => postorder(roots, (node) => node.open);

/** `if`, part by part: the branch not taken has no effect. */
export function choose(g: Graph, condition: Node, then: readonly Node[], otherwise: readonly Node[]): Node[] {
  const inThen = new Set(openNodes(then));
  const regardless = new Set(inThen.size > 0 ? openNodes(otherwise).filter((node) => inThen.has(node)) : []);
  const taken = restrict(g, then, condition, { regardless });
  const passed = otherwise.some((node) => node.open)
    ? restrict(g, otherwise, g.op('not', condition), { regardless })
    : otherwise;
  return taken.map((node, i) => g.select(condition, node, passed[i]));
}

/** Beyond this, adding 1 changes nothing, so a counter would never arrive. */
const LARGEST_COUNT = 2 ** 53;

const countable = (g: Graph, bound: Node): Node => g.op('lt', g.op('abs', bound), g.constant(LARGEST_COUNT));

export interface CountedLoop {
  /** Runs from `low` in steps of 1 while it does not pass `high`. */
  readonly counter: Node;
  readonly low: Node;
  readonly high: Node;
  readonly variables: readonly Node[];
  readonly starts: readonly Node[];
  readonly nexts: readonly Node[];
  /** Ends the loop early. */
  readonly until?: Node;
}

/** The final counter, then the final variables. They are undefined if a bound is undefined or infinite. */
export function countedLoop(
  g: Graph,
  { counter, low, high, variables, starts, nexts, until }: CountedLoop,
): Node[] {
  const within = g.op('le', counter, high);
  const test = until ? g.and(within, g.op('not', until)) : within;
  const state = [counter, ...variables];
  const first = [low, ...starts];
  let guard = g.and(countable(g, low), countable(g, high));
  if (until) guard = starts.reduce((all, start) => g.and(all, g.op('defined', start)), guard);
  let body = nexts;
  if (nexts.some((next) => next.open)) {
    // An invariant part of the body is computed before the loop, but must not be if the loop never runs.
    const [entered] = g.substitute([test], new Map(state.map((variable, i) => [variable, first[i]])));
    body = restrict(g, nexts, entered, { bound: state });
  }
  return g.loop({
    guard,
    test,
    variables: state,
    starts: first,
    nexts: [g.op('add', counter, g.one), ...body],
  });
}
