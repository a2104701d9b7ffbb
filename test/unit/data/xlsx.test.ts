import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { python } from '../../support/python.js';
import { scratchFolder } from '../../support/scratch.js';
import { read } from './read.js';

/** A workbook that openpyxl saves after `script` has filled `book`, whose first sheet is `sheet`. */
function saved(script) {
  const path = join(scratchFolder(), 'book.xlsx');
  python(
    `import sys, openpyxl\nfrom datetime import *\nbook = openpyxl.Workbook(); sheet = book.active\n${script}\nbook.save(sys.argv[1]); print(0)`,
    path,
  );
  return readFileSync(path);
}

function packed(
  rows,
  { start = '', end = '</x:sheetData></x:worksheet>', name = 'A &amp; B', later = '' } = {},
) {
  const link = (id, type, target) => `<Relationship Id="${id}" Type="http://t/${type}" Target="${target}"/>`;
  return zipSync({
    'xl/workbook.xml': strToU8(
      `<x:workbook><x:sheets><x:sheet name="${name}" r:id="one"/>${later}</x:sheets></x:workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships>${link('one', 'worksheet', '/xl/s.xml')}${link('two', 'sharedStrings', 'words.xml')}${link('lost', 'worksheet', 'lost.xml')}</Relationships>`,
    ),
    'xl/words.xml': strToU8(
      '<sst><si><r><t>ti</t></r><r><t xml:space="preserve">me</t></r><rPh><t>tai</t></rPh></si></sst>',
    ),
    'xl/s.xml': strToU8(`${start}<x:worksheet><x:sheetData>${rows}${end}`),
  });
}

const textCell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const numberRow = (...values) => `<row>${values.map((value) => `<c><v>${value}</v></c>`).join('')}</row>`;

