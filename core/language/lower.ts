import { choose, restrict } from '../ir/control.js';
import type { Graph } from '../ir/graph.js';
import type { Node } from '../ir/node.js';
import { rangeOf } from './cursor.js';
import { Definitions } from './definitions.js';
import { SourceError, span, Warnings } from './diagnostic.js';
import { valueOfLocal } from './environment.js';
import type { Environment } from './environment.js';
import { Fits } from './fits.js';
import { Functions } from './functions.js';
import { ofOneForm } from './lists/build.js';
import { applyToLists } from './lists/functions.js';
import { Lists } from './lists/lists.js';
import {
  applyToEach,
  bracketed,
  lowerComprehension,
  lowerElement,
  lowerRange,
  resolveSubscripts,
} from './lists/lower-lists.js';
import { arithmetic, coordinateOf, distanceFromOrigin, negated } from './lists/points.js';
import { lowerGrid, textComparison, timeValue } from './lower-data.js';
import type { GridNodes } from './lower-data.js';
import { lowerDiff, lowerIterate, lowerOver, lowerPrimes } from './lower-forms.js';
import { lowerSearch } from './lower-search.js';
import { applyBuiltin, applyOperator, compare, fractionPower, writtenFraction } from './operations.js';
import type { ParsedWorksheet } from './parser.js';
import type { Column } from './plot.js';
import { Tables } from './precomputed.js';
import type { Steps } from './steps.js';
import type { Expression } from './syntax.js';
import { isPoint, isTuple, partsOf, toCondition, toScalar, unbracketed, withParts } from './value.js';
import type { Scalar, Value } from './value.js';
import { CONSTANTS } from './vocabulary.js';

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind };

const ARITHMETIC = { '+': 'add', '-': 'sub', '*': 'mul', ' ': 'mul', '/': 'div', '%': 'mod' } as const;

/** Turns one worksheet's expressions into nodes of its graph. */
export class Lowering {
  readonly tables = new Tables();
  readonly warnings = new Warnings();
  readonly x: Node;
  readonly y: Node;
  readonly theta: Node;
  /** The `z` of `w = f(z)`. */
  readonly z: { readonly re: Node; readonly im: Node };
  /** Where the coordinates stand for themselves. */
  readonly base: Environment;
  readonly definitions: Definitions;
  readonly functions: Functions;
  readonly fits: Fits;
  readonly lists: Lists;
  /** The uses of each column, by its variable. */
  readonly columns = new Map<Node, Column[]>();
  /** Where the nodes of each `grid(…)` lie. */
  readonly grids = new Map<Expression, GridNodes>();
  private readonly columnVariables = new Map<string, Node>();
  /** One node for each written number, however often its function is inlined. */
  private readonly literals = new Map<Expression, Node>();

  constructor(
    readonly g: Graph,
    private readonly parsed: ParsedWorksheet,
    overrides: ReadonlyMap<string, number>,
  ) {
    this.x = g.variable();
    this.y = g.variable();
    this.theta = g.variable();
    this.z = { re: g.variable(), im: g.variable() };
    const coordinates = new Map(
      Object.entries<Value>({ x: this.x, y: this.y, theta: this.theta, z: this.z }),
    );
    for (const [name, { kind }] of parsed.names) if (kind === 'variable') coordinates.set(name, g.variable());
    this.base = { coordinates };
    this.lists = new Lists(g, this.tables, this.columns);
    this.definitions = new Definitions(this, parsed, overrides);
    this.fits = new Fits(this, parsed);
    this.functions = new Functions(this, parsed);
  }

