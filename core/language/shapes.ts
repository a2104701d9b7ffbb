import { choose } from '../ir/control.js';
import type { Graph } from '../ir/graph.js';
import type { Node } from '../ir/node.js';
import { isCondition } from '../ir/operators/index.js';
import type { tripleShape } from './data-shapes.js';
import { dependingOn, dependingOnOrLists } from './dependence.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import { bind, withCoordinate } from './environment.js';
import type { Environment } from './environment.js';
import type { fitShape } from './fits.js';
import type { Lowering } from './lower.js';
import type { markShape } from './mark-shapes.js';
import type { odeShape } from './model-shapes.js';
import type { OptionName } from './option-table.js';
import { findOption } from './options.js';
import type { Boundary, Column, Encodings, PlotKind, ShapeOf, Sweep } from './plot.js';
import type { Expression, Statement, Sweep as WrittenSweep } from './syntax.js';
import {
  freeOf,
  isNode,
  isTuple,
  partsOf,
  substituted,
  toComplex,
  toCondition,
  toReal,
  toScalar,
} from './value.js';
import type { Value } from './value.js';

/** The comparisons that `and`, `or` and `not` join. */
function boundariesOf(g: Graph, condition: Node): Boundary[] {
  const boundaries: Boundary[] = [];
  const negated = new Map([[condition, false]]);
  for (const [node, inverse] of negated) {
    const { op, args } = node;
    if (op === 'lt' || op === 'le' || op === 'eq' || op === 'ne') {
      const strict = (op === 'lt' || op === 'ne') !== inverse;
      if (node.free.length > 0)
        boundaries.push({ comparison: node, difference: g.sub(args[0], args[1]), strict });
    } else if (op === 'and' || op === 'or' || op === 'not') {
      for (const arg of args) if (!negated.has(arg)) negated.set(arg, op === 'not' ? !inverse : inverse);
    }
  }
  return boundaries;
}

/** Decides what one statement draws. */
export class Shaper {
  private readonly g: Graph;
  /** The sweeps' variables are in scope. */
  environment: Environment;
  readonly sweeps: Sweep[] = [];
  /** From a `for` clause over x or y. */
  private bounded: Node;

  constructor(
    readonly lowering: Lowering,
    readonly statement: Statement,
    /** Binds the discrete variables of a `for`. */
    readonly outer = lowering.base,
    /** For dots: the lists for which those stand in. */
    private readonly standIns: ReadonlyMap<Node, Node> = new Map(),
  ) {
    this.g = lowering.g;
    this.environment = outer;
    this.bounded = this.g.always;
  }

  lower(expression: Expression, environment = this.environment): Value {
    const value = this.lowering.functions.settle(
      () => this.lowering.lower(expression, environment),
      expression,
    );
    return substituted(this.g, value, this.standIns);
  }

  private only<V extends Value>(value: V, allowed: readonly Node[], range: Range): V {
    return dependingOnOrLists(this.lowering, value, allowed, range);
  }

  real(expression: Expression, environment = this.environment): Node {
    return toReal(this.g, this.lower(expression, environment), expression);
  }

  constant(expression: Expression): Node {
    return dependingOn(this.lowering, this.real(expression, this.lowering.base), [], expression);
  }

  option(name: OptionName): Node | undefined {
    const expression = findOption(this.statement.options, name)?.expression;
    return expression && this.real(expression);
  }

  has(option: OptionName): boolean {
    return findOption(this.statement.options, option) !== undefined;
  }

  /** Gives each `for` variable its own node, or, with `inPlane`, reads them as bounds on x and y. */
  sweep(written: readonly WrittenSweep[], inPlane: boolean): void {
    const { g, lowering } = this;
    for (const { binder, ...bounds } of written) {
      const [low, high] = [bounds.low, bounds.high].map((end) =>
        this.only(this.real(end, this.outer), [], end),
      );
      if (inPlane && binder.name !== 'x' && binder.name !== 'y') {
        throw new SourceError(
          `Only x and y can have a range here. For a parametric curve, write a pair: (cos ${binder.name}, sin ${binder.name}).`,
          binder,
        );
      }
      const variable = !inPlane ? g.variable() : binder.name === 'x' ? lowering.x : lowering.y;
      this.environment = bind(this.environment, binder, variable);
      if (inPlane)
        this.bounded = g.and(
          this.bounded,
          g.and(g.op('le', g.op('min', low, high), variable), g.op('le', variable, g.op('max', low, high))),
        );
      else this.sweeps.push({ name: binder.name, variable, low, high });
    }
  }

