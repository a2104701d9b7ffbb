import { readCondition } from './choices.js';
import { withFor } from './lists.js';
import { Unconvertible } from './piece.js';
import { COMPARISONS, Reader } from './reader.js';
import type { LatexToken } from './tokens.js';

const LAYOUT =
  /^\\(begin|end)\{(equation|displaymath|math|align|aligned|gather|gathered|split|multline|eqnarray)\}$/;
const OPENS = /^(\\begin\{.*|[([{]|\\\{)$/;
const CLOSES = /^(\\end\{.*|[)\]}]|\\\})$/;
const CONTINUES = [...COMPARISONS, '+', '*', '/'];
/** The left side of a definition, as opposed to something drawn. */
const DEFINED = /^(?![xyrzw]$)\p{L}[\p{L}\d_]*(\([\p{L}\d_, ]*\))?$/u;

/** The rows of an `align` or the like, without the marks that only lay them out. */
function rowsOf(tokens: readonly LatexToken[]): LatexToken[][] {
  const rows: LatexToken[][] = [[]];
  const open: string[] = [];
  let broken = false;
  for (const token of tokens) {
    const { text } = token;
    if (LAYOUT.test(text)) continue;
    if (open.length === 0) {
      if (text === '\\\\') broken = true;
      if (text === '\\\\' || text === '&' || (broken && text === '\\quad')) continue;
      // A row that starts with a minus may as well continue the last one as start its own.
      if (broken && text === '-') throw new Unconvertible();
      if (broken && !CONTINUES.includes(text)) rows.push([]);
      broken = false;
    }
    // The brace before an array of cases is closed by an invisible `\right.`.
    if (text === '\\begin{array}' && open.at(-1) === '\\{') open.pop();
    if (OPENS.test(text)) open.push(text);
    else if (CLOSES.test(text)) open.pop();
    rows[rows.length - 1].push(token);
  }
  return rows.filter((row) => row.length > 0);
}

/** Takes Desmos's `{condition}`s off the end of a row. They restrict the whole statement. */
function takeRestrictions(row: LatexToken[]): string[] {
  const restrictions: string[] = [];
  while (row.at(-1)?.text === '\\}') {
    let start = row.length - 1;
    for (let depth = 1; depth > 0 && start > 0;) depth += { '\\}': 1, '\\{': -1 }[row[--start].text] ?? 0;
    const before = start > 0 ? row[start - 1] : undefined;
    if (!before || before.kind === 'function' || [...CONTINUES, '-'].includes(before.text)) break;
    const { restriction } = new Reader(row.slice(start)).argument();
    if (!restriction) break;
    restrictions.push(restriction);
    row.length = start;
  }
  return restrictions.reverse();
}

function allOf(conditions: readonly string[]): string {
  const bracket = (text: string) => (conditions.length > 1 && text.includes(' or ') ? `(${text})` : text);
  return conditions.map(bracket).join(' and ');
}

interface Formula {
  /** Split at its `=` signs if it is an equation, else whole. */
  readonly sides: string[];
  readonly isPoint: boolean;
  readonly conditions: string[];
}

function readFormula(reader: Reader): Formula {
  const first = withFor(reader, reader.sum());
  const sides = [first.text];
  while (reader.take('=')) sides.push(withFor(reader, reader.sum()).text);
  if (sides.length === 1 && reader.at(...COMPARISONS))
    sides[0] += ` ${reader.next().text} ${reader.condition().text}`;
  return { sides, isPoint: sides.length === 1 && (first.items?.length ?? 0) > 1, conditions: [] };
}

function write({ sides, isPoint, conditions }: Formula, known: (name: string) => boolean): string {
  const [left, right, ...equivalents] = sides;
  const condition = allOf(conditions);
  let text = sides.length === 1 ? left : `${left} = ${right}`;
  // Desmos draws a point that depends on t for t from 0 to 1.
  if (isPoint && /(?<![\p{L}_])t(?![\p{L}\d_])/u.test(left) && !left.includes('t = ') && !known('t')) {
    const limits = /^([^<>]+) <=? t <=? ([^<>]+)$/.exec(condition);
    if (limits) return `${text} for t in ${limits[1]}..${limits[2]}`;
    text += ' for t in 0..1';
  }
  if (condition && sides.length > 1 && DEFINED.test(left)) text = `${left} = if(${condition}, ${right})`;
  else if (condition) text += ` where ${condition}`;
  return equivalents.length > 0 ? `${text}  # = ${equivalents.join(' = ')}` : text;
}

function atEquation(reader: Reader): boolean {
  for (let ahead = 0; ; ahead++) {
    const { text } = reader.peek(ahead);
    if (text === '' || text === '\\in' || COMPARISONS.includes(text)) return text === '=';
  }
}

function convertRow(row: LatexToken[], known: (name: string) => boolean): string[] {
  while (['.', ',', ';', '\\quad'].includes(row.at(-1)?.text ?? '')) row.pop();
  const restrictions = takeRestrictions(row);
  const reader = new Reader(row);
  let formula = readFormula(reader);
  const formulas = [formula];
  while (!reader.done) {
    const parted = reader.skip(',', ';', '\\quad');
    if (reader.skip('if', '\\quad') || (parted && !atEquation(reader)))
      formula.conditions.push(readCondition(reader).text);
    else if (parted) formulas.push((formula = readFormula(reader)));
    else throw new Unconvertible();
  }
  for (const restriction of restrictions) formula.conditions.push(restriction);
  return formulas.map((each) => write(each, known));
}

/** The statements that a formula, or an aligned group of them, stands for. */
export function convertFormula(tokens: readonly LatexToken[], known: (name: string) => boolean): string[] {
  return rowsOf(tokens).flatMap((row) => convertRow(row, known));
}
