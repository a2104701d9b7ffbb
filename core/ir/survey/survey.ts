// A survey tells quadrature what an integrand could do on an interval that its samples would not show.
//
// Such a feature starts at an operation that is steep or that switches there. That operation may be
// anywhere within its bounds, and this *room* is carried up to the integrand as an error would be.

import { isPiecewise, queryTable } from '../bounds/bounds.js';
import {
  allOf,
  anyOf,
  farthest,
  greatest,
  hull,
  isUndecided,
  nearest,
  not,
  orZero,
  straddles,
  widthOf,
} from '../bounds/range.js';
import type { Range } from '../bounds/range.js';
import { boundsRuleOf } from '../bounds/rules.js';
import type { Graph } from '../graph.js';
import { isGuarded, postorder } from '../node.js';
import type { LoopParts, Node, Opcode } from '../node.js';
import { isCondition, isOperator } from '../operators/index.js';
import { switchOf } from '../switches.js';
import { Estimates, GRADE } from './estimates.js';
import { Steepness } from './steepness.js';

/** What a survey can be asked about an interval. Yes is 1, and no 0. */
export const QUESTION = {
  /** May the integrand jump or turn a corner? */
  switches: 0,
  /** How far may it be from a function that samples resolve? */
  room: 1,
  /** The same, leaving out waves and staircases, which go on for ever. */
  roomBesideWaves: 2,
  /** The same, if slopes are monotonic where nothing is at all steep. It sees through any cancellation. */
  hopefulRoom: 3,
  /** Is an operation steep? */
  steep: 4,
  /** A bound on its absolute value. */
  height: 5,
  /** Are the sides of a comparison equal at the low end? */
  tie: 6,
  /** Its GRADE. */
  grade: 7,
} as const;

export interface Survey {
  readonly answer: Node;
  /** The condition that nothing is steep and nothing switches, so that there is no room. It is cheap. */
  readonly calm: Node;
}

interface Hidden {
  readonly room: Node;
  readonly steep: Node;
  readonly switches: Node;
  /** Whether a wave or a staircase lies beneath. */
  readonly periodic: boolean;
}

const STAIRCASES = new Set<Opcode>(['floor', 'ceil', 'round', 'trunc']);
const PERIODIC = new Set<Opcode>([...STAIRCASES, 'mod', 'sin', 'cos', 'tan', 'sinc']);
/** Their slope by each argument is at most 1. */
const CONTRACTING = new Set<Opcode>(['add', 'sub', 'neg', 'abs', 'min', 'max', 'hypot', 'sin', 'cos']);
/** A larger integrand is only sampled: its survey would take too long to compile. */
const MOST_OPERATIONS = 3000;

/** The first nodes beneath `roots`, or among them, that are not `inside`. */
function frontier(roots: readonly Node[], inside: (node: Node) => boolean): Node[] {
  const reached = [...roots, ...postorder(roots, inside).flatMap(({ args }) => args)];
  return [...new Set(reached)].filter((node) => !inside(node));
}

class Surveyor {
  readonly bounds: Estimates;
  private readonly steepness: Steepness;
  private readonly found = new Map<Node, Hidden>();
  private readonly nothing: Hidden;

  constructor(
    private readonly g: Graph,
    private readonly variable: Node,
    interval: Range,
    /** The condition that waves and staircases count. */
    private readonly strict: Node,
    hopeful: Node,
  ) {
    this.bounds = new Estimates(g, variable, interval, hopeful);
    this.steepness = new Steepness(g, this.bounds, variable, interval);
    this.nothing = { room: g.zero, steep: g.never, switches: g.never, periodic: false };
  }

  of(root: Node): Hidden {
    const pending = (node: Node): boolean =>
      node !== this.variable && node.free.includes(this.variable) && !this.found.has(node);
    if (pending(root) && isGuarded(root.op)) this.found.set(root, this.guarded(root));
    for (const node of postorder([root], (node) => pending(node) && !isGuarded(node.op)))
      this.found.set(node, this.step(node));
    return this.found.get(root) ?? this.nothing;
  }

