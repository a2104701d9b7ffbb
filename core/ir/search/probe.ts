// What a search asks of its function: values at a point, and bounds over an interval. The order of the
// answers is that of templates/shared/search.c.

import {
  allOf,
  anyOf,
  farthest,
  isUndecided,
  least,
  nearest,
  not,
  orZero,
  widthOf,
} from '../bounds/range.js';
import type { Range } from '../bounds/range.js';
import { boundsRuleOf } from '../bounds/rules.js';
import { rawDerivative } from '../derivative.js';
import type { Graph } from '../graph.js';
import { isGuarded, postorder } from '../node.js';
import type { Node, Opcode } from '../node.js';
import { isCondition, isOperator, operators } from '../operators/index.js';
import { roundingNoise } from '../rounding-noise.js';
import { Estimates, GRADE } from '../survey/estimates.js';
import { STAND_INS } from '../survey/stand-ins.js';
import { isProduct, isSum, keepsRange } from '../wide/traits.js';

/** A longer function gets no bounds on its curvature, which would take too long to compile. */
const MOST_CURVED = 60;
const TINY = 1e-300;

const asNumber = (g: Graph, condition: Node): Node => g.select(condition, g.one, g.zero);
const partsOf = (root: Node, variable: Node): Node[] =>
  postorder([root], ({ free }) => free.includes(variable));

/** Whether a part lies outside every loop and integral of `root`. */
const isOutermost = (part: Node, root: Node): boolean => part.free.every((free) => root.free.includes(free));

/** For a function that is vertical somewhere, the most that an error of its argument can move it. */
function edgeShift(g: Graph, op: Opcode, error: Node, exponent: Node): Node | undefined {
  if (op === 'sqrt' || op === 'asin' || op === 'acos' || op === 'acosh') return g.op('sqrt', error);
  if (op === 'cbrt') return g.op('cbrt', error);
  if (op !== 'pow' && op !== 'oddpow') return undefined;
  const fractional = g.and(g.op('lt', g.zero, exponent), g.op('lt', exponent, g.one));
  return g.where(fractional, g.op('pow', error, exponent));
}

/** The rounding error of a value, that of its variable included. */
function noiseOf(g: Graph, value: Node, slope: Node, variable: Node): Node {
  const [noise] = roundingNoise(g, [value], (node, carried, ofFirst) => {
    const { op, args } = node;
    // A term is undefined where there is no derivative by an argument, as by an order.
    const linear = carried.reduce((sum, term) => g.add(sum, orZero(g, term)), g.zero);
    const shift = edgeShift(g, op, g.scale(Number.EPSILON, ofFirst), args[1]);
    return g.add(g.op('abs', node), shift ? least(g, linear, g.scale(2 / Number.EPSILON, shift)) : linear);
  });
  const moved = g.op('abs', g.mul(slope, variable));
  return g.scale(
    Number.EPSILON,
    value.open ? g.add(noise, g.select(g.op('defined', moved), moved, g.zero)) : noise,
  );
}

/** 2 if a step overflowed, else 1 if one underflowed, else 0. */
function strayed(g: Graph, parts: readonly Node[]): Node {
  const overflows: Node[] = [];
  const underflows: Node[] = [];
  for (const node of parts) {
    const { op, args } = node;
    if (!isOperator(op) || keepsRange(op) || isSum(op)) continue;
    const size = g.op('abs', node);
    const ordinary = allOf(g, isProduct(op) ? args.map((arg) => g.op('ne', arg, g.zero)) : []);
    overflows.push(g.and(ordinary, g.op('eq', size, g.constant(Infinity))));
    if (isProduct(op) || op === 'exp' || op === 'erfc')
      underflows.push(g.and(ordinary, g.op('lt', size, g.constant(TINY))));
  }
  return g.select(anyOf(g, overflows), g.constant(2), asNumber(g, anyOf(g, underflows)));
}

