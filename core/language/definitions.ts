import type { Node } from '../ir/node.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import type { Environment } from './environment.js';
import type { Lowering } from './lower.js';
import type { ParsedWorksheet } from './parser.js';
import type { Steps } from './steps.js';
import type { Statement } from './syntax.js';
import { freeOf, isNode, isTuple, partsOf, substituted, toComplex, toScalar, withParts } from './value.js';
import type { Value } from './value.js';

class CircularError extends SourceError {
  constructor(
    readonly origin: string,
    range: Range,
  ) {
    super(`${origin} is defined in terms of itself. Only functions can recurse.`, range);
  }
}

const failed = (name: string, range: Range): SourceError =>
  new SourceError(`This uses ${name}, which has an error.`, range);

/** The worksheet's named values, each lowered once, when it is first needed. */
export class Definitions {
  private readonly outcomes = new Map<number, Value | SourceError>();
  private readonly underWay = new Set<number>();
  private readonly given = new Map<string, Node>();

  constructor(
    private readonly lowering: Lowering,
    private readonly parsed: ParsedWorksheet,
    overrides: ReadonlyMap<string, number>,
  ) {
    for (const [name, value] of overrides)
      this.given.set(name, lowering.g.parameter(lowering.g.literal(value)));
  }

  /** The one statement that defines a function or a table. */
  sole(name: string, use: Range): { index: number; statement: Statement } {
    const indexes = (this.parsed.definers.get(name) ?? []).filter(
      (index) => this.parsed.statements[index]?.kind !== 'graph',
    );
    const statement = indexes.length === 1 ? this.parsed.statements[indexes[0]] : undefined;
    if (!statement) throw failed(name, use);
    return { index: indexes[0], statement };
  }

  /** Computes a statement's value once. A failure is kept, and told to the statement's users as `name`'s. */
  *once(index: number, compute: () => Steps, user?: { name: string; range: Range }): Steps {
    if (user && this.underWay.has(index)) throw new CircularError(user.name, user.range);
    let outcome = this.outcomes.get(index);
    if (!outcome) {
      this.underWay.add(index);
      try {
        outcome = yield compute();
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        outcome = error;
      } finally {
        this.underWay.delete(index);
      }
      this.outcomes.set(index, outcome);
    }
    if (!(outcome instanceof SourceError)) return outcome;
    if (!user) throw outcome;
    throw outcome instanceof CircularError
      ? new CircularError(outcome.origin, user.range)
      : failed(user.name, user.range);
  }

  /** The right-hand side of a parameter, a named expression, or an `r`, `z` or `w` line without ranges. */
  valueOf(index: number, user?: { name: string; range: Range }): Steps {
    return this.once(index, () => this.compute(index), user);
  }

  /** Whether `r = …`, `z = …` or `w = …` with this value is a picture rather than a definition. */
  draws(target: string, value: Value): boolean {
    const { x, y, theta, z } = this.lowering;
    const uses = (...variables: Node[]): boolean =>
      freeOf(value).some((variable) => variables.includes(variable));
    const heights = [...this.lowering.grids.values()].flatMap((grid) => grid.z.free);
    if (isTuple(value)) return false;
    return target === 'r'
      ? uses(theta)
      : target === 'z'
        ? isNode(value) && uses(x, y, ...heights)
        : uses(z.re, z.im);
  }

  /** The statements that define the name, leaving out those that only draw. */
  *definers(name: string, use: Range): Generator<Steps, number[], Value> {
    const found = [];
    for (const index of this.parsed.definers.get(name) ?? []) {
      const statement = this.parsed.statements[index];
      if (statement?.kind !== 'graph') found.push(index);
      else if (
        statement.sweeps.length === 0 &&
        !statement.each &&
        !this.draws(name, yield this.valueOf(index, { name, range: use }))
      )
        found.push(index);
    }
    return found;
  }

  *reference(name: string, use: Range, environment: Environment): Steps {
    const given = this.given.get(name) ?? this.lowering.fits.reference(name, use);
    if (given) return given;
    const indexes = yield* this.definers(name, use);
    if (indexes.length === 0) {
      const coordinate = environment.coordinates.get(name);
      if (coordinate) return coordinate;
      throw new SourceError(
        `${name} is drawn, so it has no value here. Give its formula another name, and use that in both places.`,
        use,
      );
    }
    if (indexes.length > 1 || !this.parsed.statements[indexes[0]]) throw failed(name, use);
    return this.moved(yield this.valueOf(indexes[0], { name, range: use }), environment, use);
  }

  /** A value of the base environment, as seen from where the coordinates stand for something else. */
  moved<V extends Value>(value: V, { coordinates }: Environment, use: Range): V {
    const { g, base } = this.lowering;
    if (coordinates === base.coordinates) return value;
    const free = freeOf(value);
    const replacements = new Map<Node, Node>();
    for (const [name, own] of base.coordinates) {
      const current = coordinates.get(name) ?? own;
      if (current === own || !partsOf(own).some((variable) => free.includes(variable))) continue;
      const scalar = toScalar(g, current, use);
      if (isNode(own) && !isNode(scalar))
        throw new SourceError(
          `This uses ${name} as a real number, but ${name} is complex here. Make it a function.`,
          use,
        );
      const parts = partsOf(toComplex(g, scalar));
      partsOf(own).forEach((variable, i) => replacements.set(variable, parts[i]));
    }
    return substituted(g, value, replacements);
  }

  private *compute(index: number): Steps {
    const { g, base } = this.lowering;
    const statement = this.parsed.statements[index];
    if (!statement || !('value' in statement))
      throw new SourceError('This name is no value.', this.parsed.ranges[index]);
    const given = this.given.get('name' in statement ? statement.name.name : '');
    if (given) return given;
    const value = yield this.lowering.lower(statement.value, base);
    if (isTuple(value) || freeOf(value).length > 0) return value;
    const scalar = toScalar(g, value, statement.value);
    const named = withParts(
      scalar,
      partsOf(scalar).map((part) => (!isNode(scalar) && part.op === 'constant' ? part : g.parameter(part))),
    );
    const { singles } = this.lowering.lists;
    if (singles.has(value)) singles.add(named);
    return named;
  }
}
