// Reads from a model's graph what a search needs to know of its parameters, whatever the model is.
//
// - Which enter linearly, and so can be solved for.
// - How large each may be. This is dimensional analysis on logarithms of sizes: the terms of a sum are
//   comparable, the argument of exp or sin is about 1, and the model is as large as the data. Solved by
//   least squares, once for the data's extent and once for its resolution, it gives a range that follows
//   the units, physical constants included.
// - Which place a feature, as m does in x - m, and which set a frequency.

import { loopParts, postorder } from '../../../../core/ir/node.js';
import type { Node } from '../../../../core/ir/node.js';
import { isCondition, isOperator } from '../../../../core/ir/operators/index.js';
import { absorbRows, backSubstitute } from '../qr.js';

/** One unknown of an ODE that the model reads through the `lookup` nodes of `table`. */
export interface StateEquation {
  readonly table: number;
  readonly time: Node;
  readonly variable: Node;
  readonly rate: Node;
  readonly initial: Node;
}

export interface ModelGraph {
  readonly model: Node;
  readonly observed: Node;
  readonly parameters: readonly Node[];
  readonly columns: readonly Node[];
  readonly equations: readonly StateEquation[];
}

/** A factor times powers of the parameters, and perhaps times a probe. */
export interface Monomial {
  readonly factor: number;
  readonly powers: readonly number[];
  readonly probe?: number;
}

/** Something happens in the rows where `own` equals `other`. */
export interface Position {
  readonly parameter: number;
  readonly own: Monomial;
  readonly other: Monomial & { readonly probe: number };
}

/** A sine of `angle`, perhaps plus `phase`. */
export interface Wave {
  readonly parameter: number;
  readonly angle: Monomial & { readonly probe: number };
  readonly phase?: { readonly parameter: number; readonly factor: number };
}

export interface Structure {
  /** For each parameter, the logarithms of the least and greatest sizes that the data suggests. */
  readonly sizes: readonly (readonly [number, number])[];
  readonly positions: readonly Position[];
  readonly waves: readonly Wave[];
}

const rootsOf = ({ model, observed, equations }: ModelGraph): Node[] => [
  observed,
  model,
  ...equations.flatMap(({ rate, initial }) => [rate, initial]),
];

/** The nodes that a parameter can move, through an ODE too, or that lie within a loop. */
function movingNodes(graph: ModelGraph): Set<Node> {
  const moving = new Set<Node>();
  for (const node of postorder(rootsOf(graph))) {
    const solved = node.op === 'lookup' && graph.equations.some(({ table }) => table === node.imm);
    const free = node.free.some((variable) => !graph.columns.includes(variable));
    if (solved || free || node.args.some((arg) => moving.has(arg))) moving.add(node);
  }
  return moving;
}

/** The largest parts of the model that no parameter moves. `structureOf` needs their values. */
export function probesOf(graph: ModelGraph): Node[] {
  const moving = movingNodes(graph);
  const parts = new Set([...rootsOf(graph), ...[...moving].flatMap(({ args }) => args)]);
  return [...parts].filter(
    (node) => !moving.has(node) && !isCondition(node.op) && node.op !== 'loop' && node.op !== 'call',
  );
}

/** As many parameters as can be found in which the model is jointly affine, by their indexes. */
export function linearParameters({ model, parameters, equations }: ModelGraph): number[] {
  const nodes = postorder([model]);
  const isAffine = (chosen: readonly Node[]): boolean => {
    const degrees = new Map(chosen.map((variable) => [variable, 1]));
    for (const node of nodes) {
      const parts = node.args.map((arg) => degrees.get(arg) ?? 0);
      const most = Math.max(0, ...parts);
      if (most === 0) continue;
      const { op } = node;
      const keeps =
        ['add', 'sub', 'neg', 'parameter'].includes(op) ||
        (op === 'mul' && parts[0] + parts[1] === most) ||
        (op === 'div' && parts[1] === 0) ||
        (op === 'select' && parts[0] === 0) ||
        (op === 'integral' && parts.every((degree, i) => i === 2 || degree === 0));
      degrees.set(node, keeps ? most : 2);
    }
    return degrees.get(model) === 1;
  };
  const linear: Node[] = [];
  for (const variable of parameters) {
    const inOde = equations.some(({ rate, initial }) => [...rate.free, ...initial.free].includes(variable));
    if (!inOde && isAffine([...linear, variable])) linear.push(variable);
  }
  return linear.map((variable) => parameters.indexOf(variable));
}