  private joined(parts: readonly Hidden[], room: Node): Hidden {
    const any = (flag: 'steep' | 'switches'): Node =>
      anyOf(
        this.g,
        parts.map((part) => part[flag]),
      );
    return { room, steep: any('steep'), switches: any('switches'), periodic: parts.some((p) => p.periodic) };
  }

  private only(condition: Node, { room, steep, switches, periodic }: Hidden): Hidden {
    const { g } = this;
    return {
      room: g.select(condition, room, g.zero),
      steep: allOf(g, [condition, steep]),
      switches: allOf(g, [condition, switches]),
      periodic,
    };
  }

  private hasRoom(room: Node): Node {
    return room === this.g.zero ? this.g.never : this.g.op('lt', this.g.zero, room);
  }

  /** No room stays none, whatever the factor. */
  private times(room: Node, factor: Node): Node {
    return room === this.g.zero ? room : orZero(this.g, this.g.mul(room, factor));
  }

  /** All that a node could do. Samples say nothing of that. */
  private width(node: Node): Node {
    const { g } = this;
    const ruled = isOperator(node.op) && boundsRuleOf(node.op);
    return ruled ? orZero(g, widthOf(g, this.bounds.of(node))) : g.constant(Infinity);
  }

  /** Whether any of these has room that rounding does not swallow. */
  private disturbed(args: readonly Node[]): Node {
    const { g } = this;
    const moves = (arg: Node): Node =>
      arg.op === 'add' || arg.op === 'sub' ? this.hasRoom(this.width(arg)) : g.always;
    return anyOf(
      g,
      args.map((arg) => allOf(g, [this.hasRoom(this.of(arg).room), moves(arg)])),
    );
  }

  private switches(node: Node): Node {
    const { g, bounds } = this;
    const { op, args } = node;
    if (this.steepness.isMixed(node)) return g.never;
    if (isPiecewise(node)) return g.op('lt', g.zero, queryTable(g, node, bounds.of(args[1]), 'knots'));
    // The elements of a list are steps.
    const value = op === 'lookup' ? g.op('floor', args[1]) : switchOf(g, node);
    if (!value || args.some((arg) => bounds.of(arg) === bounds.unknown)) return g.never;
    // A corner at an end of the interval is none.
    if (op === 'abs') return straddles(g, bounds.tight(args[0]));
    // The quotient is rounded, so it may change an ulp away from where the remainder does.
    if (op === 'mod') return g.op('le', farthest(g, bounds.of(args[1])), widthOf(g, bounds.of(node)));
    if (value.op !== 'select') return this.hasRoom(widthOf(g, bounds.of(value)));
    // The sides themselves must cross. Where one may be undefined, a comparison is undecided all along.
    const [comparison] = value.args;
    const [a, b] = bounds.argumentsOf(comparison);
    const [p, q] = comparison.op === 'lt' ? (['lt', 'le'] as const) : (['le', 'lt'] as const);
    return g.and(g.op(p, a.lo, b.hi), g.op(q, b.lo, a.hi));
  }

  /** The room that a node has from its arguments. */
  private inherited(node: Node, [a, b, ...rest]: readonly Hidden[]): Node {
    const { g, bounds } = this;
    const { op, args } = node;
    const size = (i: number): Node => farthest(g, bounds.of(args[i]));
    if (CONTRACTING.has(op)) return args.length > 1 ? g.add(a.room, b.room) : a.room;
    if (op === 'mul') return g.add(this.times(a.room, size(1)), this.times(b.room, size(0)));
    if ([a, ...(args.length > 1 ? [b, ...rest] : [])].every(({ room }) => room === g.zero)) return g.zero;
    if (op !== 'div') return g.select(this.disturbed(args), this.width(node), g.zero);
    const scaled = this.times(a.room, g.div(g.one, nearest(g, bounds.tight(args[1]))));
    return g.select(this.disturbed([args[1]]), this.width(node), scaled);
  }

