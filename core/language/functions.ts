import { GraphFull } from '../ir/graph.js';
import { postorder } from '../ir/node.js';
import type { Node, Procedure } from '../ir/node.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import { bind } from './environment.js';
import type { Environment } from './environment.js';
import { withCases } from './lower-cases.js';
import { variablesLike } from './lower-forms.js';
import { firstOrder, lowerOde } from './lower-ode.js';
import type { Lowering } from './lower.js';
import type { ParsedWorksheet } from './parser.js';
import { solutionKey } from './precomputed.js';
import { complete } from './steps.js';
import type { Steps } from './steps.js';
import type { Statement } from './syntax.js';
import { freeOf, isNode, isTuple, partsOf, toComplex, toReal, toScalar } from './value.js';
import type { Scalar, Value } from './value.js';

type StatementOf<Kind> = Statement & { kind: Kind };

/** Something learned about a function has made the work done so far obsolete. */
class StartAgain extends Error {}

/** What a procedure gives and takes. It only ever grows, so starting again comes to an end. */
interface Interface {
  complex: boolean;
  /** Coordinates, columns and constants of the worksheet, passed as extra arguments. */
  readonly captured: Node[];
}

/** Inlining beyond this many calls, and what the text's length explains, is an explosion. */
const INLINING_BUDGET = 20_000;

const fingerprint = (value: Value): string =>
  isNode(value)
    ? String(value.twin)
    : `(${partsOf(value).map(fingerprint).join()}${isTuple(value) ? (value.toList ? ']' : ';') : ''})`;

/** Calls of the worksheet's functions. They are inlined, unless they recurse or would explode. */
export class Functions {
  private readonly inlined = new Map<string, Value>();
  private readonly procedures = new Map<string, { index: number; done: boolean; calledEarly: boolean }>();
  private readonly interfaces = new Map<string, Interface>();
  private readonly recursive = new Set<string>();
  private readonly inlining = new Set<string>();
  private readonly externs = new Map<number, number>();
  private readonly budget: number;
  private inlinings = 0;
  private inlinesNothing = false;

  constructor(
    private readonly lowering: Lowering,
    private readonly parsed: ParsedWorksheet,
  ) {
    const { statements, ranges, cases } = parsed;
    for (const name of cases.keys()) this.recursive.add(name);
    this.budget = INLINING_BUDGET + (ranges.at(-1)?.to ?? 0) / 2;
    statements.forEach((statement, index) => {
      if (statement?.kind === 'extern') this.externs.set(index, this.externs.size);
    });
  }

  /** Runs the lowering of one statement, as often as it takes. */
  settle(start: () => Steps, range: Range): Value {
    this.inlinesNothing = false;
    for (;;) {
      this.inlinings = 0;
      try {
        return complete(start());
      } catch (error) {
        this.inlining.clear();
        const unfinished = [...this.procedures.values()].some(({ done }) => !done);
        if (error instanceof StartAgain || unfinished) {
          this.inlined.clear();
          this.procedures.clear();
        }
        if (error instanceof GraphFull) throw new SourceError(error.message, range);
        if (!(error instanceof StartAgain)) throw error;
      }
    }
  }

  /** The solution of one unknown of the ode that statement `index` is. */
  solution(index: number, unknown: number, at: Node): Node {
    const { g, tables } = this.lowering;
    return g.make('lookup', [g.zero, at], tables.numberOf(solutionKey(index, unknown)));
  }

  /** The derivative of an ode's unknown, at most of this order, that is solved for along with it. */
  solvedDerivative(
    name: string,
    order: number,
    use: Range,
  ): { order: number; at: (point: Node) => Node } | undefined {
    const { index, statement } = this.lowering.definitions.sole(name, use);
    if (statement.kind !== 'ode') return undefined;
    const states = statement.unknowns.find(({ binder }) => binder.name === name)?.states ?? [];
    const solved = Math.min(order, states.length - 1);
    if (solved < 1) return undefined;
    const place = firstOrder(statement.unknowns).findIndex(({ binder }) => binder === states[solved].binder);
    return { order: solved, at: (point) => this.solution(index, place, point) };
  }

  *apply(name: string, args: readonly Value[], use: Range, environment: Environment): Steps {
    const { g, definitions } = this.lowering;
    const { index, statement } = definitions.sole(name, use);
    const reals = (): Node[] => args.map((arg) => toReal(g, arg, use));
    switch (statement.kind) {
      case 'extern':
        return this.extern(index, statement, reals());
      case 'ode': {
        const single =
          !statement.each &&
          !this.lowering.lists.isList(
            yield definitions.once(index, () => lowerOde(this.lowering, statement), { name, range: use }),
          );
        if (!single) throw new SourceError(`${name} is a family of solutions, so it has no one value.`, use);
        return this.solution(
          index,
          statement.unknowns.findIndex(({ binder }) => binder.name === name),
          reals()[0],
        );
      }
      case 'fit':
        return yield this.lowering.fits.apply(index, statement, reals(), use);
      case 'function':
        if (!this.recursive.has(name) && !this.inlinesNothing)
          return yield* this.inline(statement, args, environment);
        return yield* this.call(
          statement,
          args.map((arg) => toScalar(g, arg, use)),
          use,
          environment,
        );
      default:
        throw new SourceError(`${name} is no function.`, use);
    }
  }

