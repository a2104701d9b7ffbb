import { isFunction } from './functions.js';
import { GREEK } from './greek.js';
import { Unconvertible } from './piece.js';

export interface LatexToken {
  readonly kind: 'number' | 'name' | 'function' | 'symbol';
  /** One spelling for each meaning: `\leqslant` is `<=`, `\dfrac` is `\frac`, `\text{if}` is `if`. */
  readonly text: string;
}

const SPELLINGS: Record<string, string> = {
  '': String.raw`\, \; \: \! \> ~ \displaystyle \textstyle \limits \nolimits \nonumber \notag \rm \thinspace \enspace`,
  '*': String.raw`\cdot \times \ast \* × · ⋅`,
  '/': String.raw`\div ÷`,
  '-': '− –',
  '=': String.raw`\equiv \coloneqq \triangleq :=`,
  '<': String.raw`\lt`,
  '>': String.raw`\gt`,
  '<=': String.raw`\le \leq \leqslant \leqq ≤`,
  '>=': String.raw`\ge \geq \geqslant \geqq ≥`,
  '!=': String.raw`\ne \neq ≠`,
  '|': String.raw`\vert \mid`,
  '[': String.raw`\lbrack`,
  ']': String.raw`\rbrack`,
  ':': String.raw`\colon`,
  '..': String.raw`... \ldots \dots …`,
  "'": String.raw`\prime ′`,
  and: String.raw`\land \wedge`,
  or: String.raw`\lor \vee`,
  '\\{': String.raw`\lbrace`,
  '\\}': String.raw`\rbrace`,
  '\\frac': String.raw`\dfrac \tfrac \cfrac`,
  '\\binom': String.raw`\dbinom \tbinom`,
  '\\bmod': String.raw`\mod`,
  '\\quad': String.raw`\qquad`,
  '\\\\': String.raw`\cr \newline`,
};
const SYMBOLS = new Map(
  Object.entries(SPELLINGS).flatMap(([text, others]) => others.split(' ').map((other) => [other, text])),
);

const KEYWORDS = new Map([
  ...['if', 'for', 'when', 'where', 'with'].map((word) => [word, 'if'] as const),
  ...['otherwise', 'else', 'elsewhere'].map((word) => [word, 'otherwise'] as const),
  ['and', 'and'],
  ['or', 'or'],
]);

/** Commands that share a name with a built-in but are not written as calls. */
const OWN_SYNTAX = ['frac', 'sqrt', 'root', 'mod'];

const UPRIGHT = String.raw`\\(?:operatorname\*?|mathrm|mathit|text|textrm|textit|mbox)\s*\{(?<upright>[^{}]+)\}`;
const TOKEN = new RegExp(
  [
    String.raw`(?<nothing>\s+|\\\s|\\(?:label|tag\*?|hspace)\{[^{}]*\}|\\(?:left|right)\s*\.)`,
    String.raw`\\(?<side>left|right|[bB]igg?[lr]?)(?![a-zA-Z])\s*(?<bar>\||\\vert(?![a-z]))?`,
    String.raw`\\(?<edge>begin|end)\{(?<environment>[a-z]+)\*?\}`,
    String.raw`(?<row>\\\\)(?:\[[\d.]+[a-z]{2}\])?`,
    String.raw`(?<desmos>\\operatorname\{for\})`,
    UPRIGHT,
    String.raw`\.\.\.`,
    String.raw`(?<number>\d+(?:\.\d+)?|\.\d+)`,
    String.raw`(?<letters>[a-zA-Z]+)`,
    String.raw`\\(?<command>[a-zA-Z]+)`,
    String.raw`[<>:]=|\\?[^]`,
  ].join('|'),
  'uy',
);
const SUBSCRIPT = /\s*_\s*(\d+|[a-zA-Z]|\\(?:text|mathrm)\{[^{}]*\}|\\[a-zA-Z]+|\{(?:[^{}]|\{[^{}]*\})*\})/y;

