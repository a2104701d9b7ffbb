import { Bounds } from '../bounds/bounds.js';
import type { BoundedLoop } from '../bounds/bounds.js';
import { allOf, between, choice, greatest, least, not, widthOf } from '../bounds/range.js';
import type { Range } from '../bounds/range.js';
import { boundsRuleOf } from '../bounds/rules.js';
import { rawDerivative } from '../derivative.js';
import type { Graph } from '../graph.js';
import { postorder } from '../node.js';
import type { Node, Opcode } from '../node.js';
import { isCondition, isOperator, operators } from '../operators/index.js';

/** What a survey's ranges rest on, from best to worst. */
export const GRADE = {
  proved: 0,
  /** Some part has no rule, but is cheap and safe to evaluate anywhere. */
  sampled: 1,
  /** A foreign function, call, loop or integral, which may be neither. */
  opaque: 2,
} as const;

/** Loose arguments do these no more harm than they are loose. */
const TOLERANT = new Set<Opcode>(['add', 'sub', 'neg', 'mul', 'select', 'and', 'or', 'not', 'defined']);
/** The heaviest argument whose slope is worth enclosing. */
const TIGHTENED_WEIGHT = 2500;

/**
 * Bounds over an interval of one variable, made to serve a search. What has no rule is given the span of
 * three samples, since the whole line would never narrow. Arguments that use the variable twice are tightened.
 */
export class Estimates extends Bounds {
  grade: number = GRADE.proved;
  private readonly slopes: Bounds;
  private readonly tightened = new Map<Node, Range>();

  constructor(
    g: Graph,
    private readonly variable: Node,
    private readonly interval: Range,
    /** The condition that the interval is taken to be so short that a slope is monotonic on it. */
    readonly hopeful: Node,
  ) {
    super(g, [[variable, interval]]);
    this.slopes = new Bounds(g, [[variable, interval]]);
  }

  /** Whether it moves with the variable and with nothing else, and so has a value at each point. */
  isDirect(node: Node): boolean {
    return this.moves(node) && node.free.every((free) => free === this.variable || !this.moving.has(free));
  }

  at(node: Node, point: Node): Node {
    return this.g.substitute([node], new Map([[this.variable, point]]))[0];
  }

  /** By the mean value theorem, a node strays from its values at the ends by no more than its slope allows. */
  tight(node: Node): Range {
    const { g, interval } = this;
    const plain = this.of(node);
    if (!this.isLoose(node)) return plain;
    let range = this.tightened.get(node);
    if (!range) {
      // Unless it is defined at both, the plain range stands.
      const atEnds = (part: Node): Range => {
        const values = [this.at(part, interval.lo), this.at(part, interval.hi)];
        return { lo: g.op('min', ...values), hi: g.op('max', ...values), gaps: g.never };
      };
      const derivative = rawDerivative(g, node, this.variable);
      const slope = choice(g, this.hopeful, atEnds(derivative), this.slopes.of(derivative));
      const turning = g.op('max', g.op('min', slope.hi, g.neg(slope.lo)), g.zero);
      const continuous = allOf(g, [not(g, plain.gaps), g.op('lt', widthOf(g, plain), g.constant(Infinity))]);
      const stray = g.where(continuous, g.mul(turning, widthOf(g, interval)));
      const ends = atEnds(node);
      range = {
        lo: greatest(g, plain.lo, g.sub(ends.lo, stray)),
        hi: least(g, plain.hi, g.add(ends.hi, stray)),
        gaps: plain.gaps,
      };
      this.tightened.set(node, range);
    }
    return range;
  }

  override argumentsOf({ op, args, imm }: Node): Range[] {
    if ((op === 'lt' || op === 'le') && args.every((arg) => this.isDirect(arg)))
      return [this.tight(this.g.op('sub', ...args)), between(this.g, 0, 0)];
    const tolerant = TOLERANT.has(op) || (op === 'powi' && imm > 0);
    return args.map((arg, i) => (tolerant || (op === 'div' && i === 0) ? this.of(arg) : this.tight(arg)));
  }

  /** The loop, if its length does not move. */
  counted(node: Node): BoundedLoop | undefined {
    return super.loop(node);
  }

  /** Only sums and products: feeding an interval back into a function widens it with every pass. */
  override loop(node: Node): BoundedLoop | undefined {
    const loop = this.counted(node);
    if (!loop) return undefined;
    const { variables, nexts } = loop.plain;
    const accumulates = (i: number): boolean => {
      const { op, args } = nexts[i];
      return (
        (op === 'add' || op === 'mul') &&
        args[0] === variables[i] &&
        loop.carried.every((k) => !args[1].free.includes(variables[k]))
      );
    };
    return loop.carried.every(accumulates) ? loop : undefined;
  }

  protected override step(node: Node): Range {
    const { op, args } = node;
    const blind = isOperator(op) && !isCondition(op) && args.some((arg) => this.of(arg) === this.unknown);
    return blind ? this.unknown : super.step(node);
  }

  protected override withoutRule(node: Node): Range {
    const { g } = this;
    if (isCondition(node.op)) return super.withoutRule(node);
    if (isOperator(node.op)) {
      this.grade = Math.max(this.grade, GRADE.sampled);
      const ranges = this.argumentsOf(node);
      return this.sample((place) => g.make(node.op, ranges.map(place), node.imm));
    }
    this.grade = GRADE.opaque;
    // Its arguments' bounds may hold values that it would never be given.
    return this.isDirect(node) ? this.sample((place) => this.at(node, place(this.interval))) : this.unknown;
  }

  /** The span of a value at the low ends, the middles and the high ends of some ranges. A loop keeps the code short. */
  private sample(value: (place: (range: Range) => Node) => Node): Range {
    const { g } = this;
    const variables = [g.variable(), g.variable(), g.variable()];
    const [count, low, high] = variables;
    const sampled = value(({ lo, hi }) =>
      lo === hi
        ? lo
        : g.select(
            g.op('eq', count, g.one),
            g.add(g.scale(0.5, lo), g.scale(0.5, hi)),
            g.select(g.op('eq', count, g.zero), lo, hi),
          ),
    );
    const [, lo, hi] = g.loop({
      guard: g.always,
      test: g.op('lt', count, g.constant(3)),
      variables,
      starts: [g.zero, g.nan, g.nan],
      nexts: [g.add(count, g.one), least(g, low, sampled), greatest(g, high, sampled)],
    });
    return { lo, hi, gaps: g.never };
  }

  /** Whether it is continuous, has a slope that can be enclosed, and uses the variable more than once. */
  private isLoose(node: Node): boolean {
    if (node.weight > TIGHTENED_WEIGHT || !this.isDirect(node)) return false;
    const parts = postorder([node], (part) => part !== this.variable && this.moves(part));
    const isSmooth = (part: Node): boolean =>
      isOperator(part.op)
        ? !operators[part.op].jumps && boundsRuleOf(part.op) !== undefined
        : part.op === 'result' || (part.op === 'loop' && this.loop(part) !== undefined);
    const repeats = ({ op, args }: Node): boolean =>
      op === 'loop' ||
      (args.filter((arg) => this.moves(arg)).length > 1 && (op !== 'mul' || args[0] !== args[1]));
    return parts.every(isSmooth) && parts.some(repeats);
  }
}
