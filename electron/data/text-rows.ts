import type { TimeScanner } from '../../core/time/scan-time.js';
import { SPREADSHEET_ERROR } from './cell.js';
import type { Rows } from './rows.js';
import { scanNumber } from './scan-number.js';
import type { Scanned } from './scan-number.js';
import { MAX_COLUMNS } from './table.js';

const LF = 0x0a;
const CR = 0x0d;
const TAB = 0x09;
const ESCAPE = 0x1b;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;

export const COMMENT_MARKER = /^\s*(?:#+|%+|!|\/\/|```\w*)/;

/** A quoted cell may span this many lines; beyond, its quote is taken for a stray one. */
const MAX_CELL_LINES = 100;

/** Splits text into cells by their offsets, so that numbers are read where they stand. */
export class TextRows implements Rows {
  line = 0;
  count = 0;
  comment = false;
  private at = 0;
  private rowStart = 0;
  private rowEnd = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly quoted: boolean[] = [];
  private readonly separator: number;

  /** With the delimiter `''`, each line is one cell. */
  constructor(
    private readonly source: string,
    readonly delimiter: string,
    private readonly hasComments = true,
    private nextLine = 1,
  ) {
    this.separator = delimiter === '' ? -1 : delimiter.charCodeAt(0);
  }

  capacity(): number {
    const { source } = this;
    let lines = 1;
    for (let at = source.indexOf('\n'); at >= 0; at = source.indexOf('\n', at + 1)) lines++;
    for (let at = source.indexOf('\r'); at >= 0; at = source.indexOf('\r', at + 1)) {
      if (source.charCodeAt(at + 1) !== LF) lines++;
    }
    return lines;
  }

  next(): boolean {
    const { source, separator } = this;
    const { length } = source;
    let { at } = this;
    if (at >= length) return false;
    this.rowStart = at;
    this.line = this.nextLine++;
    this.count = 0;
    at = this.skipPadding(at);
    this.comment = this.hasComments && this.startsComment(at);
    const spaced = separator === SPACE;
    const other = spaced ? TAB : separator;

    for (let more = !this.endsLine(at); more;) {
      const closing = source.charCodeAt(at) === QUOTE && !this.comment ? this.closingQuote(at) : -1;
      const start = closing < 0 ? at : at + 1;
      let end = closing;
      if (closing >= 0) at = this.skipPadding(closing + 1);
      else {
        for (; at < length; at++) {
          const code = source.charCodeAt(at);
          if (code === separator || code === other || code === LF || code === CR) break;
        }
        for (end = at; end > start && source.charCodeAt(end - 1) <= SPACE;) end--;
      }
      // One cell past the limit is enough for the reader to refuse the row.
      if (this.count <= MAX_COLUMNS) {
        this.starts[this.count] = start;
        this.ends[this.count] = end;
        this.quoted[this.count++] = closing >= 0;
      }
      if (spaced) {
        at = this.skipPadding(at);
        const remark =
          source.charCodeAt(at) === HASH && this.startsComment(at) && !/\d/.test(source.charAt(at + 1));
        while (remark && !this.endsLine(at)) at++;
      }
      more = !this.endsLine(at);
      if (more && !spaced) at = this.skipPadding(at + 1);
    }

    this.rowEnd = at;
    if (source.charCodeAt(at) === CR) {
      // Text-mode writes on Windows can double the carriage return.
      if (source.startsWith('\r\n', at + 1)) at++;
      if (source.charCodeAt(at + 1) === LF) at++;
    }
    this.at = at + 1;
    return true;
  }

  text(index: number): string {
    const text = this.source.slice(this.starts[index], this.ends[index]).trim();
    return this.quoted[index] ? text.replaceAll('""', '"') : text;
  }

  scan(index: number, out: Scanned): boolean {
    return scanNumber(this.source, this.starts[index], this.ends[index], out);
  }

  scanTime(index: number, scanner: TimeScanner): boolean {
    return scanner.scan(this.source, this.starts[index], this.ends[index]);
  }

  raw(): string {
    return this.source.slice(this.rowStart, this.rowEnd);
  }

  private endsLine(at: number): boolean {
    if (at >= this.source.length) return true;
    const code = this.source.charCodeAt(at);
    return code === LF || code === CR;
  }

  private skipPadding(from: number): number {
    const { source, separator } = this;
    let at = from;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      const padding = code > SPACE ? code === 0xfeff : code !== LF && code !== CR && code !== ESCAPE;
      if (!padding || (code === separator && code !== SPACE)) break;
    }
    return at;
  }

  private startsComment(at: number): boolean {
    const code = this.source.charCodeAt(at);
    if (code !== HASH && code !== 0x25 && code !== 0x21 && code !== 0x2f && code !== 0x60) return false;
    const start = this.source.slice(at, at + 8);
    return COMMENT_MARKER.test(start) && !SPREADSHEET_ERROR.test(start);
  }

  /** The quote that ends the cell opened at `open`, or -1 if that quote is part of the text. */
  private closingQuote(open: number): number {
    const { source, separator } = this;
    let lines = 0;
    for (let at = open + 1; at < source.length && lines <= MAX_CELL_LINES; at++) {
      const code = source.charCodeAt(at);
      if (code === LF || (code === CR && source.charCodeAt(at + 1) !== LF)) lines++;
      if (code !== QUOTE) continue;
      if (source.charCodeAt(at + 1) === QUOTE) {
        at++;
        continue;
      }
      const after = this.skipPadding(at + 1);
      const parted = separator === SPACE ? after > at + 1 : source.charCodeAt(after) === separator;
      if (!parted && !this.endsLine(after)) return -1;
      this.nextLine += lines;
      return at;
    }
    return -1;
  }
}

/** For lined-up text whose cells may hold single spaces. */
export const splitAtGaps = (line: string): string[] => line.trim().split(/\s{2,}|\t/);

export function splitLine(line: string, delimiter: string): string[] {
  const rows = new TextRows(line, delimiter, false);
  rows.next();
  return Array.from({ length: rows.count }, (_, i) => rows.text(i));
}
