import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import { Zip, ZipDeflate } from 'fflate';
import type { ZipInputFile } from 'fflate';
import type { Samples } from '../plots/common/plotter.js';
import { columnLetters } from './encode-rows.js';

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const LONGEST_TEXT = 32_767;
const DEFLATE = 8;

const relationships = (...targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
  targets
    .map(([type, to], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${to}"/>`)
    .join('') +
  '</Relationships>';

const FIXED_PARTS = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT_TYPE}.sheet.main+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT_TYPE}.worksheet+xml"/>` +
    `<Override PartName="/xl/styles.xml" ContentType="${CONTENT_TYPE}.styles+xml"/></Types>`,
  '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
  'xl/workbook.xml':
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
    '<sheets><sheet name="Samples" sheetId="1" r:id="rId1"/></sheets></workbook>',
  'xl/_rels/workbook.xml.rels': relationships(
    ['worksheet', 'worksheets/sheet1.xml'],
    ['styles', 'styles.xml'],
  ),
  // Style 1 is for headers: bold, and marked as text so that editing one does not make it a formula.
  'xl/styles.xml':
    `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
    '<fills count="2"><fill><patternFill patternType="none"/></fill>' +
    '<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>' +
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
    '<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1" quotePrefix="1"/></cellXfs>' +
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
};

/** What XML cannot hold is written `_xHHHH_`, so text that looks like that is escaped too. */
function escapeText(text: string): string {
  const hex = (character: string) => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return text
    .slice(0, LONGEST_TEXT)
    .replace(/_(?=x[\da-fA-F]{4}_)|[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => `_x${hex(character)}_`)
    .replace(/[&<>]/g, (character) => `&#x${hex(character)};`);
}

async function* worksheet(
  { headers, rowCount }: Samples,
  rows: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const cells = headers.map(
    (header, k) =>
      `<c r="${columnLetters(k)}1" s="1" t="inlineStr"><is><t xml:space="preserve">${escapeText(header)}</t></is></c>`,
  );
  yield Buffer.from(
    `${PROLOG}<worksheet xmlns="${MAIN}"><dimension ref="A1:${columnLetters(headers.length - 1)}${rowCount + 1}"/>` +
      '<sheetViews><sheetView workbookViewId="0">' +
      '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
      `<cols><col min="1" max="${headers.length}" width="20" customWidth="1"/></cols>` +
      `<sheetData><row r="1">${cells.join('')}</row>`,
  );
  yield* rows;
  yield Buffer.from('</sheetData></worksheet>');
}

/** A workbook of one worksheet, given the XML of the rows below its header. */
export async function* xlsxStream(
  samples: Samples,
  rows: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [name, xml] of Object.entries(FIXED_PARTS)) {
    const part = new ZipDeflate(name);
    zip.add(part);
    part.push(Buffer.from(PROLOG + xml), true);
  }

  // Node's zlib compresses off this thread. Flushed pieces, and then an empty last one, make one stream.
  const sheet: ZipInputFile = { filename: 'xl/worksheets/sheet1.xml', compression: DEFLATE, size: 0, crc: 0 };
  const compress = promisify(deflateRaw);
  zip.add(sheet);
  for await (const xml of worksheet(samples, rows)) {
    sheet.size += xml.length;
    sheet.crc = crc32(xml, sheet.crc);
    const options = { level: 1, chunkSize: 1 << 18, finishFlush: constants.Z_SYNC_FLUSH };
    sheet.ondata?.(null, await compress(xml, options), false);
    yield* ready.splice(0);
  }
  sheet.ondata?.(null, await compress(''), true);
  zip.end();
  yield* ready;
}
