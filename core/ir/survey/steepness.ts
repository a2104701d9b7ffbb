// When is an operation steep on an interval? When its argument sweeps so far that the result could rise and
// fall again between a panel's samples. If none is steep, and none switches, the integrand is made of
// pieces that each vary slowly, and the samples show all there is. Only arguments are enclosed for this,
// so cancellation in the integrand as a whole costs nothing.

import { isPiecewise, queryTable } from '../bounds/bounds.js';
import { allOf, anyOf, farthest, nearest, not, widthOf } from '../bounds/range.js';
import type { Range } from '../bounds/range.js';
import type { Graph } from '../graph.js';
import type { Node, Opcode } from '../node.js';
import type { Estimates } from './estimates.js';

const each = (ops: readonly Opcode[], sweep: number): [Opcode, number][] => ops.map((op) => [op, sweep]);

/** How far the argument may sweep. */
const SWEEPS = new Map([
  ...each(['exp', 'expm1', 'sinh', 'cosh'], 64),
  ...each(['sin', 'cos', 'tan', 'sinc', 'tanh', 'erf', 'erfc'], 32),
]);
/** These have no scale of their own, so they make nothing narrower than their arguments are. */
const GENTLE = new Set<Opcode>([
  ...(['add', 'sub', 'neg', 'mul', 'abs', 'min', 'max', 'hypot', 'sqrt', 'cbrt', 'select'] as const),
  ...(['sign', 'floor', 'ceil', 'round', 'trunc', 'mod', 'asin', 'acos', 'acosh', 'atanh'] as const),
  ...(['eq', 'ne', 'defined', 'and', 'or', 'not'] as const),
]);
/** How many times its least size a divisor may sweep. */
const DIVISOR_SWEEP = 256;
/** A higher power is as steep as an exponential. */
const GENTLE_POWER = 16;
/** The widest gap between a panel's samples is this many times shorter than the panel. */
const GAPS = 20;

/** For slopes to be taken as monotonic, arguments must sweep this many times less. */
const HOPEFUL_CAUTION = 256;

export class Steepness {
  /** The variables of the integrals within the integrand. */
  readonly inner = new Set<Node>();

  constructor(
    private readonly g: Graph,
    private readonly bounds: Estimates,
    private readonly variable: Node,
    private readonly interval: Range,
  ) {}

  isMixed(node: Node): boolean {
    return node.free.some((free) => this.inner.has(free));
  }

  /** The condition that this operation itself is steep. */
  of(node: Node): Node {
    const { g, bounds } = this;
    const { op, args, imm } = node;
    const [a, b] = args;
    if (GENTLE.has(op) || args.some((arg) => bounds.of(arg) === bounds.unknown)) return g.never;
    const sweep = SWEEPS.get(op);
    if (sweep) return this.exceeds(a, g.constant(sweep));
    switch (op) {
      case 'div':
        return this.nearsZero(b);
      case 'log':
      case 'log2':
      case 'log10':
        return this.nearsZero(a);
      case 'powi':
      case 'oddpow':
        return this.power(a, op === 'powi' ? g.constant(imm) : b);
      case 'pow':
        return g.or(this.power(a, b), this.exponential(a, b));
      case 'lt':
      case 'le':
        return this.isMixed(node) ? this.island(g.op('sub', a, b)) : g.never;
      case 'lookup':
        if (!isPiecewise(node)) return g.never;
        return this.exceeds(b, g.scale(GAPS, queryTable(g, node, bounds.of(b), 'detail')));
      default:
        return this.special(args);
    }
  }

  /** How far a node moves across the interval, while the variables of inner integrals stand still. */
  private sweep(node: Node): Node {
    const { g, bounds } = this;
    if (!node.free.includes(this.variable)) return g.zero;
    if (!this.isMixed(node)) return widthOf(g, bounds.tight(node));
    // A term that is linear in the variable only shifts what the inner integral sums over.
    const [a, b] = node.args;
    const sweep = (arg: Node): Node => (this.isAffine(arg) ? g.zero : this.sweep(arg));
    const fixed = (arg: Node): boolean => !bounds.moves(arg);
    switch (node.op) {
      case 'add':
      case 'sub':
      case 'neg':
      case 'abs':
      case 'max':
        return node.args.map(sweep).reduce((total, part) => g.add(total, part));
      case 'hypot':
        return g.add(this.sweep(a), this.sweep(b));
      case 'sqrt':
        return sweep(a) === g.zero ? g.zero : g.op('sqrt', sweep(a));
      case 'mul':
        return fixed(a)
          ? g.mul(g.op('abs', a), sweep(b))
          : fixed(b)
            ? g.mul(g.op('abs', b), sweep(a))
            : g.zero;
      case 'div':
        return fixed(b) ? g.div(sweep(a), g.op('abs', b)) : g.zero;
      default:
        return g.zero;
    }
  }

