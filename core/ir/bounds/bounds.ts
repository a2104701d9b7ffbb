import type { Graph } from '../graph.js';
import { isGuarded, loopParts, postorder } from '../node.js';
import type { LoopParts, Node } from '../node.js';
import { isCondition, isOperator } from '../operators/index.js';
import { anyOf, between, not } from './range.js';
import type { Range } from './range.js';
import { boundsRuleOf } from './rules.js';

/** What a `lookup` of four arguments (order, from, to, one of these) tells of its table between two positions. */
export const TABLE_QUERY = { least: 0, greatest: 1, gaps: 2, knots: 3, detail: 4 } as const;

/** Whether it reads a piecewise polynomial, and no other kind of table. */
export const isPiecewise = ({ op, args }: Node): boolean => op === 'lookup' && args[0].imm >= 0;

export const queryTable = (g: Graph, lookup: Node, at: Range, query: keyof typeof TABLE_QUERY): Node =>
  g.make('lookup', [lookup.args[0], at.lo, at.hi, g.constant(TABLE_QUERY[query])], lookup.imm);

/** A loop that makes as many passes whatever the intervals, with ranges in place of the variables that move. */
export interface BoundedLoop {
  /** The loop itself, on variables of its own. */
  readonly plain: LoopParts<Node>;
  /** The indexes of the variables that move. */
  readonly carried: readonly number[];
  /** The variables that stay, then three for each that moves. */
  readonly bounded: LoopParts<Node>;
}

/**
 * Rewrites nodes into their ranges, given those of some variables: `new Bounds(g, [[t, range]]).of(node)`.
 * The result is ordinary IR. What has no rule (calls, foreign functions, integrals, loops whose length
 * moves, some operators) is enclosed by the whole line.
 */
export class Bounds {
  readonly unknown: Range;
  /** The variables that have a range. */
  protected readonly moving = new Set<Node>();
  private readonly ranges = new Map<Node, Range>();
  private readonly loops = new Map<Node, BoundedLoop | undefined>();

  constructor(
    protected readonly g: Graph,
    variables: Iterable<readonly [Node, Range]>,
  ) {
    this.unknown = { ...between(g, -Infinity, Infinity), gaps: g.always };
    for (const [variable, range] of variables) this.bind(variable, range);
  }

  bind(variable: Node, range: Range): void {
    this.moving.add(variable);
    this.ranges.set(variable, range);
  }

  moves(node: Node): boolean {
    return node.free.some((variable) => this.moving.has(variable));
  }

  of(node: Node): Range {
    const known = this.ranges.get(node);
    if (known) return known;
    const { g } = this;
    if (!this.moves(node)) {
      const sure = isCondition(node.op) || (node.op === 'constant' && !Number.isNaN(node.imm));
      return { lo: node, hi: node, gaps: sure ? g.never : not(g, g.op('defined', node)) };
    }
    // Arguments go first, so that a long chain does not exhaust the stack.
    const pending = (part: Node): boolean =>
      this.moves(part) && !this.ranges.has(part) && !isGuarded(part.op);
    for (const part of postorder(node.args, (part) => !isGuarded(node.op) && pending(part)))
      this.ranges.set(part, this.step(part));
    const range = this.step(node);
    this.ranges.set(node, range);
    return range;
  }

  loop(node: Node): BoundedLoop | undefined {
    if (!this.loops.has(node)) this.loops.set(node, this.rewriteLoop(node));
    return this.loops.get(node);
  }

  /** The ranges that a node's rule is given. */
  argumentsOf(node: Node): Range[] {
    return node.args.map((arg) => this.of(arg));
  }

  protected step(node: Node): Range {
    const { g } = this;
    const { op, args } = node;
    if (op === 'parameter') return this.of(args[0]);
    if (op === 'result' && args[0].op === 'loop') return this.result(node);
    if (isPiecewise(node)) {
      const at = this.of(args[1]);
      const ask = (query: keyof typeof TABLE_QUERY): Node => queryTable(g, node, at, query);
      return { lo: ask('least'), hi: ask('greatest'), gaps: g.or(at.gaps, g.op('lt', g.zero, ask('gaps'))) };
    }
    const rule = isOperator(op) && boundsRuleOf(op);
    if (!rule) return this.withoutRule(node);
    const ranges = this.argumentsOf(node);
    const range = rule(g, node, ...ranges);
    if (isCondition(op) || op === 'select') return range;
    return { ...range, gaps: anyOf(g, [range.gaps, ...ranges.map(({ gaps }) => gaps)]) };
  }

  protected withoutRule(node: Node): Range {
    const { g } = this;
    return isCondition(node.op) ? { lo: g.never, hi: g.always, gaps: g.never } : this.unknown;
  }

  private result(node: Node): Range {
    const { g } = this;
    const loop = this.loop(node.args[0]);
    if (!loop) return this.withoutRule(node);
    const { plain, carried, bounded } = loop;
    const finals = g.loop(bounded);
    const place = carried.indexOf(node.imm);
    if (place < 0) return this.of(finals[node.imm - carried.filter((i) => i < node.imm).length]);
    const [lo, hi, gaps] = finals.slice(plain.variables.length - carried.length + 3 * place);
    return { lo, hi, gaps: not(g, g.op('eq', gaps, g.zero)) };
  }

  private rewriteLoop(node: Node): BoundedLoop | undefined {
    const { g } = this;
    const old = loopParts(node);
    const variables = old.variables.map(() => g.variable());
    const [test, ...nexts] = g.substitute(
      [old.test, ...old.nexts],
      new Map(old.variables.map((variable, i) => [variable, variables[i]])),
    );
    const carried: number[] = [];
    const state: Node[] = [];
    for (let before = -1; before < carried.length;) {
      before = carried.length;
      variables.forEach((variable, i) => {
        if (carried.includes(i) || !(this.moves(old.starts[i]) || this.moves(nexts[i]))) return;
        const [lo, hi, gaps] = [g.variable(), g.variable(), g.variable()];
        this.bind(variable, { lo, hi, gaps: g.op('lt', g.zero, gaps) });
        carried.push(i);
        state.push(lo, hi, gaps);
      });
    }
    if (this.moves(test)) return undefined;
    const [starts, ends] = [old.starts, nexts].map((values) => carried.map((i) => this.of(values[i])));
    if ([...starts, ...ends].includes(this.unknown)) return undefined;

    const joined = (values: readonly Node[], ranges: readonly Range[]): Node[] => [
      ...values.filter((_, i) => !carried.includes(i)),
      ...ranges.flatMap(({ lo, hi, gaps }) => [lo, hi, g.select(gaps, g.one, g.zero)]),
    ];
    const guard = this.of(old.guard);
    // Where the guard may fail, the results may be undefined.
    const entered = starts.map((start) => ({ ...start, gaps: anyOf(g, [start.gaps, not(g, guard.lo)]) }));
    return {
      plain: { ...old, test, variables, nexts },
      carried,
      bounded: {
        guard: guard.hi,
        test,
        variables: [...joined(variables, []), ...state],
        starts: joined(old.starts, entered),
        nexts: joined(nexts, ends),
      },
    };
  }
}