  private step(node: Node): Hidden {
    const { g, bounds } = this;
    const { op, args } = node;
    if (op === 'result') return args[0].op === 'loop' ? this.result(node) : this.of(args[0]);
    if (op === 'select') return this.select(node);
    const parts = args.map((arg) => this.of(arg));
    const periodic = PERIODIC.has(op) || parts.some((part) => part.periodic);
    const [steep, switches] = [this.steepness.of(node), this.switches(node)].map((flag) =>
      periodic ? allOf(g, [flag, this.strict]) : flag,
    );
    const all = [...parts, { room: g.zero, steep, switches, periodic }];
    if (isCondition(op))
      return this.only(g.or(isUndecided(g, bounds.of(node)), bounds.hopeful), this.joined(all, g.zero));

    const inherited = this.inherited(node, parts);
    // A staircase keeps within a step of its argument. A table's knots are only good places to split.
    if (STAIRCASES.has(op)) return this.joined(all, g.add(parts[0].room, g.select(switches, g.one, g.zero)));
    const rough = isPiecewise(node) ? steep : g.or(steep, switches);
    return this.joined(all, g.select(rough, this.width(node), inherited));
  }

  private select(node: Node): Hidden {
    const { g } = this;
    const [condition, then, otherwise] = node.args.map((arg) => this.of(arg));
    const { lo, hi } = this.bounds.of(node.args[0]);
    const branches = [this.only(hi, then), this.only(not(g, lo), otherwise)];
    // The least gap makes the integral undefined.
    const gaps = allOf(g, [condition.switches, this.bounds.of(node).gaps]);
    const jump = g.select(gaps, g.constant(Infinity), this.width(node));
    const rough = g.or(condition.steep, condition.switches);
    return this.joined(
      [condition, ...branches],
      g.select(rough, jump, g.add(branches[0].room, branches[1].room)),
    );
  }

  /** Something that has no rule is known to be rough only where what it is given is. */
  private opaque(inputs: readonly Node[]): Hidden {
    const { g } = this;
    this.bounds.grade = GRADE.opaque;
    return this.joined(
      inputs.map((input) => this.of(input)),
      g.select(this.disturbed(inputs), g.constant(Infinity), g.zero),
    );
  }

  private guarded(node: Node): Hidden {
    const { g, bounds } = this;
    if (node.op !== 'integral') return this.opaque(node.args.slice(1));
    const [guard, inner, integrand, ...limits] = node.args;
    const own = g.variable();
    const range = hull(
      g,
      limits.flatMap((limit) => [bounds.of(limit).lo, bounds.of(limit).hi]),
    );
    bounds.bind(own, range);
    this.steepness.inner.add(own);
    const [body] = g.substitute([integrand], new Map([[inner, own]]));
    const inside = this.of(body);
    // A limit that moves sweeps over the features that lie along the inner variable alone.
    const along = frontier([body], (part) => part.free.includes(this.variable)).filter(
      ({ free }) => free.includes(own) && free.every((used) => used === own || node.free.includes(used)),
    );
    const swept = limits
      .filter(({ free }) => free.includes(this.variable))
      .flatMap((limit) => g.substitute(along, new Map([[own, limit]])));
    const ends = this.opaque([...limits, ...swept]);
    const room = g.add(ends.room, this.times(inside.room, widthOf(g, range)));
    return this.only(bounds.of(guard).hi, this.joined([inside, ends], room));
  }

  /** A loop's result: what its terms hide, gathered in a loop of as many passes. */
  private result(node: Node): Hidden {
    const { g, bounds } = this;
    const [original] = node.args;
    const loop = bounds.counted(original);
    if (!loop) {
      const isInside = ({ free }: Node): boolean => free.some((used) => !original.free.includes(used));
      return this.opaque(frontier(original.args, isInside));
    }
    const { bounded, plain, carried } = loop;
    if (!carried.includes(node.imm)) return this.nothing;
    const stays = (values: readonly Node[]): Node[] => values.filter((_, i) => !carried.includes(i));
    const counting = {
      ...bounded,
      variables: stays(plain.variables),
      starts: stays(plain.starts),
      nexts: stays(plain.nexts),
    };
    if (!bounds.loop(original)) {
      const known = [...original.free, ...counting.variables];
      const terms = frontier(plain.nexts, ({ free }) => free.some((used) => !known.includes(used)));
      return this.gather(counting, this.opaque(plain.starts), this.opaque(terms));
    }
    const { op, args } = plain.nexts[node.imm];
    const [first, term] = [this.of(plain.starts[node.imm]), this.of(args[1])];
    if (op === 'add') return this.gather(counting, first, term);
    const [size, factor] = args.map((arg) => farthest(g, bounds.of(arg)));
    return this.gather(bounded, first, term, (room) =>
      g.add(this.times(room, factor), this.times(term.room, size)),
    );
  }