describe('xlsx', () => {
  it('reads numbers, text, dates and gaps below a title and beside an empty column', () => {
    const { shown, said } = read(
      saved(`
sheet['B2'] = 'Run 5'
for i, row in enumerate([['when', 'ok', 'U <mV>', 'n'], [datetime(2024, 2, 29, 10, 30), True, 1.234, '0,5'],
    [date(2024, 3, 1), False, None, 2], [time(12, 0), True, 5.678, '#N/A']]):
  for j, value in enumerate(row): sheet.cell(4 + i, 2 + j, value)`),
    );
    expect(shown).toBe(
      'when|ok|U <mV>|n / 2024-02-29 10:30:00|TRUE|1.234|0.5 / 2024-03-01|FALSE||2 / 12:00:00|TRUE|5.678|',
    );
    expect(said).toBe('');
  });

  it('keeps a duration of a day or more a duration', () => {
    const { columns } = read(
      saved(`
sheet.append(['elapsed', 'clock', 'day', 'v'])
for hours in [30, 0.5, -2]: sheet.append([timedelta(hours=hours), abs(hours) / 24, datetime(2022, 1, 2, 6), 1])
for cell in sheet['B'][1:]: cell.number_format = 'h:mm:ss'`),
    );
    expect(columns.slice(0, 3).map(({ kind, values }) => [kind, ...values])).toEqual([
      ['duration', 108_000, 1800, -7200],
      ['duration', 108_000, 1800, 7200],
      ['date', 18_994.25, 18_994.25, 18_994.25],
    ]);
  });

  it('finds a second table on a sheet', () => {
    const book = saved(
      `for row in [['x', 'y'], [1, 2], [2, 4], [3, 6], [], ['f', 'g', 'h'], [7, 8, 9]]: sheet.append(row)`,
    );
    expect(read(book)).toMatchObject({ rowCount: 3, said: expect.stringContaining('2 tables') });
    expect(read(book, { block: 2 }).shown).toBe('f|g|h / 7|8|9');
  });

  it('reads dates counted from 1904', () => {
    const book = saved(
      `book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904\nsheet.append(['d', 'v']); sheet.append([date(2024, 1, 2), 1])`,
    );
    expect(read(book).shown).toBe('d|v / 2024-01-02|1');
  });

  it('takes the first sheet of numbers, and any other by name', () => {
    const book = saved(`
sheet.title = 'Notes'; sheet.append(['Version', 2])
for name, k in [('Run 1', 1), ('Run 2', 2)]:
  s = book.create_sheet(name)
  for row in [['x', 'y'], [1, k], [2, 2 * k]]: s.append(row)`);
    expect(read(book).shown).toBe('x|y / 1|1 / 2|2');
    expect(read(book).said).toContain('`with sheet "Run 2"`');
    expect(read(book, { sheet: 'run 2' })).toMatchObject({ shown: 'x|y / 1|2 / 2|4', said: '' });
    expect(() => read(book, { sheet: 'Run 3' })).toThrow('"Notes", "Run 1", "Run 2"');
  });

  it('warns of formulas that were never computed', () => {
    expect(read(saved(`sheet.append(['x', 'y']); sheet.append([1, '=2*A2'])`)).said).toContain(
      'B2 have no saved value',
    );
  });

  it('reads saved values of formulas, rich and inline text, and cells with no reference', () => {
    const book = packed(
      '<x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="inlineStr"><x:is><x:t>&#181;_x0056_</x:t></x:is></x:c></x:row>' +
        '<x:row><x:c><x:v>1</x:v></x:c><x:c><x:f>A2/3</x:f><x:v>0.33333333333333331</x:v></x:c></x:row>' +
        '<x:row><x:c s="0"/><x:c t="str"><x:f>"inf"</x:f><x:v>inf</x:v></x:c></x:row>',
    );
    expect(read(book).shown).toBe(`time|µV / 1|${1 / 3} / |inf`);
    expect(read(book).notes).toContain('sheet "A & B"');
  });

  it('reads a sheet with > in its name', () => {
    const book = packed(numberRow(1, 2), { name: 'T > 5 &lt;K&gt;' });
    expect(read(book, { sheet: 'T > 5 <K>' }).shown).toBe('column1|column2 / 1|2');
  });

  it.each([
    ['<![CDATA[U <mV> &amp; </t>]]>', 'U <mV> &amp; </t>'],
    ['a<![CDATA[b]]>c<!-- <t>d</t> -->e<?f g?>', 'abce'],
    ['&#x1D465;&#178; &amp;lt;', '𝑥² &lt;'],
    ['a_x005F_x0041_', 'a_x0041_'],
  ])('reads the header %s', (written, header) => {
    expect(read(packed(`<row>${textCell(written)}</row>${numberRow(1)}`)).shown).toBe(`${header} / 1`);
  });

  it('reads every way to write a row, and no row in a comment', () => {
    const rows =
      `<!-- ${numberRow(9)} -->` +
      "<row note='a>b'><c t = 'n'><v\n>1<![CDATA[.5]]></v ></c ></row >".repeat(3);
    expect(read(packed(rows, { end: '</x:sheetData></x:worksheet><!-- end -->' })).shown).toBe(
      'column1 / 1.5 / 1.5 / 1.5',
    );
  });

  it('reads past control characters in text', () => {
    const book = packed(`<row>${textCell('a\x01')}${textCell('b&#2;')}</row>${numberRow(1, 2)}`);
    expect(read(book).shown).toMatch(/^a\W?\|b\W? \/ 1\|2$/);
  });

  it('reads a long sheet whole, and refuses it if its end is damaged', () => {
    const values = Array.from({ length: 5000 }, (_, k) => k / 7);
    const rows = values.map((value) => numberRow(value)).join('');
    expect(read(packed(rows)).shown).toBe(['column1', ...values].join(' / '));
    expect(() => read(packed(`${rows}<row><c><v>1</c></row>`))).toThrow('Sheet "A & B" is damaged');
  });

  it('expands no entity that the file defines', () => {
    const levels = Array.from({ length: 9 }, (_, k) => `<!ENTITY e${k + 1} "${`&e${k};`.repeat(10)}">`);
    const start = `<!DOCTYPE worksheet [<!ENTITY e0 "ha">${levels.join('')}]>`;
    expect(() => read(packed(`<row>${textCell('&e9;')}</row>${numberRow(1)}`, { start }))).toThrow(
      'undefined entity',
    );
  });

  it('warns of a damaged sheet that it does not need', () => {
    const book = packed(numberRow(1, 2) + numberRow(3, 4), { later: '<x:sheet name="Lost" r:id="lost"/>' });
    expect(read(book)).toMatchObject({ rowCount: 2, said: expect.stringContaining('"Lost" is damaged') });
    expect(() => read(book, { sheet: 'Lost' })).toThrow('xl/lost.xml is missing');
  });

  it('asks which sheet to read if all are hidden', () => {
    const book = packed(numberRow(1), { name: 'Raw" state="hidden' });
    expect(() => read(book)).toThrow('`with sheet "Raw"`');
    expect(read(book, { sheet: 'Raw' }).rowCount).toBe(1);
  });

  it('refuses a cut-off archive or sheet, and other archives', () => {
    const row = '<x:row><x:c><x:v>1</x:v></x:c></x:row>';
    expect(() => read(packed(row).subarray(0, 200))).toThrow('damaged');
    expect(() => read(packed(row, { end: '' }))).toThrow('damaged');
    expect(() => read(zipSync({ 'a.txt': strToU8('1') }))).toThrow('not an xlsx workbook');
  });
});
