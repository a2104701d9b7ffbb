// Leibniz's rule for an integrand that jumps at places which move: each jump adds its height times its speed.
// A place is known exactly where the two sides of a comparison differ by a linear function of the variable.

import { choose } from './control.js';
import type { Graph } from './graph.js';
import { postorder } from './node.js';
import type { Node } from './node.js';
import { isOperator, operators } from './operators/index.js';

/** Each jump's term holds a copy of the integrand, and each copy mentions every jump. */
const MOST_JUMPS = 12;

/** A comparison or a `sign`, which changes where its gap is 0. */
interface Jump {
  readonly node: Node;
  readonly place: Node;
  /** The condition that the gap rises with the variable. */
  readonly rises: Node;
}

export interface Calculus {
  /** Whether it depends on what is differentiated by. */
  readonly isActive: (node: Node) => boolean;
  readonly tangent: (node: Node) => Node;
  /** The derivative by the integral's variable. */
  readonly slope: (node: Node) => Node;
}

const jumps = ({ op }: Node): boolean => isOperator(op) && operators[op].jumps === true;
const compares = ({ op }: Node): boolean => op === 'lt' || op === 'le';

/** |u| < c as u < c and -u < c, and likewise c < |u|. */
function withoutAbs(g: Graph, body: Node, parts: readonly Node[], variable: Node): Node {
  const opened = new Map<Node, Node>();
  for (const node of parts.filter(compares)) {
    const side = node.args.findIndex(({ op, free }) => op === 'abs' && free.includes(variable));
    if (side < 0) continue;
    const [inner] = node.args[side].args;
    const halves = [inner, g.op('neg', inner)].map((half) => g.make(node.op, node.args.with(side, half)));
    opened.set(node, g.op(side === 0 ? 'and' : 'or', ...halves));
  }
  return g.substitute([body], opened)[0];
}

/** The terms from an integral's moving limits and jumps, or undefined unless every moving jump has a known place. */
export function boundaryTerms(
  g: Graph,
  integral: Node,
  { isActive, tangent, slope }: Calculus,
): Node | undefined {
  const [guard, variable, given, low, high] = integral.args;
  const beneath = (root: Node): Node[] => postorder([root], (part) => part.free.includes(variable));
  const movingParts = beneath(given).filter(isActive);
  if (movingParts.some((node) => jumps(node) && node.op !== 'select' && node.op !== 'sign')) return undefined;
  const body = withoutAbs(g, given, movingParts, variable);
  const at = (node: Node, point: Node): Node => g.substitute([node], new Map([[variable, point]]))[0];

  const found: Jump[] = [];
  const active = new Set<Node>();
  for (const node of beneath(body)) {
    if (node.args.some((arg) => active.has(arg) || isActive(arg))) active.add(node);
    if (!active.has(node) || !(compares(node) || node.op === 'sign')) continue;
    const gap = compares(node) ? g.op('sub', ...node.args) : node.args[0];
    const bound = gap.free.some((free) => free !== variable && !integral.free.includes(free));
    if (bound || beneath(gap).some((part) => part.open || jumps(part))) return undefined;
    // Adding 0 makes a slope of -0 count as rising.
    const rate = g.op('add', slope(gap), g.zero);
    if (rate.free.includes(variable) || found.length === MOST_JUMPS) return undefined;
    found.push({
      node,
      place: g.op('neg', g.op('div', at(gap, g.zero), rate)),
      rises: g.op('le', g.zero, rate),
    });
  }

  /** The integrand at a point, given for each jump the condition that it has been passed. */
  const valueAt = (point: Node, passed: (jump: Jump, index: number) => Node): Node => {
    const sides = found.map((jump, index) => {
      const past = passed(jump, index);
      const positive = g.or(g.and(past, jump.rises), g.op('not', g.or(past, jump.rises)));
      const value = compares(jump.node) ? g.op('not', positive) : g.select(positive, g.one, g.constant(-1));
      return [jump.node, value] as const;
    });
    return at(g.substitute([body], new Map(sides))[0], point);
  };
  /** Just inside the range at one end. */
  const within = (end: Node, other: Node): Node =>
    valueAt(end, ({ place }) =>
      g.or(g.op('lt', place, end), g.and(g.op('eq', place, end), g.op('lt', end, other))),
    );

  let total = g.sub(g.mul(within(high, low), tangent(high)), g.mul(within(low, high), tangent(low)));
  const direction = g.op('sign', g.op('sub', high, low));
  found.forEach(({ place }, own) => {
    // Jumps at one place are passed one after another.
    const [before, after] = [own, own + 1].map((count) =>
      valueAt(place, (other, index) => g.op(index < count ? 'le' : 'lt', other.place, place)),
    );
    const inside = g.and(
      g.op('lt', g.op('min', low, high), place),
      g.op('lt', place, g.op('max', low, high)),
    );
    const term = g.mul(g.mul(direction, g.sub(before, after)), tangent(place));
    total = g.add(total, choose(g, g.and(guard, inside), [term], [g.zero])[0]);
  });
  return total;
}
