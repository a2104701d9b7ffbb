import { closest, distance } from 'fastest-levenshtein';
import { builtins } from '../ir/operators/index.js';
import { rangeOf, shorten } from './cursor.js';
import { SourceError } from './diagnostic.js';
import type { Fix, Range } from './diagnostic.js';
import { LIST_FUNCTIONS } from './lists/catalogue.js';
import { isMarkWord, MARK_USAGES } from './mark-parser.js';
import { respellings } from './respell.js';
import type { Binder, NameInfo, Names } from './syntax.js';
import type { Token } from './token.js';
import { addedName, builtinName, CONSTANTS, COORDINATES, FORMS } from './vocabulary.js';

export type Meaning =
  | { kind: 'local'; binder: Binder }
  | { kind: 'defined'; name: string; info: NameInfo }
  | { kind: 'coordinate' | 'constant' | 'builtin' | 'form'; name: string };

/** Nobody means e x pi by `expi(…)`, and the argument of `date(…)` is no factor. */
const NEVER_PRODUCTS = ['expi', 'date'];
const LONGEST_PRODUCT = 64;
/** Beyond this many names, a worksheet full of errors would spend its time on suggestions. */
const MOST_SUGGESTED_NAMES = 500;

export function builtinMeaning(spelling: string): Meaning | undefined {
  const name = builtinName(spelling);
  if (name === undefined) return undefined;
  return { kind: CONSTANTS.has(name) ? 'constant' : FORMS.includes(name) ? 'form' : 'builtin', name };
}

export function addedMeaning(spelling: string): Meaning | undefined {
  const name = addedName(spelling) ?? addedName(spelling.toLowerCase());
  return name === undefined ? undefined : { kind: FORMS.includes(name) ? 'form' : 'builtin', name };
}

export const isFunction = (meaning: Meaning | undefined): boolean =>
  meaning?.kind === 'builtin' ||
  meaning?.kind === 'form' ||
  (meaning?.kind === 'defined' && meaning.info.kind === 'function');

/** Cuts a name into known ones, preferring long first parts. */
function cut(name: string, known: (part: string) => boolean): string[] | undefined {
  if (name.length > LONGEST_PRODUCT) return undefined;
  const rests: (string[] | undefined)[] = [];
  rests[name.length] = [];
  for (let start = name.length - 1; start >= 0; start--) {
    for (let end = name.length; end > start && !rests[start]; end--) {
      const rest = rests[end];
      if (rest && known(name.slice(start, end))) rests[start] = [name.slice(start, end), ...rest];
    }
  }
  return rests[0];
}

function sliderFix(name: string, statement: Range): Fix {
  const { from } = statement;
  return { title: `Add a slider for ${name}`, edit: { from, to: from, insert: `${name} = 1 in -10..10\n` } };
}

/** What names mean at one place in one statement. */
export class Scope {
  readonly locals: Binder[] = [];
  /** Whether `r` is a coordinate. */
  radius = false;

  constructor(
    readonly names: Names,
    private readonly statement: Range,
  ) {}

  /** `called`: a bracket follows. A function named x or y, as an ODE may define, is meant only then. */
  resolve(name: string, called = false): Meaning | undefined {
    return (
      this.own(name, called) ??
      builtinMeaning(name) ??
      respellings(name)
        .map((spelling) => this.own(spelling, called))
        .find(Boolean)
    );
  }

  /** `Sin` for `sin`. A lone capital stays unknown: `E` and `I` are more often an energy and a current. */
  resolveLoosely(name: string): Meaning | undefined {
    return name.length > 1 ? builtinMeaning(name.toLowerCase()) : undefined;
  }

  /**
   * An added function, for a name that is called and that `resolve` does not know. A product of known values
   * comes first, but for `expi`: nobody means e x pi by it.
   */
  resolveAdded(name: string): Meaning | undefined {
    const meaning = addedMeaning(name);
    return meaning && (NEVER_PRODUCTS.includes(name) || !cut(name, (part) => this.isValue(part)))
      ? meaning
      : undefined;
  }