/** The logarithm of a size: multiples of the unknown logarithms, plus one of two constants. */
type Size = ReadonlyMap<Node | 'extent' | 'resolution', number>;

const UNIT: Size = new Map();

function combine(a: Size, aTimes: number, b: Size = UNIT, bTimes = 0): Size {
  const sum = new Map([...a].map(([key, value]) => [key, aTimes * value]));
  for (const [key, value] of b) sum.set(key, (sum.get(key) ?? 0) + bTimes * value);
  return sum;
}

const measured = (extent: number, resolution: number): Size | undefined =>
  extent > 0
    ? new Map([
        ['extent', Math.log(extent)],
        ['resolution', Math.log(resolution)],
      ] as const)
    : undefined;

export interface ProbeScales {
  readonly largest: number;
  readonly spread: number;
  /** The usual distance between neighbouring values in all the data. */
  readonly gap: number;
  readonly smallest: number;
}

/** `thinning` is how many rows of the data there are to each of these. */
export function scalesOf(values: Float64Array, thinning: number): ProbeScales {
  const sorted = values.filter(Number.isFinite).sort();
  const sizes = sorted
    .map(Math.abs)
    .filter((size) => size > 0)
    .sort();
  const gaps = sorted
    .subarray(1)
    .map((value, i) => value - sorted[i])
    .filter((gap) => gap > 0)
    .sort();
  const repeats = gaps.length < sorted.length / 2;
  return {
    largest: sizes.at(-1) ?? 0,
    spread: (sorted.at(-1) ?? 0) - (sorted.at(0) ?? 0),
    gap: (gaps.at(gaps.length >> 1) ?? Infinity) / (repeats ? 1 : thinning),
    smallest: sizes.at(Math.ceil(sizes.length / 50) - Number(sizes.length === 1)) ?? 0,
  };
}

const COMPARES = new Set([
  'add',
  'sub',
  'lt',
  'le',
  'eq',
  'ne',
  'min',
  'max',
  'hypot',
  'mod',
  'atan2',
  'voigt',
]);
const KEEPS_SIZE = new Set(['neg', 'abs', 'parameter', 'floor', 'ceil', 'round', 'trunc']);
const ROOTS: Partial<Record<string, number>> = { sqrt: 1 / 2, cbrt: 1 / 3 };
/** Holds a size that nothing else decides at 1. */
const RIDGE = 1e-4;

function times(a: Monomial | undefined, b: Monomial | undefined, power: number): Monomial | undefined {
  if (!a || !b || (b.probe !== undefined && (a.probe !== undefined || power !== 1))) return undefined;
  return {
    factor: a.factor * b.factor ** power,
    powers: a.powers.map((own, j) => own + power * b.powers[j]),
    probe: a.probe ?? b.probe,
  };
}

const withProbe = (term: Monomial | undefined): (Monomial & { probe: number }) | undefined =>
  term?.probe === undefined ? undefined : { ...term, probe: term.probe };

class Analysis {
  readonly positions: Position[] = [];
  readonly waves: Wave[] = [];
  /** Each is about 0. */
  private readonly relations: Size[] = [];
  private readonly sizes = new Map<Node, Size | undefined>();
  /** For a probe that varies, the size of its differences. */
  private readonly spreads = new Map<Node, Size | undefined>();
  private readonly terms = new Map<Node, Monomial | undefined>();
  /** The node less what is the same in every row. */
  private readonly slopes = new Map<Node, Monomial | undefined>();
  private readonly one: Monomial;