  /** With `known` coordinates in scope, unless a `for` variable has taken their name. */
  private knowing(known: Record<string, Node>): Environment {
    return Object.entries(known)
      .filter(([name]) => !this.sweeps.some((sweep) => sweep.name === name))
      .reduce((outer, [name, value]) => withCoordinate(outer, name, value), this.environment);
  }

  /** The `where` clause. */
  condition(known: Record<string, Node> = {}): Node {
    const { where } = this.statement;
    if (!where) return this.bounded;
    return this.g.and(this.bounded, toCondition(this.g, this.lower(where, this.knowing(known)), where));
  }

  /** `colorby`, `size` and `fill to`, which may depend on the variables `allowed`, or on any if that is not given. */
  encodings(allowed: readonly Node[] | undefined, known: Record<string, Node> = {}): Encodings {
    const read = (name: OptionName): Node | undefined => {
      const expression = findOption(this.statement.options, name)?.expression;
      const value = expression && this.real(expression, this.knowing(known));
      return value && allowed ? this.only(value, allowed, expression) : value;
    };
    return { colorBy: read('colorby'), size: read('size'), fillTo: read('fill') };
  }

  /** For a plot that has one colour, which in a family may be each member's own. */
  uniform(): Pick<Encodings, 'colorBy'> {
    const expression = findOption(this.statement.options, 'colorby')?.expression;
    return expression ? { colorBy: this.only(this.real(expression), [], expression) } : {};
  }

  /** A parametric curve is filled within itself. */
  private swept(sweep: Sweep, known: Record<string, Node>): Encodings {
    const fill = findOption(this.statement.options, 'fill');
    if (fill?.expression)
      throw new SourceError(
        'Only a graph or data can be filled to another. For the inside of this curve, write "fill" alone.',
        fill,
      );
    return this.encodings([sweep.variable], known);
  }

  /** The values, undefined outside the `where` clause, and depending on no variable but those allowed. */
  confine(values: readonly Node[], allowed: readonly Node[], known?: Record<string, Node>): Node[] {
    const { g, statement } = this;
    this.only({ items: values }, allowed, 'value' in statement ? statement.value : statement);
    const condition = this.only(this.condition(known), allowed, statement.where ?? statement);
    return choose(
      g,
      condition,
      values,
      values.map(() => g.nan),
    );
  }

  /** The columns among the variables of the values and of the `where` clause. */
  columns(values: readonly (Node | undefined)[], known?: Record<string, Node>): Column[] {
    const items = [...values.filter((value) => value !== undefined), this.condition(known)];
    const { from, to } = this.statement;
    return freeOf({ items }).flatMap((variable) => {
      if (variable === this.lowering.lists.row)
        return { table: '', column: '', variable, range: { from, to } };
      const uses = this.lowering.columns.get(variable) ?? [];
      return uses.find(({ range }) => range.from >= from && range.to <= to) ?? uses.slice(0, 1);
    });
  }

  curve(axis: 'x' | 'y', value: Node): ShapeOf<'curve' | 'implicit' | 'region'> {
    const other = axis === 'x' ? 'y' : 'x';
    const { [axis]: variable, [other]: dependent } = this.lowering;
    if (value.free.includes(dependent)) return this.relation(this.g.op('eq', dependent, value));
    const known = { [other]: value };
    return {
      kind: 'curve',
      axis,
      variable,
      value: this.confine([value], [variable], known)[0],
      ...this.encodings([variable], known),
    };
  }

  relation(condition: Node): ShapeOf<'implicit' | 'region'> {
    const { g } = this;
    const plane = [this.lowering.x, this.lowering.y];
    const { colorBy } = this.uniform();
    if (condition.op === 'eq')
      return {
        kind: 'implicit',
        difference: this.confine([g.sub(condition.args[0], condition.args[1])], plane)[0],
        colorBy,
      };
    this.only(condition, plane, this.statement);
    const where = this.only(this.condition(), plane, this.statement.where ?? this.statement);
    return {
      kind: 'region',
      condition: g.and(where, condition),
      boundaries: boundariesOf(g, condition),
      colorBy,
    };
  }