  /** The known values whose product an unknown name spells. */
  factors(token: Token): Token[] | undefined {
    const parts = cut(token.text, (part) => this.isValue(part));
    const exact = token.to - token.from === token.text.length;
    let at = token.from;
    return parts?.map((text) =>
      exact ? { ...token, text, from: at, to: (at += text.length) } : { ...token, text },
    );
  }

  unknown(token: Token, called: boolean): SourceError {
    const name = token.text;
    const range = rangeOf(token);
    if (called && name !== 'text' && isMarkWord(name) && token.from !== this.statement.from)
      return new SourceError(
        `"${name}" draws, and has no value. Give it a line of its own: ${MARK_USAGES[name]}`,
        range,
      );
    const added = addedName(name);
    const spelling = added ? undefined : this.suggest(name, called);
    const fixes: Fix[] = spelling
      ? [{ title: `Change to ${spelling}`, edit: { ...range, insert: spelling } }]
      : [];
    const letters = /^[a-zA-Z]{2,3}$/.test(name)
      ? Array.from(name).filter((letter) => !this.isValue(letter))
      : [];
    const missing = letters.length === 1 && /[xy]/.test(name) ? letters[0] : name;
    if (!called || added || name.length === 1) fixes.push(sliderFix(missing, this.statement));
    const advice = spelling
      ? `Did you mean ${spelling}?`
      : fixes.length > 0 && !(called && token.from === this.statement.from)
        ? `Add a slider for it, such as: ${shorten(missing)} = 1`
        : `Define it, such as: ${shorten(name)}(x) = x^2`;
    const other = added ? `. For the function, write ${name}(…).` : '';
    return new SourceError(`Unknown name "${shorten(name)}". ${advice}${other}`, range, fixes);
  }

  /** The meaning of exactly this spelling, the built-ins aside. */
  private own(name: string, called: boolean): Meaning | undefined {
    const binder = this.locals.findLast((local) => local.name === name);
    if (binder) return { kind: 'local', binder };
    const info = this.names.get(name);
    if ((this.radius && name === 'r') || info?.kind === 'variable') return { kind: 'coordinate', name };
    const coordinate = COORDINATES.includes(name);
    if (info && !(coordinate && info.kind === 'function' && !called)) return { kind: 'defined', name, info };
    return coordinate ? { kind: 'coordinate', name } : undefined;
  }

  private isValue(name: string): boolean {
    const meaning = this.resolve(name);
    if (meaning?.kind === 'defined') return meaning.info.kind === 'value';
    if (meaning?.kind === 'constant') return meaning.name !== 'nan' && meaning.name !== 'inf';
    return meaning?.kind === 'local' || meaning?.kind === 'coordinate';
  }

  private suggest(name: string, called: boolean): string | undefined {
    if (name.length < 2 || name.length > LONGEST_PRODUCT) return undefined;
    const parts = cut(name, (part) => this.resolve(part) !== undefined || /^\d+$/.test(part));
    // Before a bracket, `sine(1)` is a slip for sin(1) rather than sin e (1).
    const apart = parts && !(called && this.isValue(parts[parts.length - 1])) ? parts.join(' ') : undefined;
    if (apart && !/\d$/.test(name)) return apart;
    const own = this.names.size <= MOST_SUGGESTED_NAMES ? [...this.names.keys()] : [];
    const locals = this.locals.map((local) => local.name);
    const near = closest(name, [
      ...locals,
      ...own,
      ...[...builtins.keys(), ...FORMS, ...Object.keys(LIST_FUNCTIONS)].filter(
        (word) => called || !addedName(word),
      ),
      ...CONSTANTS.keys(),
      'theta',
    ]);
    return name.length > 2 && distance(name, near) <= (name.length > 5 ? 2 : 1) ? near : undefined;
  }
}
