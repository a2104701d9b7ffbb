import { stripVTControlCharacters } from 'node:util';
import { Mark, scanNumber } from './scan-number.js';
import type { Scanned } from './scan-number.js';
import { isUnit } from './units.js';

/** A `quantity` is a number with a unit; `missing` is a word such as `NA`. */
export type CellKind = 'empty' | 'missing' | 'number' | 'quantity' | 'text';

const MISSING =
  /^(?:[-+]?nan(?:\(\w*\))?|n\/?a|n\.a\.|<na>|null|none|nil|missing|[-–—]{1,3}|[.?]|\*{2,}|\\N|-?1\.#(?:ind|qnan)\d*)$/i;
export const SPREADSHEET_ERROR = /^#(?:N\/A|NV|DIV\/0!|NAME\?|(?:VALUE|REF|NUM|NULL|SPILL|CALC|WERT|ZAHL)!)/;
const INFINITY = /^([-+]?)(?:inf|infinity|∞|1\.#inf\d*)$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}(?:([.,' ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:([.,])\d+)?$/;
const WITH_UNIT = /^([-+]?)([$€£¥]?) ?([-+]?[\d.,](?:[\d.,' ]*\d)?(?:[eE][-+]?\d+)?)( ?)(\D.*)?$/;
const MAX_NUMBER_LENGTH = 64;

/** Brings typographic, full-width, accounting and Fortran spellings to the plain one. */
function respell(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2010-\u2013]/g, '-')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replaceAll('’', "'")
    .replace(/\s#.*/, '')
    .trim()
    .replace(/^(?:="(.*)"|'(.*))$/, '$1$2')
    .replace(/^(?:\(([\d$€£.][^()]*)\)|([\d.,' ]*\d)-)$/, '-$1$2')
    .replace(/^([-+]) (?=\d)/, '$1')
    .replace(/^([-+]?\d?\.\d+)([-+][1-3]\d\d)$/, '$1e$2')
    .replace(/(?<=\d) ?[×x*·] ?10\^([-+]?\d+)$/, 'e$1');
}

function scanGrouped(text: string, out: Scanned): boolean {
  if (scanNumber(text, 0, text.length, out)) return true;
  const match = GROUPED.exec(text);
  if (!match) return false;
  const [, separator = ',', decimal = ''] = match;
  if (separator === decimal) return false;
  const plain = text.replaceAll(separator, '');
  scanNumber(plain, 0, plain.length, out);
  if (decimal === '.' || separator === ',') out.mark = Mark.point;
  else out.mark = decimal === ',' || separator === '.' ? Mark.comma : Mark.none;
  return true;
}

/** Tells what a trimmed cell holds, and fills `out` if that is a number or a quantity. */
export function readCell(cell: string, out: Scanned): CellKind {
  if (cell === '') return 'empty';
  if (scanNumber(cell, 0, cell.length, out)) return 'number';
  if (MISSING.test(cell) || SPREADSHEET_ERROR.test(cell)) return 'missing';
  // Most text, dates and times end here.
  if (cell.length > MAX_NUMBER_LENGTH || /^(?:[a-hj-z]|\d+[-/]\d+[-/]|\d+:)/i.test(cell)) return 'text';
  const text = respell(cell);
  if (scanGrouped(text, out)) return 'number';
  const infinity = INFINITY.exec(text);
  if (infinity) {
    out.value = infinity[1] === '-' ? -Infinity : Infinity;
    out.mark = Mark.none;
    return 'number';
  }
  const [, sign = '', currency = '', digits = '', space = '', unit = ''] = WITH_UNIT.exec(text) ?? [];
  const valid = currency ? unit === '' : isUnit(unit) || (space !== '' && /^[\p{L}°%/²³]{1,8}$/u.test(unit));
  if (!valid || !scanGrouped(sign + digits, out)) return 'text';
  out.unit = currency || unit;
  return 'quantity';
}

/** Text as the user meant it: one form of each accent, no control codes, no guard against spreadsheet formulas. */
export function cleanText(text: string): string {
  return stripVTControlCharacters(text)
    .normalize()
    .replace(/[^\P{Cc}\t\n\r]/gu, '')
    .replace(/^'(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, '');
}
