import { choose } from './control.js';
import type { Graph } from './graph.js';
import { boundaryTerms } from './moving-jumps.js';
import { isConstant, loopParts, postorder } from './node.js';
import type { Node, Procedure } from './node.js';
import { isCondition, isOperator, operators } from './operators/index.js';
import { ANSWER, SEARCH_PARAMETERS } from './search/layout.js';

/** The derivative by a variable or a parameter. It may have a value where `node` has none, as 1/x does for log x. */
export function rawDerivative(g: Graph, node: Node, variable: Node): Node {
  return new Tangents(g, new Map([[variable, g.one]])).of([node])[0];
}

/** For each procedure, the one that gives its tangents, by which arguments have any. */
const derivedProcedures = new WeakMap<Procedure, Map<string, number>>();

/** A five-point difference, for what has no exact derivative. The function is taken to vary over about `unit`. */
function numericSlope(g: Graph, at: Node, valueAt: (point: Node) => Node, unit = g.one): Node {
  const size = g.op('abs', at);
  const scale = g.op('min', g.op('max', size, g.scale(1 / 16, unit)), g.one);
  const step = g.op('max', g.scale(2 ** -10, scale), g.scale(2 ** -24, size));
  const spread = (steps: number): Node =>
    g.sub(valueAt(g.add(at, g.scale(steps, step))), valueAt(g.sub(at, g.scale(steps, step))));
  return g.div(g.sub(g.scale(8, spread(1)), spread(2)), g.scale(12, step));
}

/** Forward differentiation: every node's rate of change, given the seeds'. */
class Tangents {
  /** The nodes that depend on a seed at all, through conditions too. */
  private readonly active: Set<Node>;
  /** For a loop or a call, the tangent of each result. */
  private readonly results = new Map<Node, (index: number) => Node>();
  private readonly oldest: number;

  constructor(
    private readonly g: Graph,
    private readonly known: Map<Node, Node>,
  ) {
    this.active = new Set(known.keys());
    this.oldest = Math.min(...[...known.keys()].map((seed) => seed.id));
  }

  of(roots: readonly Node[]): Node[] {
    const visible = new Set(roots.flatMap((root) => root.free));
    for (const node of postorder(roots, (node) => node.id > this.oldest && !this.known.has(node))) {
      const active = node.args.some((arg) => this.active.has(arg));
      if (active) this.active.add(node);
      // The inside of a loop or an integral is differentiated when that is reached.
      if (node.free.every((variable) => visible.has(variable)))
        this.known.set(node, active ? this.step(node) : this.g.zero);
    }
    return roots.map((root) => this.tangent(root));
  }

  private tangent(node: Node): Node {
    return this.known.get(node) ?? this.g.zero;
  }

  private moves(node: Node): boolean {
    return !isConstant(this.tangent(node), 0);
  }

  private chain(args: readonly Node[], partial: (index: number) => Node): Node {
    const { g } = this;
    return args.reduce((total, arg, index) => {
      if (!this.moves(arg)) return total;
      const factor = partial(index);
      // Choosing, unlike multiplying by 0, is safe when the tangent not chosen is infinite.
      const chooses = factor.op === 'select' && factor.args[1] === g.one && factor.args[2] === g.zero;
      return g.add(
        total,
        chooses ? g.select(factor.args[0], this.tangent(arg), g.zero) : g.mul(factor, this.tangent(arg)),
      );
    }, g.zero);
  }

  private step(node: Node): Node {
    const { g } = this;
    const { op, args } = node;
    if (isCondition(op)) return g.zero;
    if (op === 'select') return g.select(args[0], this.tangent(args[1]), this.tangent(args[2]));
    if (isOperator(op)) {
      const partials = operators[op].partials?.(g, node, ...args);
      return partials ? this.chain(args, (index) => partials[index]) : g.zero;
    }
    switch (op) {
      case 'parameter':
        return this.tangent(args[0]);
      case 'result':
        return this.results.get(args[0])?.(node.imm) ?? g.zero;
      case 'loop':
      case 'call':
        this.results.set(node, op === 'loop' ? this.loop(node) : this.call(node));
        return g.zero;
      case 'integral':
        return this.integral(node);
      case 'lookup':
        if (args[0].imm < 0) return g.zero;
        return this.chain(args, () => g.make('lookup', [g.constant(args[0].imm + 1), args[1]], node.imm));
      case 'extern':
        return this.chain(args, (index) =>
          numericSlope(g, args[index], (point) => g.make('extern', args.with(index, point), node.imm)),
        );
      default:
        return g.zero;
    }
  }

  /** The same loop, carrying a tangent beside each variable that has one. */
  private loop(node: Node): (index: number) => Node {
    const { g } = this;
    const old = loopParts(node);
    const carried: number[] = [];
    for (let before = -1; before < carried.length;) {
      before = carried.length;
      old.nexts.forEach((next, i) => {
        const fed =
          this.moves(old.starts[i]) ||
          this.active.has(next) ||
          carried.some((k) => next.free.includes(old.variables[k]));
        if (fed && !carried.includes(i)) carried.push(i);
      });
    }
    const variables = old.variables.map(() => g.variable());
    const [test, ...nexts] = g.substitute(
      [old.test, ...old.nexts],
      new Map(old.variables.map((variable, i) => [variable, variables[i]])),
    );
    const tangentVariables = carried.map((i) => {
      const variable = g.variable();
      this.known.set(variables[i], variable);
      this.active.add(variables[i]);
      return variable;
    });
    const finals = g.loop({
      guard: old.guard,
      test,
      variables: [...variables, ...tangentVariables],
      starts: [...old.starts, ...carried.map((i) => this.tangent(old.starts[i]))],
      nexts: [...nexts, ...this.of(carried.map((i) => nexts[i]))],
    });
    return (index) => (carried.includes(index) ? finals[variables.length + carried.indexOf(index)] : g.zero);
  }