  private exceeds(node: Node, limit: Node): Node {
    const sweep = this.sweep(node);
    const { g } = this;
    const caution = g.select(this.bounds.hopeful, g.constant(HOPEFUL_CAUTION), g.one);
    return sweep === g.zero ? g.never : g.op('lt', limit, g.mul(caution, sweep));
  }

  private isAffine(node: Node): boolean {
    const { op, args } = node;
    if (node === this.variable || !this.bounds.moves(node)) return true;
    const linear =
      op === 'mul'
        ? args.some((arg) => !this.bounds.moves(arg))
        : op === 'div'
          ? !this.bounds.moves(args[1])
          : op === 'add' || op === 'sub' || op === 'neg';
    return linear && node.weight < 100 && args.every((arg) => this.isAffine(arg));
  }

  /** The factors that could come near zero and turn back. */
  private factors(product: Node): Node[] {
    const found = [];
    const seen = new Set([product]);
    for (const node of seen) {
      const { op, args } = node;
      if (this.isAffine(node) || op === 'exp' || op === 'cosh') continue;
      if (op === 'mul') args.forEach((arg) => seen.add(arg));
      else if (['div', 'neg', 'abs', 'sqrt', 'cbrt', 'powi', 'oddpow', 'pow'].includes(op)) seen.add(args[0]);
      else if (args.length !== 1 || !this.isAffine(args[0])) found.push(node);
    }
    return found;
  }

  /**
   * A divisor that comes near zero makes a peak. One that reaches it makes a pole, which samples show from
   * afar, or a removable gap, around which there is only rounding error to find.
   */
  private nearsZero(divisor: Node): Node {
    const { g, bounds, interval } = this;
    const nears = (factor: Node): Node => {
      const range = bounds.tight(factor);
      const near = nearest(g, range);
      let reaches = g.op('eq', near, g.zero);
      if (bounds.isDirect(factor) && !factor.open) {
        const [first, last] = [interval.lo, interval.hi].map((end) => g.op('sign', bounds.at(factor, end)));
        const touches = g.or(g.op('eq', range.lo, g.zero), g.op('eq', range.hi, g.zero));
        reaches = g.or(touches, g.op('le', g.mul(first, last), g.zero));
      }
      return allOf(g, [this.exceeds(factor, g.scale(DIVISOR_SWEEP, near)), not(g, reaches)]);
    };
    return anyOf(g, this.factors(divisor).map(nears));
  }

  private power(base: Node, exponent: Node): Node {
    const { g, bounds } = this;
    const known = exponent.op === 'constant' ? exponent.imm : undefined;
    const [range, power] = [bounds.tight(base), bounds.of(exponent)];
    const negative = known === undefined ? g.op('lt', power.lo, g.zero) : known < 0 ? g.always : g.never;
    const divides = allOf(g, [negative, this.nearsZero(base)]);
    if (known !== undefined && Math.abs(known) <= GENTLE_POWER) return divides;
    const size = farthest(g, power);
    const dominant = g.select(negative, nearest(g, range), farthest(g, range));
    const high = g.op('lt', g.constant(GENTLE_POWER), size);
    return g.or(divides, allOf(g, [high, this.exceeds(base, g.div(g.scale(64, dominant), size))]));
  }

  private exponential(base: Node, exponent: Node): Node {
    const { g } = this;
    const range = this.bounds.tight(base);
    const near = nearest(g, range);
    const rate = farthest(g, { ...range, lo: g.op('log', near), hi: g.op('log', farthest(g, range)) });
    return allOf(g, [g.op('lt', g.zero, near), this.exceeds(exponent, g.div(g.constant(64), rate))]);
  }

  /** A condition within an inner integral may hold, or fail, only on an island that is narrow in both variables. */
  private island(gap: Node): Node {
    const { g } = this;
    const { lo, hi } = this.bounds.of(gap);
    const depth = g.op('min', g.neg(lo), hi);
    return allOf(g, [g.op('lt', g.zero, depth), this.exceeds(gap, g.scale(16, depth))]);
  }

  /** Any other function is taken to have its features near 0, on the scale of 1 or of a fixed argument. */
  private special(args: readonly Node[]): Node {
    const { g, bounds } = this;
    const scale = args
      .filter((arg) => !bounds.moves(arg))
      .map((arg) => g.select(g.op('ne', arg, g.zero), g.op('abs', arg), g.one))
      .reduce((a, b) => g.op('min', a, b), g.one);
    return anyOf(
      g,
      args.map((arg) => this.exceeds(arg, g.scale(32, g.op('max', scale, nearest(g, bounds.tight(arg)))))),
    );
  }
}