  constructor(
    private readonly graph: ModelGraph,
    probes: readonly Node[],
    values: readonly Float64Array[],
    thinning: number,
  ) {
    this.one = { factor: 1, powers: graph.parameters.map(() => 0) };
    probes.forEach((node, probe) => {
      const { largest, spread, gap, smallest } = scalesOf(values[probe], thinning);
      const finest = node === graph.observed || spread === 0 ? largest : Math.min(gap, smallest);
      this.sizes.set(node, measured(largest, finest));
      if (spread > 0) this.spreads.set(node, measured(spread, Math.min(finest, spread)));
      this.terms.set(node, spread > 0 ? { ...this.one, probe } : { ...this.one, factor: values[probe][0] });
      if (spread > 0) this.slopes.set(node, this.terms.get(node));
    });
    graph.parameters.forEach((node, j) =>
      this.terms.set(node, { factor: 1, powers: this.one.powers.with(j, 1) }),
    );
    for (const node of movingNodes(graph)) {
      this.sizes.set(node, this.sizeOf(node));
      if (node.op !== 'variable') this.readTerm(node);
    }
    this.equate(this.sizes.get(graph.model), this.sizes.get(graph.observed));
    for (const { time, variable, rate, initial } of graph.equations) {
      const state = new Map([[variable, 1]]);
      this.equate(this.sizes.get(rate), combine(state, 1, new Map([[time, 1]]), -1));
      this.equate(this.sizes.get(initial), state);
    }
  }

  /** Each parameter's logarithm. */
  solve(constant: 'extent' | 'resolution'): Float64Array {
    const keys = this.relations.flatMap((relation) => [...relation.keys()]);
    const unknowns = [
      ...new Set([...this.graph.parameters, ...keys.filter((key) => typeof key !== 'string')]),
    ];
    const rows = [...this.relations, ...unknowns.map((unknown): Size => new Map([[unknown, RIDGE]]))];
    const block = Float64Array.from(
      [...unknowns, constant].flatMap((key) => rows.map((row) => row.get(key) ?? 0)),
    );
    const size = unknowns.length + 1;
    const triangle = new Float64Array(size * size);
    absorbRows(triangle, size, block, rows.length);
    return backSubstitute(triangle, size).solution.map((value) => -value);
  }

  private equate(a: Size | undefined, b: Size | undefined): Size | undefined {
    if (!a || !b) return a ?? b;
    this.relations.push(combine(a, 1, b, -1));
    return combine(a, 0.5, b, 0.5);
  }

  private varies({ free }: Node): boolean {
    return free.some((variable) => this.graph.columns.includes(variable));
  }

  private sizeOf(node: Node): Size | undefined {
    const { op, args, imm } = node;
    const sizes = args.map((arg) => this.sizes.get(arg));
    const [a, b] = sizes;
    const unknown: Size = new Map([[node, 1]]);
    if (COMPARES.has(op)) {
      const mean = sizes.reduce((all, size) => this.equate(all, size));
      const probe = args.find((arg, i) => this.spreads.has(arg) && !this.varies(args[1 - i] ?? arg));
      return op === 'atan2' ? UNIT : op === 'voigt' ? unknown : probe ? this.spreads.get(probe) : mean;
    }
    if (KEEPS_SIZE.has(op)) return a;
    if (op === 'mul' || op === 'div') return a && b && combine(a, 1, b, op === 'mul' ? 1 : -1);
    const exponent = this.exponentOf(node);
    if (exponent !== undefined) return a && combine(a, exponent);
    if (op === 'pow' && !this.varies(args[1])) {
      // An exponent that is being fitted is about 1, and so is a ratio that it raises.
      this.equate(b, UNIT);
      if (this.varies(args[0]) && !this.spreads.has(args[0])) this.equate(a, UNIT);
      return a;
    }
    if (op === 'select') return this.equate(b, sizes[2]);
    if (op === 'integral') return sizes[2] && combine(sizes[2], 1, this.equate(b, sizes[4] ?? sizes[3]), 1);
    if (op === 'result' && args[0].op === 'loop') return this.sizes.get(loopParts(args[0]).variables[imm]);
    if (op === 'loop') {
      const { variables, nexts } = loopParts({ args: sizes, imm });
      variables.forEach((variable, i) => this.equate(variable, nexts[i]));
    }
    const equation = op === 'lookup' ? this.graph.equations.find(({ table }) => table === imm) : undefined;
    if (equation) {
      this.equate(new Map([[equation.time, 1]]), b);
      return new Map([[equation.variable, 1]]);
    }
    if (isCondition(op) || op === 'sign') return UNIT;
    if (isOperator(op) || op === 'extern') for (const size of sizes) this.equate(size, UNIT);
    return isOperator(op) ? UNIT : unknown;
  }