  *lower(expression: Expression, environment: Environment): Steps {
    const { g } = this;
    switch (expression.kind) {
      case 'number':
        return this.literal(expression, expression.value);
      case 'constant':
        return expression.name === 'i'
          ? { re: g.zero, im: g.one }
          : g.constant(CONSTANTS.get(expression.name) ?? NaN);
      case 'local':
      case 'coordinate': {
        const local = expression.kind === 'local';
        const value = local
          ? valueOfLocal(environment, expression.binder)
          : environment.coordinates.get(expression.name);
        if (value) return value;
        throw new SourceError(
          `${local ? expression.binder.name : expression.name} has no value here.`,
          expression,
        );
      }
      case 'reference':
        return this.mention(
          expression,
          yield this.definitions.reference(expression.name, expression, environment),
        );
      case 'column': {
        const { table, column } = expression;
        return this.mention(expression, this.columnVariable({ table, column, range: rangeOf(expression) }));
      }
      case 'text':
        return this.literal(expression, timeValue(expression));
      case 'grid':
        return yield* lowerGrid(this, expression, environment);
      case 'group': {
        const value = yield this.lower(expression.inner, environment);
        if (expression.square) this.lists.singles.add(value);
        return value;
      }
      case 'tuple': {
        const items = [];
        for (const item of expression.items) items.push(yield this.lower(item, environment));
        return expression.square
          ? this.mention(expression, bracketed(this.lists, items, expression))
          : { items };
      }
      case 'range':
        return this.mention(expression, yield lowerRange(this, expression, environment));
      case 'comprehension':
        return this.mention(expression, yield lowerComprehension(this, expression, environment));
      case 'element':
        return yield lowerElement(this, expression, environment);
      case 'member':
        return coordinateOf(yield this.lower(expression.point, environment), expression.axis, expression);
      case 'negate':
        // As one literal, so that a slider crosses 0 without a change of structure.
        if (expression.operand.kind === 'number') return this.literal(expression, -expression.operand.value);
        return negated(g, yield this.lower(expression.operand, environment), expression);
      case 'sum':
      case 'product': {
        const read =
          expression.kind === 'product'
            ? yield* resolveSubscripts(this, expression, environment)
            : expression;
        if (read.kind !== 'sum' && read.kind !== 'product') return yield this.lower(read, environment);
        let total = yield this.lower(read.first, environment);
        for (const { operator, operand } of read.rest) {
          const next =
            operand.kind === 'number'
              ? this.literal(operand, operand.value)
              : yield this.lower(operand, environment);
          total = arithmetic(g, ARITHMETIC[operator], total, next, operand);
        }
        return total;
      }
      case 'power':
        return yield* this.power(expression.base, expression.exponent, environment);
      case 'compare':
        return textComparison(this, expression) ?? (yield this.comparison(expression, environment, false));
      case 'not':
        return g.op('not', yield* this.condition(expression.operand, environment));
      case 'and':
      case 'or':
        return yield* this.logic(expression, environment);
      case 'if':
        return yield* this.choice(expression, environment);
      case 'call':
        return yield* this.call(expression, environment);
      case 'over':
        return yield* lowerOver(this, expression, environment);
      case 'search':
        return yield lowerSearch(this, expression, environment);
      case 'iterate':
        return yield* lowerIterate(this, expression, environment);
      case 'diff':
        return yield* lowerDiff(this, expression, environment);
    }
  }

  *scalar(expression: Expression, environment: Environment): Generator<Steps, Scalar, Value> {
    if (expression.kind === 'number') return this.literal(expression, expression.value);
    return toScalar(this.g, yield this.lower(expression, environment), expression);
  }

  *condition(expression: Expression, environment: Environment): Generator<Steps, Node, Value> {
    return toCondition(this.g, yield this.lower(expression, environment), expression);
  }

  *comparison({ first, rest }: ExpressionOf<'compare'>, environment: Environment, inLoop: boolean): Steps {
    let all = this.g.always;
    let left = yield* this.scalar(first, environment);
    for (const { operator, operand } of rest) {
      const right = yield* this.scalar(operand, environment);
      all = this.g.and(
        all,
        compare(this.g, operator, left, right, { from: first.from, to: operand.to }, inLoop),
      );
      left = right;
    }
    return all;
  }