  private call(node: Node): (index: number) => Node {
    const { g } = this;
    const [, ...args] = node.args;
    const moving = args.flatMap((arg, i) => (this.moves(arg) ? [i] : []));
    if (moving.length === 0) return () => g.zero;
    const procedure = g.procedures[node.imm];
    if (procedure.search) {
      const tangent = this.search(node, procedure);
      return () => tangent;
    }
    const versions = derivedProcedures.get(procedure) ?? new Map<string, number>();
    derivedProcedures.set(procedure, versions);
    let index = versions.get(moving.join());
    if (index === undefined) {
      const seeds = new Map(moving.map((i) => [procedure.params[i], g.variable()]));
      const derived: Procedure = { params: [...procedure.params, ...seeds.values()], results: [] };
      index = g.procedures.push(derived) - 1;
      versions.set(moving.join(), index);
      derived.results = new Tangents(g, seeds).of(procedure.results);
    }
    const call = g.make('call', [...node.args, ...moving.map((i) => this.tangent(args[i]))], index);
    return (which) => g.make('result', [call], which);
  }

  /**
   * The implicit function theorem, for the value at a simple root, and for the slope at a touching root or a
   * smooth minimum. A minimum at an end moves with it. Any other place is differenced.
   */
  private search(node: Node, { params, results, search }: Procedure): Node {
    const { g } = this;
    const [, low, high] = node.args;
    const outside = node.args.slice(1 + SEARCH_PARAMETERS);
    const place = g.make('result', [node], 0);
    const point = g.variable();
    const given = [point, ...outside];
    const answers = g.substitute(
      [ANSWER.value, ANSWER.slope, ANSWER.noise].map((which) => results[which]),
      new Map(given.map((arg, i) => [params[SEARCH_PARAMETERS - 1 + i], arg])),
    );
    const [value, slope, noise, curvature, valueMoves, slopeMoves] = g.substitute(
      [...answers, rawDerivative(g, answers[1], point), ...this.of(answers.slice(0, 2))],
      new Map([[point, place]]),
    );
    const pick = (condition: Node, then: Node, otherwise: Node): Node =>
      choose(g, condition, [then], [otherwise])[0];
    const bySlope = g.neg(g.div(slopeMoves, curvature));
    // Whether the slope is no more than rounding leaves at a point where it is 0.
    const blur = g.scale(16, g.add(noise, search === 'root' ? g.op('abs', value) : g.zero));
    const level = g.op(
      'le',
      g.op('abs', slope),
      g.mul(g.op('sqrt', blur), g.op('sqrt', g.op('abs', curvature))),
    );
    if (search === 'root') return pick(level, bySlope, g.neg(g.div(valueMoves, slope)));

    const differenced = this.chain(outside, (index) =>
      numericSlope(g, outside[index], (moved) =>
        g.make('result', [g.make('call', node.args.with(1 + SEARCH_PARAMETERS + index, moved), node.imm)], 0),
      ),
    );
    const inside = pick(g.and(level, g.op('lt', g.zero, curvature)), bySlope, differenced);
    return [low, high].reduce((rest, end) => pick(g.op('eq', place, end), this.tangent(end), rest), inside);
  }

  /** Leibniz's rule. An integrand with a jump that moves, from a place that is not known, is differenced. */
  private integral(node: Node): Node {
    const { g } = this;
    const [guard, variable, body, low, high] = node.args;
    const over = (integrand: Node, by = variable): Node => g.op('integral', guard, by, integrand, low, high);
    const at = (point: Node): Node => g.substitute([body], new Map([[variable, point]]))[0];
    const ends = this.chain([low, high], (index) => (index === 0 ? g.neg(at(low)) : at(high)));
    if (!this.active.has(body)) return ends;

    const inside = postorder([body], (part) => part.free.includes(variable));
    const jumpMoves = inside.some(({ op, args }) => {
      if (op === 'select') return this.active.has(args[0]) && args[0].free.includes(variable);
      return isOperator(op) && operators[op].jumps && args.some((arg) => this.active.has(arg));
    });
    const boundary = jumpMoves
      ? boundaryTerms(g, node, {
          isActive: (part) => this.active.has(part),
          tangent: (part) => this.of([part])[0],
          slope: (part) => rawDerivative(g, part, variable),
        })
      : ends;
    if (!boundary) {
      const unit = g.op('min', g.op('abs', g.sub(high, low)), g.one);
      const isOuter = (part: Node): boolean => part.free.every((free) => node.free.includes(free));
      const parts = postorder([body], (part) => !isOuter(part));
      const outer = [...new Set(parts.flatMap((part) => part.args))].filter(isOuter);
      const moved = (index: number): Node =>
        numericSlope(
          g,
          outer[index],
          (point) => over(g.substitute([body], new Map([[outer[index], point]]))[0]),
          g.select(g.op('lt', g.zero, unit), unit, g.one),
        );
      return g.add(ends, this.chain(outer, moved));
    }
    const fresh = g.variable();
    const [slope] = this.of([at(fresh)]);
    return isConstant(slope, 0) ? boundary : g.add(boundary, over(slope, fresh));
  }
}