  /** For a fixed power of the first argument. */
  private exponentOf({ op, args, imm }: Node): number | undefined {
    if (op === 'powi') return imm;
    if (op !== 'pow' && op !== 'oddpow') return ROOTS[op];
    const term = this.terms.get(args[1]);
    return term && term.probe === undefined && term.powers.every((power) => power === 0)
      ? term.factor
      : undefined;
  }

  private readTerm(node: Node): void {
    const { terms, slopes, one } = this;
    const { op, args } = node;
    const [a, b] = args;
    const exponent = this.exponentOf(node);
    const minus = { ...one, factor: -1 };
    if (op === 'mul' || op === 'div') {
      const power = op === 'mul' ? 1 : -1;
      terms.set(node, times(terms.get(a), terms.get(b), power));
      slopes.set(
        node,
        this.varies(b)
          ? times(terms.get(a), slopes.get(b), power)
          : times(slopes.get(a), terms.get(b), power),
      );
    } else if (op === 'neg') {
      for (const map of [terms, slopes]) map.set(node, times(minus, map.get(a), 1));
    } else if (exponent !== undefined) terms.set(node, times(one, terms.get(a), exponent));
    else if (['add', 'sub', 'lt', 'le', 'min', 'max'].includes(op) && this.varies(a) !== this.varies(b)) {
      const [moving, fixed] = this.varies(a) ? [a, b] : [b, a];
      const [own, other] = [
        terms.get(fixed),
        withProbe(times(op === 'add' ? minus : one, terms.get(moving), 1)),
      ];
      const parameter = own?.powers.findIndex((power, j) => power !== 0 && other?.powers[j] === 0) ?? -1;
      if (own && other && parameter >= 0) this.positions.push({ parameter, own, other });
      if (op === 'add' || op === 'sub') slopes.set(node, slopes.get(moving));
    } else if (op === 'sin' || op === 'cos') this.readWave(a);
  }

  private readWave(argument: Node): void {
    const angle = withProbe(this.slopes.get(argument));
    const parameter = angle?.powers.findIndex((power) => power !== 0) ?? -1;
    if (!angle || parameter < 0) return;
    const isSum = argument.op === 'add' || argument.op === 'sub';
    const offset = isSum ? argument.args.find((arg) => !this.varies(arg)) : undefined;
    const { factor = NaN, powers = [] } = (offset && this.terms.get(offset)) ?? {};
    const alone = powers.filter((power) => power !== 0).length === 1 && powers.includes(1);
    this.waves.push({
      parameter,
      angle,
      phase: alone ? { parameter: powers.indexOf(1), factor } : undefined,
    });
  }
}

/** `values` holds each of the `probes` in some rows of the data. */
export function structureOf(
  graph: ModelGraph,
  probes: readonly Node[],
  values: readonly Float64Array[],
  thinning: number,
): Structure {
  const analysis = new Analysis(graph, probes, values, thinning);
  const [wide, fine] = [analysis.solve('extent'), analysis.solve('resolution')];
  const sizes = graph.parameters.map(
    (_, j) => [Math.min(wide[j], fine[j]), Math.max(wide[j], fine[j])] as const,
  );
  return { sizes, positions: analysis.positions, waves: analysis.waves };
}
