import type { TimeScanner } from '../../../core/time/scan-time.js';
import type { Rows } from '../rows.js';
import { Mark, scanNumber } from '../scan-number.js';
import type { Scanned } from '../scan-number.js';
import { MAX_COLUMNS } from '../table.js';
import { formatSerial } from './dates.js';
import type { Workbook } from './workbook.js';
import { child, damaged, elements, richText, unescapeText } from './xml.js';
import type { Part, XmlElement } from './xml.js';

/** The position, from 0, that a reference such as `AB12` names; -1 for none. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 0x41; i++)
    column = column * 26 + (reference.charCodeAt(i) & 0x1f);
  return column - 1;
}

export class SheetRows implements Rows {
  line = 0;
  readonly comment = false;
  /** The first formula that the file holds no value for. */
  uncomputed?: string;
  private cells: string[] = [];
  private stored: boolean[] = [];
  private readonly rows: Iterator<XmlElement, undefined>;
  private upcoming?: XmlElement;

  constructor(
    private readonly sheet: Part,
    private readonly workbook: Workbook,
  ) {
    this.rows = elements(sheet, 'row');
    this.upcoming = this.rows.next().value;
  }

  get count(): number {
    return this.cells.length;
  }

  capacity(): number {
    const end = /row\s*>/g;
    let rows = 0;
    while (end.test(this.sheet.xml)) rows++;
    return rows;
  }

  next(): boolean {
    const row = this.upcoming;
    if (!row) return false;
    const line = Number(row.attributes.r) || this.line + 1;
    const skipped = line > this.line + 1;
    this.cells = [];
    this.stored = [];
    // One empty row stands for all that the file omits.
    this.line = skipped ? line - 1 : line;
    if (skipped) return true;
    this.upcoming = this.rows.next().value;
    let column = -1;
    for (const cell of row.children) {
      if (cell.name !== 'c') continue;
      column = Math.max(columnOf(cell.attributes.r ?? ''), column + 1);
      if (column >= MAX_COLUMNS) throw damaged(this.sheet, `too many columns in row ${line}`);
      this.addCell(cell, column);
    }
    return true;
  }

  /** A stored number gets a fourth decimal, so that its point cannot be taken for a thousands separator. */
  text(index: number): string {
    const text = this.cells[index];
    return this.stored[index] && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
  }

  scan(index: number, out: Scanned): boolean {
    const text = this.cells[index];
    if (!scanNumber(text, 0, text.length, out)) return false;
    if (this.stored[index] && out.mark === Mark.pointOrThousands) out.mark = Mark.point;
    return true;
  }

  scanTime(index: number, scanner: TimeScanner): boolean {
    return scanner.scan(this.cells[index]);
  }

  raw(): string {
    return this.cells.join(', ');
  }

  private addCell(cell: XmlElement, column: number): void {
    const { strings, timeStyles, from1904 } = this.workbook;
    const { t: type = 'n', s: style = 0, r: reference = '' } = cell.attributes;
    const value = child(cell, 'v')?.text ?? '';
    const timeStyle = timeStyles[Number(style)];
    let text = value;
    if (type === 'inlineStr') text = richText(child(cell, 'is') ?? cell);
    else if (value === '') {
      if (type !== 'str' && child(cell, 'f')) this.uncomputed ??= reference;
    } else if (type === 's') text = strings.at(Number(value)) ?? '';
    else if (type === 'b') text = value === '1' ? 'TRUE' : 'FALSE';
    else if (type !== 'n') text = unescapeText(value);
    else if (timeStyle) text = formatSerial(Number(value), timeStyle, from1904) ?? value;
    text = text.trim();
    if (text === '') return;
    while (this.cells.length < column) this.cells.push('');
    this.cells.push(text);
    this.stored[column] = type === 'n';
  }
}
