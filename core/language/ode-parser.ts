import { toBinder } from './call-parser.js';
import { rangeOf } from './cursor.js';
import { SourceError } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { checkOrder, leibnizAt, primedAt } from './leibniz.js';
import type { Derivative } from './leibniz.js';
import type { Binder, Expression, StatementBody, Sweep, Unknown } from './syntax.js';
import { isSymbol, isWord } from './token.js';
import type { Token } from './token.js';

const USAGE = "ode u'' = -4u from u(0) = 0, u'(0) = 2 for t in 0..20";

/** An unknown, and the order of its equation. */
export interface DeclaredUnknown {
  readonly name: Token;
  readonly order: number;
}

/** Reads the unknowns of one `ode` and their derivatives, wherever they stand in it. */
export class OdeNames {
  /** How many it has read within expressions. */
  reads = 0;
  /** For each unknown, itself and its derivatives below the order of its equation. */
  readonly states: readonly (readonly Binder[])[];

  constructor(
    private readonly parser: ExpressionParser,
    readonly time: Binder,
    declared: readonly DeclaredUnknown[],
  ) {
    this.states = declared.map(({ name, order }) =>
      Array.from({ length: order }, (_, primes) => ({
        ...toBinder(name),
        name: name.text + "'".repeat(primes),
      })),
    );
    for (const [unknown] of this.states) parser.scope.locals.push(unknown);
  }

  /** The left side of an equation or of a starting value. */
  takeHead(): { name: Token; order: number } {
    const { cursor } = this.parser;
    const peek = (ahead: number): Token | undefined => cursor.peek(ahead);
    const written = leibnizAt(peek) ?? primedAt(peek);
    if (!written?.of) throw cursor.expected('an unknown', USAGE);
    this.take(written, written.of);
    return { name: written.of, order: written.order };
  }

  /** `u`, `u'(t)` or `du/dt` within an expression, if one comes next. */
  read(start: Token): Expression | undefined {
    const { cursor, scope } = this.parser;
    const peek = (ahead: number): Token | undefined => cursor.peek(ahead);
    const written = (!scope.resolve(start.text) && !scope.resolve('d') && leibnizAt(peek)) || primedAt(peek);
    const meaning = written?.of && scope.resolve(written.of.text);
    const states = meaning?.kind === 'local' && this.states.find(([unknown]) => unknown === meaning.binder);
    if (!written || !states) return undefined;
    this.take(written, start);
    const range = cursor.since(start);
    const binder = states.at(written.order);
    if (!binder) {
      const highest = states[0].name + "'".repeat(states.length);
      throw new SourceError(
        `A right side may use only what is of lower order than ${highest}. Solve the equations for the highest derivatives.`,
        range,
      );
    }
    this.skipArgument();
    this.reads++;
    return { kind: 'local', binder, ...range };
  }

  /** `q(t)` is just `q`. */
  skipArgument(): void {
    const { cursor } = this.parser;
    if (!cursor.atSymbol('(') || !isWord(cursor.peek(1), this.time.name) || !isSymbol(cursor.peek(2), ')'))
      return;
    for (let i = 0; i < 3; i++) cursor.take();
  }

  private take(written: Derivative, place: Token): void {
    checkOrder(written, place);
    const { by } = written;
    if (by && by.text !== this.time.name)
      throw new SourceError(
        `This differentiates by ${by.text}, but the range is that of ${this.time.name}.`,
        rangeOf(by),
      );
    for (let taken = 0; taken < written.length; taken++) this.parser.cursor.take();
  }
}

function parseRates(parser: ExpressionParser, names: OdeNames): Expression[] {
  const { cursor } = parser;
  const rates: Expression[] = [];
  do {
    const { name, order } = names.takeHead();
    if (order === 0) throw cursor.expected(`"'"`, USAGE);
    if (name.text === names.time.name)
      throw new SourceError(`${name.text} cannot be both an unknown and the variable.`, rangeOf(names.time));
    names.skipArgument();
    if (!cursor.acceptSymbol('='))
      throw cursor.expected('the highest derivative alone on the left, then "=",', USAGE);
    rates.push(parser.expression());
  } while (cursor.acceptSymbol(','));
  return rates;
}

function parseStarts(
  parser: ExpressionParser,
  names: OdeNames,
): { initials: Map<Binder, Expression>; points: Expression[] } {
  const { cursor } = parser;
  const initials = new Map<Binder, Expression>();
  const points: Expression[] = [];
  do {
    const { name, order } = names.takeHead();
    const own = names.states.find(([unknown]) => unknown.name === name.text);
    if (!own) throw new SourceError(`${name.text} is not an unknown of this ode.`, rangeOf(name));
    const state = own.at(order);
    if (!state)
      throw new SourceError(
        `The equation gives ${name.text}${"'".repeat(order)}, so that takes no starting value.`,
        cursor.since(name),
      );
    if (initials.has(state)) throw new SourceError(`${state.name} has two starting values.`, rangeOf(name));
    if (cursor.atSymbol('(')) points.push(parser.primary());
    cursor.expectSymbol('=', USAGE);
    initials.set(state, parser.sum());
  } while (cursor.acceptSymbol(','));
  return { initials, points };
}

/** Starts after the word `ode`. */
export function parseOde(
  parser: ExpressionParser,
  declared: readonly DeclaredUnknown[],
  sweeps: () => Sweep[],
): StatementBody {
  const { cursor, scope } = parser;
  const time = scope.locals.at(0);
  if (!time)
    throw new SourceError(
      `An ode needs the range of its variable. Write it as: ${USAGE}`,
      rangeOf(cursor.previous),
    );
  const names = new OdeNames(parser, time, declared);
  parser.ode = names;
  parser.endsAt = (token) => token.text === 'from';
  const rates = parseRates(parser, names);
  cursor.expectWord('from', USAGE);
  const { initials, points } = parseStarts(parser, names);

  const unknowns = names.states.map((states, i): Unknown => ({
    binder: states[0],
    rate: rates[i],
    states: states.map((binder) => {
      const initial = initials.get(binder);
      if (initial) return { binder, initial };
      throw new SourceError(`${binder.name} has no starting value. Give one after "from".`, rangeOf(binder));
    }),
  }));
  const ranges = sweeps();
  if (ranges.length !== 1) throw cursor.expected('one range', USAGE);
  if (ranges[0].binder !== time)
    throw new SourceError(
      `Give the range of ${ranges[0].binder.name} first, and then those of the family.`,
      time,
    );
  return { kind: 'ode', unknowns, points, sweep: ranges[0] };
}