  private gather(
    loop: LoopParts<Node>,
    first: Hidden,
    term: Hidden,
    nextRoom = (room: Node): Node => this.g.add(room, term.room),
  ): Hidden {
    const { g } = this;
    const both = this.joined([first, term], g.zero);
    if (g.or(both.steep, both.switches) === g.never) return both;
    const state = [g.variable(), g.variable(), g.variable()];
    const numbers = ({ steep, switches }: Hidden): Node[] =>
      [steep, switches].map((flag) => g.select(flag, g.one, g.zero));
    const [room, steep, switches] = g
      .loop({
        ...loop,
        variables: [...loop.variables, ...state],
        starts: [...loop.starts, first.room, ...numbers(first)],
        nexts: [
          ...loop.nexts,
          nextRoom(state[0]),
          ...numbers(term).map((flag, i) => g.add(state[i + 1], flag)),
        ],
      })
      .slice(-3);
    return { ...both, room: orZero(g, room), steep: this.hasRoom(steep), switches: this.hasRoom(switches) };
  }
}

/** The survey of `integrand` while `variable` runs from `from` to `to`, for one of the QUESTIONs. */
export function survey(
  g: Graph,
  integrand: Node,
  { variable, from, to, question }: Record<'variable' | 'from' | 'to' | 'question', Node>,
  /** The integrand only stands in for another, from which it differs where it overflows. */
  guided: boolean,
): Survey {
  const asks = (name: keyof typeof QUESTION): Node => g.op('eq', question, g.constant(QUESTION[name]));
  const yes = (condition: Node): Node => g.select(condition, g.one, g.zero);
  const parts = postorder([integrand], (node) => node.free.includes(variable));
  if (parts.length > MOST_OPERATIONS)
    return { answer: g.select(asks('grade'), g.constant(GRADE.opaque), g.zero), calm: g.always };

  const interval = { lo: from, hi: to, gaps: g.never };
  const surveyor = new Surveyor(g, variable, interval, not(g, asks('roomBesideWaves')), asks('hopefulRoom'));
  const { bounds } = surveyor;
  const { room, steep, switches } = surveyor.of(integrand);
  const calm = not(g, anyOf(g, [steep, switches]));
  const range = bounds.of(integrand);
  const height =
    bounds.grade === GRADE.opaque ? g.constant(Infinity) : greatest(g, g.neg(range.lo), range.hi);
  const ties = parts
    .filter(({ op, open }) => (op === 'lt' || op === 'le' || op === 'sign') && !open)
    .filter(({ free }) => free.every((used) => integrand.free.includes(used)))
    .map(({ args }) => bounds.at(g.op('eq', args[0], args.at(1) ?? g.zero), from));
  // The cheapest questions come first, and each branch is computed only if it is taken.
  const answers: [Node, Node][] = [
    [asks('grade'), g.constant(Math.max(bounds.grade, guided ? GRADE.sampled : GRADE.proved))],
    [asks('switches'), yes(switches)],
    [allOf(g, [calm, g.op('le', question, g.constant(QUESTION.steep))]), g.zero],
    [asks('steep'), yes(steep)],
    [allOf(g, [asks('hopefulRoom'), steep]), g.constant(Infinity)],
    [asks('tie'), yes(anyOf(g, ties))],
    [asks('height'), height],
  ];
  return {
    answer: answers.reduceRight((rest, [asked, answer]) => g.select(asked, answer, rest), room),
    calm,
  };
}