const symbol = (text: string): LatexToken => ({ kind: 'symbol', text });
const name = (text: string): LatexToken => ({ kind: 'name', text });

function ofUpright(content: string): LatexToken[] {
  const word = content.replace(/\\[ ,;]|~/g, ' ').trim();
  const keyword = KEYWORDS.get(word.replace(/^, *|[.,]$/g, ''));
  if (keyword) return word.startsWith(',') ? [symbol(','), symbol(keyword)] : [symbol(keyword)];
  if (word === '') return [];
  if (isFunction(word)) return [{ kind: 'function', text: word }];
  if (!/^[a-zA-Z][a-zA-Z\d]*$/.test(word)) throw new Unconvertible();
  return [name(word)];
}

function ofCommand(word: string): LatexToken | undefined {
  const letter = word.replace(/^var(?=epsilon|theta|phi|rho)/, '');
  if (GREEK.has(letter)) return name(letter);
  if (word === 'infty') return name('inf');
  if (word === 'ell') return name('l');
  if (word === 'hbar') return name(word);
  return !OWN_SYNTAX.includes(word) && isFunction(word) ? { kind: 'function', text: word } : undefined;
}

/** Letters side by side are a product, unless they spell something that lacks only its backslash. */
function ofLetters(letters: string, known: (name: string) => boolean): LatexToken[] {
  if (known(letters) || letters === 'pi' || (GREEK.has(letters) && letters.length > 2))
    return [name(letters)];
  if (isFunction(letters) && letters.length > 2) return [{ kind: 'function', text: letters }];
  if (letters === 'ln') return [{ kind: 'function', text: letters }];
  if (/sin|cos|tan|log|exp|sqrt/.test(letters)) throw new Unconvertible();
  return Array.from(letters, name);
}

function ofMatch({ 0: whole, groups = {} }: RegExpExecArray, known: (name: string) => boolean): LatexToken[] {
  const { nothing, side, bar, edge, environment, row, upright, number, letters, command } = groups;
  if (nothing || (side && !bar)) return [];
  if (side) return [symbol(/^left|l$/.test(side) ? '\\lvert' : /^right|r$/.test(side) ? '\\rvert' : '|')];
  if (edge) return [symbol(`\\${edge}{${environment.replace(/^dcases/, 'cases')}}`)];
  if (groups.desmos) return [symbol('for')];
  if (row) return [symbol(row)];
  if (upright) return ofUpright(upright);
  if (number) return [{ kind: 'number', text: number }];
  if (letters) return ofLetters(letters, known);
  if (/^\p{Script=Greek}$/u.test(whole)) return [name(whole)];
  const word = command ? ofCommand(command) : undefined;
  const text = SYMBOLS.get(whole) ?? whole;
  return word ? [word] : text ? [symbol(text)] : [];
}

/** `known` says which longer names the worksheet defines. A subscript becomes part of its name. */
export function tokenizeLatex(source: string, known: (name: string) => boolean): LatexToken[] {
  const tokens: LatexToken[] = [];
  for (let at = 0; at < source.length;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(source);
    if (!match) throw new Unconvertible();
    at = SUBSCRIPT.lastIndex = TOKEN.lastIndex;
    const found = ofMatch(match, known);
    for (const token of found) tokens.push(token);

    const last = found.at(-1);
    // In `\int^b_a`, the subscript is not b's.
    const subscript = last?.kind === 'name' && tokens.at(-2)?.text !== '^' && SUBSCRIPT.exec(source);
    if (!subscript) continue;
    at = SUBSCRIPT.lastIndex;
    const suffix = subscript[1].replace(/\\(?:text|mathrm|rm)\b|[\\{}\s]/g, '');
    if (!/^[a-zA-Z\d]+$/.test(suffix)) throw new Unconvertible();
    tokens[tokens.length - 1] = name(`${last.text}_${suffix}`);
  }
  return tokens;
}
