import { LIMITS } from '../limits.js';
import { openingBars } from './bars.js';
import { parseCall, parseForm } from './call-parser.js';
import { rangeOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { SourceError, span } from './diagnostic.js';
import type { Warn } from './diagnostic.js';
import { parseFitResult } from './fit-parser.js';
import { directlyInside } from './lists/brackets.js';
import { isListFunction } from './lists/catalogue.js';
import { mayTakeList } from './lists/guess.js';
import { parseMembers, parseSquare } from './lists/parser.js';
import type { OdeNames } from './ode-parser.js';
import {
  atModulo,
  atRestriction,
  parseBraces,
  parseLeibniz,
  parseModulus,
  parseRestriction,
} from './paper-parser.js';
import { respellings } from './respell.js';
import { addedMeaning, builtinMeaning, isFunction } from './scope.js';
import type { Meaning, Scope } from './scope.js';
import type { Comparison, Each, Expression } from './syntax.js';
import { isSymbol, isWord } from './token.js';
import type { Token } from './token.js';
import { CLAUSE_WORDS, MODULE_ALIASES, MODULES } from './vocabulary.js';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

const COMPARISONS = ['<', '<=', '>', '>=', '=', '==', '!='];
const FENCES: Record<string, readonly [closer: string, builtin: string] | undefined> = {
  '|': ['|', 'abs'],
  '⌊': ['⌋', 'floor'],
  '⌈': ['⌉', 'ceil'],
};

/** Recursive descent, one method a level of precedence. Names are resolved as they are read. */
export class ExpressionParser {
  /** Outside brackets, whether the coming name ends the expression instead of multiplying it. */
  endsAt: (name: Token) => boolean = () => false;
  /** Within an `ode`, what reads its unknowns. */
  ode?: OdeNames;
  /** The discrete variables of the statement's `for`, once it has been read. */
  readonly each: Each[] = [];
  private brackets = 0;
  /** The depth of brackets at which `step` is a range's word. */
  private stepDepth = -1;
  private operators = 0;
  private insideBars = false;
  /** The last token of the latest exponent. */
  private exponentEnd?: Token;
  private openers?: ReadonlySet<Token>;

  constructor(
    readonly cursor: Cursor,
    readonly scope: Scope,
    readonly warn: Warn = () => undefined,
  ) {}

  expression(): Expression {
    const alternatives: Expression[] = [];
    do {
      const operands = [this.negation()];
      while (this.cursor.acceptWord('and')) operands.push(this.negation());
      alternatives.push(joined('and', operands));
    } while (this.cursor.acceptWord('or'));
    const value = joined('or', alternatives);
    if (!atRestriction(this)) return value;
    return {
      kind: 'if',
      args: [parseRestriction(this), value],
      restricts: true,
      ...this.cursor.since(value),
    };
  }

  sum(): Expression {
    const { cursor } = this;
    const first = this.product();
    const rest: Of<'sum'>['rest'] = [];
    while (cursor.atSymbol('+') || cursor.atSymbol('-')) {
      rest.push({ operator: cursor.take().text === '+' ? '+' : '-', operand: this.product() });
    }
    return rest.length > 0 ? { kind: 'sum', first, rest, from: first.from, to: cursor.previous.to } : first;
  }

  /** The end of a range. */
  beforeStep(): Expression {
    const outer = this.stepDepth;
    this.stepDepth = this.brackets;
    const end = this.sum();
    this.stepDepth = outer;
    return end;
  }

  /** A power with any signs before it. */
  signed(): Expression {
    const { cursor } = this;
    if (cursor.atSymbol('-') || cursor.atSymbol('+')) {
      const sign = cursor.take();
      const operand = this.nested();
      return sign.text === '+' ? operand : { kind: 'negate', operand, ...span(sign, operand) };
    }
    let base = parseMembers(this, this.primary());
    if (cursor.acceptSymbol('!')) {
      if (cursor.atSymbol('!'))
        throw new SourceError(
          'There is no double factorial. Write (n!)! for a factorial of a factorial.',
          cursor.since(base),
        );
      base = builtinCall('factorial', base, cursor.since(base));
    }
    if (!cursor.acceptSymbol('^')) return base;
    const exponent = this.nested();
    this.exponentEnd = cursor.previous;
    return { kind: 'power', base, exponent, ...span(base, exponent) };
  }

  /** `signed`, inside an operator that no bracket bounds. */
  nested(): Expression {
    // Not through `within`: at the limit of nesting, two more frames a level would overflow the stack.
    this.deepen();
    const operand = this.signed();
    this.operators--;
    return operand;
  }

  /** Reads the operand of an operator that no bracket bounds. */
  within(read: () => Expression): Expression {
    this.deepen();
    const operand = read();
    this.operators--;
    return operand;
  }

  private deepen(): void {
    if (++this.operators > LIMITS.operatorNesting) throw this.tooDeep('Operators', LIMITS.operatorNesting);
  }

  /** Notes that the bracket just taken is open. Pass the result to `close`. */
  open(): { opener: Token; insideBars: boolean } {
    if (++this.brackets > LIMITS.bracketNesting) throw this.tooDeep('Brackets', LIMITS.bracketNesting);
    const state = { opener: this.cursor.previous, insideBars: this.insideBars };
    this.insideBars = state.opener.text === '|';
    return state;
  }

  close({ opener, insideBars }: ReturnType<ExpressionParser['open']>, closer = ')'): void {
    const { cursor } = this;
    if (!cursor.acceptSymbol(closer)) {
      const [first, last] = opener.square ? '[]' : [opener.text, closer];
      if (cursor.peek()) throw cursor.expected(`"${last}"`);
      const { to } = cursor.previous;
      const fix = { title: `Add ${last}`, edit: { from: to, to, insert: last } };
      throw new SourceError(`This "${first}" is never closed. Add "${last}".`, rangeOf(opener), [fix]);
    }
    this.brackets--;
    this.insideBars = insideBars;
  }

  /** Whether a factor follows with no operator before it. */
  atFactor(): boolean {
    const token = this.cursor.peek();
    if (this.brackets === this.stepDepth && isWord(token, 'step')) return false;
    if (token?.kind === 'name')
      return !CLAUSE_WORDS.includes(token.text) && !(this.brackets === 0 && this.endsAt(token));
    if (isSymbol(token, '{')) return !atRestriction(this);
    if (token?.kind === 'symbol')
      return '(⌊⌈√∛'.includes(token.text) || (token.text === '|' && this.opens(token));
    return token?.kind === 'number';
  }

  /** The next factor of a juxtaposition. */
  factor(): Expression {
    const { previous } = this.cursor;
    const next = this.cursor.peek();
    // `x^2 2^x` is a product, but `2^1 000` may be one exponent.
    const afterPower = previous === this.exponentEnd && !/^\d{3}$/.test(next?.text ?? '');
    if (previous.kind === 'number' && next?.kind === 'number' && !afterPower) {
      const fix = { title: 'Multiply them', edit: { from: previous.to, to: next.from, insert: ' * ' } };
      throw new SourceError(
        'Two numbers stand side by side. Put an operator between them, or join them into one.',
        span(previous, next),
        [fix],
      );
    }
    return this.signed();
  }

  /** The meaning of the name `ahead` tokens on, if it has one as it stands. */
  meaningAhead(ahead = 0): Meaning | undefined {
    const token = this.cursor.peek(ahead);
    if (token?.kind !== 'name') return undefined;
    const next = this.cursor.peek(ahead + 1);
    return (
      this.scope.resolve(token.text, isSymbol(next, '(') || isSymbol(next, "'")) ??
      (this.callsAdded(token, ahead) ? this.scope.resolveAdded(token.text) : undefined) ??
      (next && this.isNoProduct(token, next) ? addedMeaning(token.text) : undefined)
    );
  }

  /** With m, a and n defined `mean(x)` is a product, but `mean(L)` is not, nor is a call with a comma. */
  private isNoProduct(name: Token, opener: Token): boolean {
    const { cursor, scope } = this;
    if (!isSymbol(opener, '(') || !addedMeaning(name.text) || respellings(name.text).length > 0) return false;
    const at = cursor.tokens.indexOf(opener, cursor.index);
    if (!isListFunction(name.text))
      return directlyInside(cursor.tokens, at).some((inner) => isSymbol(cursor.tokens[inner], ','));
    const isLocal = (text: string): boolean => scope.locals.some((local) => local.name === text);
    return mayTakeList(cursor.tokens, at, scope.names, isLocal);
  }

  primary(): Expression {
    const { cursor } = this;
    const token = cursor.peek();
    if (token?.kind === 'name') return this.name(token);
    if (token?.kind === 'number') {
      cursor.take();
      return { kind: 'number', value: Number(token.text), text: token.text, from: token.from, to: token.to };
    }
    if (token?.kind === 'string') return { kind: 'text', text: cursor.take().text, ...rangeOf(token) };
    if (token?.kind !== 'symbol') throw cursor.expected('a value');
    if (cursor.acceptSymbol('√') || cursor.acceptSymbol('∛')) {
      const operand = cursor.atSymbol('(') ? this.primary() : this.nested();
      return builtinCall(token.text === '√' ? 'sqrt' : 'cbrt', operand, cursor.since(token));
    }
    if (token.text === '{') return parseBraces(this, token);
    const fence = FENCES[token.text];
    if (!fence && token.text !== '(') throw cursor.expected('a value');
    cursor.take();
    if (token.square) return parseSquare(this, token);
    const state = this.open();
    const items = [this.expression()];
    while (!fence && cursor.acceptSymbol(',')) items.push(this.expression());
    this.close(state, fence?.[0]);
    const range = cursor.since(token);
    if (fence) return builtinCall(fence[1], items[0], range);
    return items.length > 1
      ? { kind: 'tuple', items, ...range }
      : { kind: 'group', inner: items[0], ...range };
  }

  /** Whether `(…)`, a prime or `^2(…)` follows. A Greek letter is more often a factor: `2 zeta (1 - x)`. */
  private callsAdded(name: Token, ahead: number): boolean {
    const next = this.cursor.peek(ahead + 1);
    if (isSymbol(next, "'")) return true;
    if (respellings(name.text).length > 0) return isSymbol(next, '(') && next?.from === name.to;
    const powered = isSymbol(next, '^') && this.cursor.peek(ahead + 2)?.kind === 'number';
    return isSymbol(powered ? this.cursor.peek(ahead + 3) : next, '(');
  }

  /** Whether a bar that follows a value starts a factor. */
  private opens(bar: Token): boolean {
    if (!this.insideBars) return true;
    const { cursor, scope } = this;
    this.openers ??= openingBars(cursor.tokens, (name) =>
      isFunction(scope.resolve(name) ?? scope.resolveLoosely(name)),
    );
    return this.openers.has(bar);
  }

  private negation(): Expression {
    const { cursor } = this;
    const nots: Token[] = [];
    while (isWord(cursor.peek(), 'not')) {
      if (nots.push(cursor.take()) > LIMITS.operatorNesting)
        throw this.tooDeep('Operators', LIMITS.operatorNesting);
    }
    const first = this.sum();
    const rest: Of<'compare'>['rest'] = [];
    for (
      let token = cursor.peek();
      token?.kind === 'symbol' && COMPARISONS.includes(token.text);
      token = cursor.peek()
    ) {
      cursor.take();
      rest.push({ operator: (token.text === '==' ? '=' : token.text) as Comparison, operand: this.sum() });
    }
    const compared: Expression =
      rest.length > 0 ? { kind: 'compare', first, rest, ...cursor.since(first) } : first;
    return nots.reduceRight(
      (operand, not): Expression => ({ kind: 'not', operand, ...span(not, operand) }),
      compared,
    );
  }

  product(): Expression {
    const { cursor } = this;
    const first = this.signed();
    const rest: Of<'product'>['rest'] = [];
    for (;;) {
      const token = cursor.peek();
      const operator = token?.kind === 'symbol' ? token.text : '';
      if (operator === '*' || operator === '/' || operator === '%') {
        cursor.take();
        rest.push({ operator, operand: this.signed() });
      } else if (atModulo(this)) rest.push({ operator: '%', operand: parseModulus(this) });
      else if (this.atFactor()) rest.push({ operator: ' ', operand: this.factor() });
      else break;
    }
    return rest.length > 0
      ? { kind: 'product', first, rest, from: first.from, to: cursor.previous.to }
      : first;
  }

  private name(token: Token): Expression {
    const { cursor, scope } = this;
    const whole = this.ode?.read(token) ?? parseLeibniz(this, token) ?? parseFitResult(this, token);
    if (whole) return whole;
    let meaning = this.meaningAhead();
    if (!meaning && CLAUSE_WORDS.includes(token.text)) throw cursor.expected('a value');
    cursor.take();
    if (!meaning && MODULES.includes(token.text) && cursor.acceptSymbol('.')) meaning = this.member(token);
    const factors = meaning ? undefined : scope.factors(token);
    if (factors) {
      if (cursor.atSymbol('(')) this.warnOfProduct(token, factors);
      cursor.insert(factors);
      return this.name(factors[0]);
    }
    meaning ??= scope.resolveLoosely(token.text);
    if (!meaning) throw scope.unknown(token, cursor.atSymbol('('));
    const range = cursor.since(token);
    switch (meaning.kind) {
      case 'local':
        return { kind: 'local', binder: meaning.binder, ...range };
      case 'form':
        return parseForm(this, meaning.name, range);
      case 'builtin':
        return parseCall(this, meaning.name, undefined, range);
      case 'defined':
        if (meaning.info.kind === 'function') return parseCall(this, meaning.name, meaning.info, range);
        return meaning.info.kind === 'table'
          ? this.column({ ...token, text: meaning.name })
          : {
              kind: 'reference',
              name: meaning.name,
              list: meaning.info.list,
              from: range.from,
              to: range.to,
            };
      default:
        return { kind: meaning.kind, name: meaning.name, from: range.from, to: range.to };
    }
  }

  /** `ax(1 - x)` is everyday algebra. A longer name, or one like `si` and `li`, looks like a function. */
  private warnOfProduct(name: Token, factors: readonly Token[]): void {
    if (name.text.length < 3 && factors.at(-1)?.text !== 'i') return;
    const parts = factors.map(({ text }) => text);
    const insert = parts.join(' ');
    const why = addedMeaning(name.text) ? 'its parts have values here' : 'there is no such function';
    this.warn(`${name.text}(…) is read as the product ${parts.join('·')}·(…), as ${why}.`, name, [
      { title: `Write ${insert}`, edit: { ...rangeOf(name), insert } },
    ]);
  }

  private member(module: Token): Meaning {
    const { cursor } = this;
    const name = cursor.expectKind('name', `${module.text}.sin(x)`).text;
    if (name === 'sinc') throw new SourceError("NumPy's sinc(x) is sinc(pi x) here.", cursor.since(module));
    if (name === 'interp')
      throw new SourceError("NumPy's interp(x, X, Y) is interp(X, Y, x) here.", cursor.since(module));
    if (name === 'unique')
      throw new SourceError("NumPy's unique(L) is sort(unique(L)) here.", cursor.since(module));
    const spelling = MODULE_ALIASES.get(name) ?? name;
    const meaning = builtinMeaning(spelling.toLowerCase()) ?? addedMeaning(spelling);
    if (!meaning)
      throw new SourceError(`There is no built-in like ${module.text}.${name}.`, cursor.since(module));
    return meaning;
  }

  private column(table: Token): Expression {
    const { cursor } = this;
    const usage = `${table.text}.time, ${table.text}."Time (s)" or ${table.text}.1`;
    cursor.expectSymbol('.', usage);
    const token = cursor.peek();
    if (token?.kind !== 'name' && token?.kind !== 'string' && token?.kind !== 'number')
      throw cursor.expected('a column', usage);
    cursor.take();
    const column = token.kind === 'number' ? Number(token.text) : token.text;
    return { kind: 'column', table: table.text, column, ...cursor.since(table) };
  }

  private tooDeep(what: string, limit: number): SourceError {
    const message = `${what} are nested too deeply: the limit is ${limit} levels. Give an inner part a name of its own.`;
    return new SourceError(message, rangeOf(this.cursor.previous));
  }
}

function joined(kind: 'and' | 'or', operands: Expression[]): Expression {
  return operands.length === 1
    ? operands[0]
    : { kind, operands, ...span(operands[0], operands[operands.length - 1]) };
}

function builtinCall(
  name: string,
  operand: Expression,
  { from, to }: { from: number; to: number },
): Expression {
  return { kind: 'call', name, builtin: true, primes: 0, args: [operand], from, to };
}
