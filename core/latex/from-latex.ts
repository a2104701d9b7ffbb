import { Unconvertible } from './piece.js';
import { readMarks } from './slashes.js';
import type { Conversion } from './slashes.js';
import { convertFormula } from './statements.js';
import { tokenizeLatex } from './tokens.js';

const LONGEST_FORMULA = 20_000;

const LOOKS_LIKE_LATEX = /\\[a-zA-Z{([]|[\^_]\{|\}\^|^[ \t]*\$/m;
const BLOCK_START = /^\s*(\$\$|\\\[|\\begin\{(?:equation|displaymath|align|gather|multline|eqnarray)\*?\})/;
const DELIMITED = /\s*(?:\$\$([^$]+)\$\$|\$([^$]+)\$|\\\[([^]+?)\\\]|\\\(([^]+?)\\\))[\s,;.]*/gy;
const NOT_LETTERS =
  /\\(?:begin|end|label|operatorname|mathrm|mathit|text[a-z]*|mbox)\*?\{[^{}]*\}|_\{[^{}]*\}|\\[a-zA-Z]+/g;
const SHORT_WORDS =
  /^(an|and|are|as|be|for|from|have|here|if|in|is|it|let|more|not|note|of|on|or|see|so|that|the|then|this|to|use|was|we|when|with)$/i;

type Known = (name: string) => boolean;

/** Without `$` to say where the mathematics is, words must not be taken for products of letters. */
function isProse(source: string, known: Known): boolean {
  const words = source.replace(NOT_LETTERS, ' ').match(/[a-zA-Z]{2,}/g) ?? [];
  const isWord = (word: string) =>
    tokenizeLatex(word, known).length > 1 &&
    (word.replace(/(d[a-z]){1,3}$/, '').length > 4 || SHORT_WORDS.test(word));
  return words.some(isWord);
}

function formulasOf(source: string, known: Known): string[] {
  const matches = [...source.matchAll(DELIMITED)];
  if (matches.reduce((length, [whole]) => length + whole.length, 0) === source.length) {
    const formulas = matches.map((match) => match.slice(1).join(''));
    // `$5$` may be a formula, but `$5, $6` is money.
    if (formulas.every((formula) => !/[,;]\s+$/.test(formula))) return formulas;
  }
  if (!BLOCK_START.test(source) && isProse(source, known)) throw new Unconvertible();
  return [source];
}

function convertUnit(source: string, known: Known): string | undefined {
  if (source.length > LONGEST_FORMULA || !LOOKS_LIKE_LATEX.test(source)) return undefined;
  try {
    const lines = formulasOf(source, known).flatMap((formula) =>
      convertFormula(tokenizeLatex(formula, known), known),
    );
    return lines.length > 0 ? lines.join('\n') : undefined;
  } catch (error) {
    if (error instanceof Unconvertible) return undefined;
    throw error;
  }
}

/** How many more displays and environments a line opens than it closes. */
function opened(line: string, inDollars: boolean): number {
  const count = (pattern: RegExp) => line.match(pattern)?.length ?? 0;
  const dollars = (count(/\$\$/g) % 2) * (inDollars ? -1 : 1);
  return dollars + count(/\\begin\{|(?<!\\)\\\[/g) - count(/\\end\{|\\\]/g);
}

/** Lines, but a display or an environment that spans several is kept whole. */
function unitsOf(text: string): string[] {
  const units: string[] = [];
  let pending: string[] = [];
  let depth = 0;
  let inDollars = false;
  for (const line of text.split('\n')) {
    pending.push(line);
    depth = Math.max(0, depth + opened(line, inDollars));
    if (line.split('$$').length % 2 === 0) inDollars = !inDollars;
    if (depth > 0) continue;
    units.push(pending.join('\n'));
    pending = [];
  }
  return pending.length > 0 ? [...units, pending.join('\n')] : units;
}

/**
 * Turns the LaTeX formulas in pasted text into worksheet statements. A line that is not LaTeX, or whose
 * meaning is in doubt, comes back as it was. `known` says which names the worksheet defines.
 */
export function convertLatex(text: string, known: Known = () => false): Conversion {
  if (!LOOKS_LIKE_LATEX.test(text)) return { text, doubts: [] };
  let offset = 0;
  const units = unitsOf(text).map((unit) => {
    const marked = convertUnit(unit, known);
    const converted = marked === undefined ? { text: unit, doubts: [] } : readMarks(marked, offset);
    offset += converted.text.length + 1;
    return converted;
  });
  return { text: units.map((unit) => unit.text).join('\n'), doubts: units.flatMap(({ doubts }) => doubts) };
}

export const fromLatex = (text: string, known?: Known): string => convertLatex(text, known).text;