  /** The function that `call` names, on these arguments. */
  *apply(call: ExpressionOf<'call'>, args: readonly Value[], environment: Environment): Steps {
    const { g, lists } = this;
    if (!call.builtin) {
      const apply = (...values: Value[]): Steps => this.functions.apply(call.name, values, call, environment);
      const argument =
        this.parsed.names.get(call.name)?.params.join() === 'x' ? unbracketed(args[0]) : undefined;
      return yield argument && lists.isList(argument) ? applyToEach(lists, argument, apply) : apply(...args);
    }
    const whole = applyToLists(this, { ...call, values: args });
    if (whole) return this.mention(call, whole);
    if (call.name === 'abs' && isPoint(args[0])) return distanceFromOrigin(g, args[0], call);
    return applyBuiltin(
      this.g,
      call.name,
      args.map((arg, i) => toScalar(this.g, arg, call.args[i])),
      call,
    );
  }

  /** Notes a list, by which a family's members or a table's columns may be named. */
  private mention(expression: Expression, value: Value): Value {
    if (isTuple(value) || this.lists.isList(value)) this.lists.mentions.set(expression, value);
    return value;
  }

  columnVariable(use: Omit<Column, 'variable'>): Node {
    this.definitions.sole(use.table, use.range);
    const key = JSON.stringify([use.table, use.column, use.equals, use.cells]);
    const variable = this.columnVariables.get(key) ?? this.g.variable();
    this.columnVariables.set(key, variable);
    const uses = this.columns.get(variable) ?? [];
    uses.push({ ...use, variable });
    this.columns.set(variable, uses);
    return variable;
  }

  private literal(written: Expression, value: number): Node {
    const literal = this.literals.get(written) ?? this.g.literal(value);
    this.literals.set(written, literal);
    return literal;
  }

  private *call(call: ExpressionOf<'call'>, environment: Environment): Steps {
    if (call.builtin && call.name === 'pow')
      return yield* this.power(call.args[0], call.args[1], environment);
    if (call.primes > 0) return yield* lowerPrimes(this, call, environment);
    const args = [];
    for (const arg of call.args) args.push(yield this.lower(arg, environment));
    return yield* this.apply(call, args, environment);
  }

  private *power(base: Expression, exponent: Expression, environment: Environment): Steps {
    const { g } = this;
    if (base.kind === 'constant' && base.name === 'e')
      return applyOperator(g, 'exp', [yield* this.scalar(exponent, environment)], base);
    const value = yield* this.scalar(base, environment);
    const fraction = writtenFraction(exponent);
    if (fraction) return fractionPower(g, value, fraction);
    return applyOperator(g, 'pow', [value, yield* this.scalar(exponent, environment)], base);
  }

  /** Later operands run only if they can change the outcome, so `n > 0 and f(n - 1)` may recurse. */
  private *logic({ kind, operands }: ExpressionOf<'and' | 'or'>, environment: Environment): Steps {
    const { g } = this;
    let total = yield* this.condition(operands[0], environment);
    for (const operand of operands.slice(1)) {
      let next = yield* this.condition(operand, environment);
      if (next.open) [next] = restrict(g, [next], kind === 'and' ? total : g.op('not', total));
      total = g[kind](total, next);
    }
    return total;
  }

  private *choice({ args }: ExpressionOf<'if'>, environment: Environment): Steps {
    const { g } = this;
    const conditions: Node[] = [];
    const branches: Value[] = [];
    for (const [i, arg] of args.entries()) {
      if (i % 2 === 0 && i + 1 < args.length) conditions.push(yield* this.condition(arg, environment));
      else branches.push(unbracketed(yield this.lower(arg, environment)));
    }
    const values = ofOneForm(g, branches, span(args[0], args[args.length - 1]));
    let result =
      values.length > conditions.length
        ? partsOf(values[conditions.length])
        : partsOf(values[0]).map(() => g.nan);
    for (let i = conditions.length - 1; i >= 0; i--)
      result = choose(g, conditions[i], partsOf(values[i]), result);
    return withParts(values[0], result);
  }
}