/** Bounds that also say whether a node may jump, and whether it is undefined throughout. */
class Features extends Estimates {
  mayJump(root: Node, variable: Node): Node {
    const { g } = this;
    const jumps = partsOf(root, variable).flatMap((node) => {
      const { op, args } = node;
      if (!isOperator(op) || !operators[op].jumps) return [];
      if (!isOutermost(node, root) || !boundsRuleOf(op)) this.grade = Math.max(this.grade, GRADE.sampled);
      else if (op === 'select') return isUndecided(g, this.of(args[0]));
      else if (op === 'mod') return g.op('le', farthest(g, this.of(args[1])), widthOf(g, this.of(node)));
      else return g.op('ne', this.of(node).lo, this.of(node).hi);
      return [];
    });
    return anyOf(g, jumps);
  }

  /**
   * Whether the argument of a function without bounds sweeps too far for samples. Such a function is taken to
   * have its features on the scale of 1, of a fixed argument, or of their own distance from 0.
   */
  isCoarse(root: Node, variable: Node): Node {
    const { g } = this;
    const sampled = partsOf(root, variable).filter(
      (node) =>
        isOperator(node.op) && !boundsRuleOf(node.op) && !STAND_INS[node.op] && isOutermost(node, root),
    );
    const sweeps = sampled.flatMap(({ args }) => {
      const scale = args
        .filter((arg) => !this.moves(arg))
        .reduce((a, arg) => g.select(g.op('ne', arg, g.zero), g.op('min', a, g.op('abs', arg)), a), g.one);
      return args
        .map((arg) => this.of(arg))
        .filter((range) => range !== this.unknown)
        .map((range) => g.op('lt', g.op('max', scale, g.scale(0.25, nearest(g, range))), widthOf(g, range)));
    });
    return anyOf(g, sweeps);
  }

  protected override withoutRule(node: Node): Range {
    const standIn = STAND_INS[node.op]?.(this.g, ...node.args);
    if (!standIn) return super.withoutRule(node);
    this.grade = Math.max(this.grade, GRADE.sampled);
    return this.of(standIn);
  }

  isEmpty(root: Node): Node {
    const { g } = this;
    const found = new Map<Node, Node>();
    const of = (node: Node): Node => found.get(node) ?? g.never;
    for (const node of postorder([root], (part) => !isCondition(part.op) && !isGuarded(part.op))) {
      const { op, args } = node;
      const { lo, hi, gaps } = this.of(node);
      if (op === 'select') {
        const condition = this.of(args[0]);
        const [then, otherwise] = [not(g, condition.hi), condition.lo];
        found.set(node, allOf(g, [g.or(then, of(args[1])), g.or(otherwise, of(args[2]))]));
        continue;
      }
      const reasons = args.map(of);
      if (gaps !== g.never && op !== 'add' && op !== 'sub')
        reasons.push(not(g, g.and(g.op('defined', lo), g.op('defined', hi))));
      if (op === 'pow' && this.moves(args[1])) reasons.push(g.op('lt', this.of(args[0]).hi, g.zero));
      found.set(node, anyOf(g, reasons));
    }
    return of(root);
  }
}

/** The answers about `value`, at `variable` and for `variable` within `interval`. */
export function probe(g: Graph, value: Node, variable: Node, interval: Range): Node[] {
  const parts = partsOf(value, variable);
  const bounds = new Features(g, variable, interval, g.never);
  const range = bounds.of(value);
  const broken = g.or(range.gaps, bounds.mayJump(value, variable));
  const slope = rawDerivative(g, value, variable);
  const opaque = bounds.grade === GRADE.opaque;
  const curvature = opaque ? g.nan : rawDerivative(g, slope, variable);
  const slopes = bounds.of(slope);
  const { grade } = bounds;

  let curvatures = [g.nan, g.nan];
  if (!value.open && grade === GRADE.proved && parts.length <= MOST_CURVED) {
    const smooth = not(g, bounds.mayJump(slope, variable));
    const { lo, hi } = bounds.of(curvature);
    if (bounds.grade === GRADE.proved) curvatures = [g.where(smooth, lo), g.where(smooth, hi)];
  }
  return [
    ...[value, slope, curvature, noiseOf(g, value, slope, variable)],
    strayed(
      g,
      parts.filter((part) => isOutermost(part, value)),
    ),
    g.constant(grade),
    ...[range.lo, range.hi, slopes.lo, slopes.hi, ...curvatures],
    asNumber(g, broken),
    asNumber(g, bounds.isEmpty(value)),
    asNumber(g, bounds.isCoarse(value, variable)),
  ];
}