  /** Foreign code is not handed an undefined argument, nor a fraction for an `int`. */
  private extern(index: number, { params }: StatementOf<'extern'>, args: readonly Node[]): Node {
    const { g } = this.lowering;
    let guard = g.always;
    const passed = args.map((arg, i) => {
      if (!params[i].integer) {
        guard = g.and(guard, g.op('defined', arg));
        return arg;
      }
      const whole = g.op('trunc', arg);
      guard = g.and(guard, g.and(g.op('eq', whole, arg), g.op('lt', g.op('abs', arg), g.constant(2 ** 31))));
      return whole;
    });
    return g.make('extern', [guard, ...passed], this.externs.get(index));
  }

  private *inline(
    { name: { name }, params, value }: StatementOf<'function'>,
    args: readonly Value[],
    caller: Environment,
  ): Steps {
    const environment = params.reduce<Environment>((outer, param, i) => bind(outer, param, args[i]), {
      coordinates: caller.coordinates,
    });
    const key = `${name} ${[...args, ...environment.coordinates.values()].map(fingerprint).join(' ')}`;
    const known = this.inlined.get(key);
    if (known) return known;
    if (this.inlining.has(name)) {
      this.recursive.add(name);
      throw new StartAgain();
    }
    if (++this.inlinings > this.budget) {
      this.inlinesNothing = true;
      throw new StartAgain();
    }
    this.inlining.add(name);
    try {
      const result = yield this.lowering.lower(value, environment);
      this.inlined.set(key, result);
      return result;
    } finally {
      this.inlining.delete(name);
    }
  }

  private *call(
    statement: StatementOf<'function'>,
    args: readonly Scalar[],
    use: Range,
    environment: Environment,
  ): Steps {
    const { g, definitions } = this.lowering;
    const key = `${statement.name.name} ${args.map((arg) => (isNode(arg) ? 'r' : 'c')).join('')}`;
    const shape = this.interfaces.get(key) ?? { complex: false, captured: [] };
    this.interfaces.set(key, shape);
    let entry = this.procedures.get(key);
    if (entry) entry.calledEarly ||= !entry.done;
    else {
      entry = { index: g.procedures.push({ params: [], results: [] }) - 1, done: false, calledEarly: false };
      this.procedures.set(key, entry);
      const { procedure, grew } = yield* this.define(statement, args, shape, use);
      if (grew && entry.calledEarly) throw new StartAgain();
      g.procedures[entry.index] = procedure;
      entry.done = true;
    }
    const { items: captured } = definitions.moved({ items: shape.captured }, environment, use);
    const call = g.make('call', [g.always, ...args.flatMap(partsOf), ...captured], entry.index);
    const result = (which: number): Node => g.make('result', [call], which);
    return shape.complex ? { re: result(0), im: result(1) } : result(0);
  }

  private *define(
    rule: StatementOf<'function'>,
    args: readonly Scalar[],
    shape: Interface,
    use: Range,
  ): Generator<Steps, { procedure: Procedure; grew: boolean }, Value> {
    const { g, base } = this.lowering;
    const { name, params, value } = rule;
    const cases = (this.parsed.cases.get(name.name) ?? []).map((index) => {
      const statement = this.parsed.statements[index];
      if (statement?.kind === 'case') return statement;
      throw new SourceError(`This uses ${name.name}, which has an error in a base case.`, use);
    });
    const formals = args.map((arg) => variablesLike(g, arg));
    const own = formals.flatMap(partsOf);
    const general = yield* this.lowering.scalar(
      value,
      params.reduce((outer, param, i) => bind(outer, param, formals[i]), base),
    );
    const result =
      cases.length > 0 ? yield* withCases(this.lowering, rule, cases, formals, general) : general;

    const constants = new Set<Node>();
    postorder(partsOf(result), (node) => node.op !== 'parameter' || !constants.add(node));
    const outside = [...freeOf(result), ...constants].filter(
      (node) => !own.includes(node) && !shape.captured.includes(node),
    );
    const grew = outside.length > 0 || (!isNode(result) && !shape.complex);
    shape.complex ||= !isNode(result);
    for (const node of outside) shape.captured.push(node);

    const standIns = new Map(shape.captured.map((node) => [node, g.variable()]));
    const results = g.substitute(partsOf(shape.complex ? toComplex(g, result) : result), standIns);
    return { procedure: { params: [...own, ...standIns.values()], results }, grew };
  }
}
