import { RunError } from '../../run-error.js';
import type { Rows } from '../rows.js';
import { Mark, scanNumber } from '../scan-number.js';
import type { Scanned } from '../scan-number.js';
import { MAX_COLUMNS } from '../table.js';
import { formatSerial } from './dates.js';
import type { Workbook } from './workbook.js';
import { attribute, ElementFinder, richText, unescapeXml } from './xml.js';
import type { XmlElement } from './xml.js';

const ROW = new ElementFinder('row');
const CELL = new ElementFinder('c');
const VALUE = new ElementFinder('v');
const FORMULA = new ElementFinder('f');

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
  private upcoming?: XmlElement;

  constructor(
    private readonly xml: string,
    private readonly workbook: Workbook,
  ) {
    this.upcoming = ROW.first(xml);
  }

  get count(): number {
    return this.cells.length;
  }

  capacity(): number {
    let rows = 0;
    for (let at = this.xml.indexOf('row>'); at >= 0; at = this.xml.indexOf('row>', at + 4)) rows++;
    return rows;
  }

  next(): boolean {
    const row = this.upcoming;
    if (!row) return false;
    const line = Number(attribute(row, 'r')) || this.line + 1;
    const skipped = line > this.line + 1;
    this.cells = [];
    this.stored = [];
    // One empty row stands for all that the file omits.
    this.line = skipped ? line - 1 : line;
    if (skipped) return true;
    this.upcoming = ROW.first(this.xml, row.end);
    let column = -1;
    for (const cell of CELL.all(row.content)) {
      column = Math.max(columnOf(attribute(cell, 'r')), column + 1);
      if (column >= MAX_COLUMNS) throw new RunError(`The workbook is damaged in row ${line}. Save it again.`);
      if (cell.content !== '') this.addCell(cell, column);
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

  raw(): string {
    return this.cells.join(', ');
  }

  private addCell(cell: XmlElement, column: number): void {
    const { strings, dateStyles, from1904 } = this.workbook;
    const type = attribute(cell, 't') || 'n';
    const value = VALUE.first(cell.content)?.content ?? '';
    let text = value;
    if (type === 'inlineStr') text = richText(cell.content);
    else if (value === '' && type !== 'str' && FORMULA.first(cell.content))
      this.uncomputed ??= attribute(cell, 'r');
    else if (type === 's') text = strings.at(Number(value)) ?? '';
    else if (type === 'b') text = value === '1' ? 'TRUE' : 'FALSE';
    else if (type !== 'n') text = unescapeXml(value);
    else if (value !== '' && dateStyles[Number(attribute(cell, 's'))])
      text = formatSerial(Number(value), from1904) ?? value;
    text = text.trim();
    if (text === '') return;
    while (this.cells.length < column) this.cells.push('');
    this.cells.push(text);
    this.stored[column] = type === 'n';
  }
}