  polar(radius: Node): ShapeOf<'parametric'> {
    const { g, sweeps } = this;
    if (sweeps.length > 1)
      throw new SourceError('A polar curve has one range: for theta in 0..2pi.', this.statement);
    const sweep = sweeps.at(0) ?? {
      name: 'theta',
      variable: this.lowering.theta,
      low: g.zero,
      high: g.constant(2 * Math.PI),
    };
    const [x, y] = (['cos', 'sin'] as const).map((op) => g.mul(radius, g.op(op, sweep.variable)));
    const confined = this.confine([x, y, radius], [sweep.variable], { x, y, r: radius });
    return {
      kind: 'parametric',
      sweep,
      x: confined[0],
      y: confined[1],
      radius: confined[2],
      ...this.swept(sweep, { x, y, r: radius }),
    };
  }

  height(value: Node): ShapeOf<'height' | 'heatmap'> {
    const [confined] = this.confine([value], [this.lowering.x, this.lowering.y], { z: value });
    return this.has('surface') ? { kind: 'height', value: confined } : { kind: 'heatmap', value: confined };
  }

  domain(value: Value): ShapeOf<'domain'> {
    const { g, lowering } = this;
    const { x, y, z } = lowering;
    const parts = this.confine(partsOf(toComplex(g, toScalar(g, value, this.statement))), [x, y, z.re, z.im]);
    const {
      items: [re, im],
    } = substituted(
      g,
      { items: parts },
      new Map([
        [z.re, x],
        [z.im, y],
      ]),
    );
    return { kind: 'domain', re, im };
  }

  field(value: Value): ShapeOf<'field'> {
    const { g, statement } = this;
    if (!isTuple(value) || value.items.length !== 2)
      throw new SourceError('A field has two components, as in: field (-y, x)', statement);
    const [u, v] = this.confine(
      value.items.map((item) => toReal(g, item, statement)),
      [this.lowering.x, this.lowering.y],
    );
    return { kind: 'field', u, v, ...this.uniform() };
  }

  /** A point, a scatter plot or a parametric shape. `sliders` names the parameters' nodes. */
  tuple(
    items: readonly Value[],
    sliders: (node: Node) => string | undefined,
  ): ShapeOf<'point' | 'scatter' | 'parametric' | 'spacecurve' | 'surface'> {
    const { g, sweeps, statement } = this;
    const parts = items.map((item) => toReal(g, item, statement));
    const known = Object.fromEntries(parts.slice(0, 3).map((part, i) => ['xyz'[i], part]));
    const variables = sweeps.map((sweep) => sweep.variable);
    if (parts.length === 3 && (sweeps.length === 1 || sweeps.length === 2)) {
      const [x, y, z] = this.confine(parts, variables, known);
      return sweeps.length === 1
        ? { kind: 'spacecurve', sweep: sweeps[0], x, y, z, ...this.uniform() }
        : { kind: 'surface', u: sweeps[0], v: sweeps[1], x, y, z };
    }
    if (parts.length !== 2 || sweeps.length > 1) {
      throw new SourceError(
        'Write two coordinates for a point or, with one range, a curve; three with one range for a space curve, or two ranges for a surface.',
        statement,
      );
    }
    const [xError, yError] = [this.option('xerrors'), this.option('errors')];
    const { colorBy, size, fillTo } = this.encodings(undefined, known);
    const columns =
      sweeps.length === 0 ? this.columns([...parts, xError, yError, colorBy, size, fillTo], known) : [];
    const allowed = [...variables, ...columns.map((column) => column.variable)];
    const [x, y] = this.confine(parts, allowed, known);
    if (sweeps.length === 1)
      return { kind: 'parametric', sweep: sweeps[0], x, y, ...this.swept(sweeps[0], known) };
    const encodings = this.encodings(allowed, known);
    if (columns.length === 0)
      return { kind: 'point', x, y, dragX: sliders(parts[0]), dragY: sliders(parts[1]), ...encodings };
    dependingOn(this.lowering, { items: [xError ?? x, yError ?? y] }, allowed, statement);
    return { kind: 'scatter', columns, x, y, xError, yError, ...encodings };
  }

  /** A statement that is just an expression, and neither a tuple nor a constant. */
  bare(value: Value): ShapeOf<'curve' | 'implicit' | 'region'> {
    if (isNode(value) && isCondition(value.op)) return this.relation(value);
    const real = toReal(this.g, value, this.statement);
    return this.curve('x', this.only(real, [this.lowering.x], this.statement));
  }
}

type KindsFrom<Maker> = Maker extends (...args: never) => { kind: infer Kind } | undefined ? Kind : never;
type Covering<
  Kinds extends KindsFrom<
    Shaper[keyof Shaper] | typeof odeShape | typeof fitShape | typeof tripleShape | typeof markShape
  >,
> = Kinds;

/** Fails to compile while there is a kind that no statement makes. */
export type MadeKinds = Covering<PlotKind>;
