import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { read } from './read.js';

const ROWS = '0|1.5 / 0.5|-2.25 / 1|1234.5';
const CLEAN = 't,v\n0,1.5\n0.5,-2.25\n1,1234.5\n';
const BODY = CLEAN.slice(4);

describe('one table, however it was saved', () => {
  it.each([
    ['clean', CLEAN],
    ['no last line end', CLEAN.trimEnd()],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['doubled CR', CLEAN.replaceAll('\n', '\r\r\n')],
    ['double spacing', CLEAN.replaceAll('\n', '\n\n')],
    ['a DOS end mark', `${CLEAN}\x1a`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['gzip', gzipSync(CLEAN)],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['tabs as padding', 't\tv\n0\t\t1.5\n0.5\t-2.25\n1\t\t1234.5\n'],
    ['comma and tab', CLEAN.replaceAll(',', ',\t')],
    ['comma and space', CLEAN.replaceAll(',', ', ')],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['spaces', '  t      v\n  0    1.5\n0.5  -2.25\n  1 1234.5  \n'],
    ['a Markdown table', '| t | v |\n|---|--:|\n| 0 | 1.5 |\n| 0.5 | -2.25 |\n| 1 | 1234.5 |\n'],
    ['a ruled header', 't    v\n---  ---\n0 1.5\n0.5 -2.25\n1 1234.5\n'],
    ['quotes', '"t","v"\n"0","1.5"\n"0.5","-2.25"\n"1","1,234.5"\n'],
    ['decimal commas', 't;v\n0;1,5\n0,5;-2,25\n1;1234,5\n'],
    ['decimal commas and tabs', 't\tv\n0\t1,5\n0,5\t-2,25\n1\t1.234,5\n'],
    ['decimal commas and spaces', 't v\n0 1,5\n0,5 -2,25\n1 1234,5\n'],
    ['decimal commas in quotes', 't,v\n0,"1,5"\n"0,5","-2,25"\n1,"1234,5"\n'],
    ['spaces between thousands', 't;v\n0;1,5\n0,5;-2,25\n1;1\u202f234,5\n'],
    ['Swiss thousands', "t;v\n0;1.5\n0.5;-2.25\n1;1'234.5\n"],
    ['Fortran', 't v\n0.0D0 1.5d+00\n5.0D-1 -.225E+01\n1. 0.12345D4\n'],
    ['a typographic minus', CLEAN.replace('-', '−')],
    ['an accountant’s minus', CLEAN.replace('-2.25', '(2.25)')],
    ['units in the cells', 't,v\n0 s,1.5V\n0.5 s,-2.25V\n1 s,1234.5V\n'],
    ['a row of units', `t,v\ns,mV\n${BODY}`],
    ['a row of no units', `t,v\n-,-\n${BODY}`],
    ['a title', `Run 5, second try\n\n${CLEAN}`],
    ['a title right above', `Run 5\n${CLEAN}`],
    ['a padded title', `Run 5,\n,\n${CLEAN}`],
    ['settings', `Operator,Kim\nRate,1000\nGain:,2\n\n${CLEAN}`],
    ['settings right above', `Operator,Kim\nRate,1000\n${CLEAN}`],
    ['a long preamble', `${'Setting = 5, 6\n'.repeat(200)}\n${CLEAN.replaceAll(',', '\t')}`],
    ['comments', `# made 2024, 5 runs\n# a; b; c\n${CLEAN}# end\n`],
    ['a header in a comment', '# Run 5 of 7\n# t v\n0 1.5\n0.5 -2.25 # odd\n1 1234.5\n'],
    ['a header in a comment, with commas', `# t,v\n${BODY}`],
    ['a separator line', `sep=;\n${CLEAN.replaceAll(',', ';')}`],
    ['empty rows', `\nt,v\n\n0,1.5\n,\n0.5,-2.25\n  \n1,1234.5\n,\n\n`],
    ['a delimiter after each row', CLEAN.replaceAll('\n', ',\n')],
    ['a delimiter after each row of data', `t,v\n${BODY.replaceAll('\n', ',\n')}`],
  ])('%s', (_, content) => {
    const { shown, said } = read(content);
    expect(shown).toBe(`t|v / ${ROWS}`);
    expect(said).toBe('');
  });

  it.each([
    BODY,
    `Run 5\n\n${BODY}`,
    `# run 5\n${BODY}`,
    '0 1.5\n0.5 -2.25\n1 1234.5',
    '0;1,5\n0,5;-2,25\n1;1234,5',
    '0 1,5\n0,5 -2,25\n1 1234,5',
  ])('with no header: %j', (content) => {
    expect(read(content).shown).toBe(`column1|column2 / ${ROWS}`);
  });
});

describe('cells and names', () => {
  it.each([
    ['Time (s)  U [mV]\n0 1\n1 2', 'Time (s)|U [mV] / 0|1 / 1|2'],
    ['Elapsed time   Mean voltage\n0 1\n1 2', 'Elapsed time|Mean voltage / 0|1 / 1|2'],
    ['Data:   y   x\n 1E0  2E0\n 3E0  4E0', 'y|x / 1|2 / 3|4'],
    ['a,b\n1,NaN\nNA,2\n,3\n4,#N/A\n5,inf\n6,-inf', 'a|b / 1| / |2 / |3 / 4| / 5|inf / 6|-inf'],
    ['NaN,NaN\n1,\n2,3\n4,5', 'column1|column2 / | / 1| / 2|3 / 4|5'],
    ['a,b\n1,\n2,', 'a|b / 1| / 2|'],
    ['a\tb\tc\n1\t\t3\n\t5\t6\n7\t8\t', 'a|b|c / 1||3 / |5|6 / 7|8|'],
    ['  a    b    c\n  1    2    3\n  4         6\n  7    8    9', 'a|b|c / 1|2|3 / 4||6 / 7|8|9'],
    [
      'when,site,v\n31 Jan 2024,"a, ""b""\nc",5\n1 Feb 2024,5" disc,6',
      'when|site|v / 31 Jan 2024|a, "b"\nc|5 / 1 Feb 2024|5" disc|6',
    ],
    [
      'Tag;Zeit;U\n31.01.2024;10:00;1,5\n01.02.2024;10:05;2',
      'Tag|Zeit|U / 31.01.2024|10:00|1.5 / 01.02.2024|10:05|2',
    ],
    ['2024-01-01,5\n2024-01-02,6', 'column1|column2 / 2024-01-01|5 / 2024-01-02|6'],
    ['a,1\nb,2\nc,3', 'column1|column2 / a|1 / b|2 / c|3'],
    ['city  n\nNew York  5\nOslo  6\nRome  7', 'city|n / New York|5 / Oslo|6 / Rome|7'],
    [',x\n0,5\n1,6', 'column1|x / 0|5 / 1|6'],
    ['"x" "y"\n"1" 5 6\n"2" 7 8', 'column1|x|y / 1|5|6 / 2|7|8'],
    ['#,x\n1,5\n2,6', '#|x / 1|5 / 2|6'],
    ['colour,n\n#ff0000,1\n#00ff00,2', 'colour|n / #ff0000|1 / #00ff00|2'],
    ['In,,Out,\na,b,c,d\n1,2,3,4', 'a|b|c|d / 1|2|3|4'],
    ["x,'-x,'=1+x,2 x\n1,-1,2,2\n2,-2,3,4", 'x|-x|=1+x|2 x / 1|-1|2|2 / 2|-2|3|4'],
    ['mass\n1.5\n2\n', 'mass / 1.5 / 2'],
    ['Mass in g\n1,5\n2\n3,25', 'Mass in g / 1.5 / 2 / 3.25'],
    ['24 001\n24 002', 'column1|column2 / 24|1 / 24|2'],
    ['1 a\n2 b', 'column1|column2 / 1|a / 2|b'],
    ['mass\n1 kg\n2 kg', 'mass / 1 / 2'],
    ['x,y\n1,1 234\n2,5 678', 'x|y / 1|1234 / 2|5678'],
    ['1\n2\n3', 'column1 / 1 / 2 / 3'],
    ['1,5\n2,7', 'column1|column2 / 1|5 / 2|7'],
    ['a,b\nx,y\nz,w', 'a|b / x|y / z|w'],
    ['a b\n1.0-100 2\n3 4', 'a|b / 1e-100|2 / 3|4'],
    ['a;b\n1.234;0,5\n12.345.678;2', 'a|b / 1234|0.5 / 12345678|2'],
    ['a\tb\n1,234\t0.5\n-5,678\t2', 'a|b / 1234|0.5 / -5678|2'],
    ['a\tb\n1,234\t0,5\n5,678\t2', 'a|b / 1.234|0.5 / 5.678|2'],
    ['a\tb\n1.234\t1\n5.678\t2', 'a|b / 1.234|1 / 5.678|2'],
    ['stat,v\nmin,1\nmean,2\nmax,3', 'stat|v / min|1 / mean|2 / max|3'],
  ])('%j', (content, expected) => {
    const { shown, said } = read(content);
    expect(shown).toBe(expected);
    expect(said).toBe('');
  });

  it('lets a late number settle what the early ones mean', () => {
    const { columns } = read(`n\tv\n${'1\t1,234\n'.repeat(5000)}2\t0,5\n`);
    expect([columns[1].values[0], columns[1].values[5000]]).toEqual([1.234, 0.5]);
  });

  it('notes where empty rows part the data', () => {
    expect(read('x,y\n1,1\n2,2\n,\n3,3\n4,4\n').breaks).toEqual([2]);
  });
});

describe('nothing is left out silently', () => {
  it.each([
    ['a,b\n1,2\n3,about 4\n5,6', 'a|b / 1|2 / 3| / 5|6', 'line 3 ("about 4")'],
    ['a,b\n1,<0.1\n3,4\n5,6', 'a|b / 1| / 3|4 / 5|6', 'line 2 ("<0.1")'],
    ['a,b\n1,2\n3,4 mV\n5,6', 'a|b / 1|2 / 3| / 5|6', 'line 3 ("4 mV")'],
    ['n,b\nx,1\ny,ERR\nz,2\nw,3', 'n|b / x|1 / y| / z|2 / w|3', 'line 3 ("ERR")'],
    ['a,b\n1,2\nERR,ERR\n3,4\n5,6', 'a|b / 1|2 / | / 3|4 / 5|6', 'line 3 ("ERR")'],
    ['a,b\n1,2\n3,4\nTotal,6', 'a|b / 1|2 / 3|4', 'summary of the data: line 4'],
    ['a,b\n1,2\n3,4\nEnd of run', 'a|b / 1|2 / 3|4', 'no numbers: line 4'],
    ['a,b\n1,2\na,b\n3,4', 'a|b / 1|2 / 3|4', 'repeated header: line 3'],
    ['a,b\n1,2\n#3,4\n5,6', 'a|b / 1|2 / 5|6', 'comment: line 3'],
    ['a,b,c\n1,2,3\n4,5\n6,7,8', 'a|b|c / 1|2|3 / 4|5| / 6|7|8', 'Too few cells'],
    ['1,2\n3,4,5\n6,7,8', 'column1|column2|column3 / 1|2| / 3|4|5 / 6|7|8', 'Too few cells'],
    ['a b c\n1 2 3\n4 5 6\n7 8', 'a|b|c / 1|2|3 / 4|5|6', 'incomplete: line 4'],
    ['2\n1 2\n3 4', 'column1|column2 / 1|2 / 3|4', 'above the table: line 1'],
    ['1.0E0-2.0E0 3\n1 2 3\n4 5 6', 'column1|column2|column3 / 1|2|3 / 4|5|6', 'above the table: line 1'],
    ['nm,400,500\n1,2,3\n4,5,6', 'nm|400|500 / 1|2|3 / 4|5|6', '`with header 0`'],
    ['a;b\n1;1,234\n2;5,678', 'a|b / 1|1.234 / 2|5.678', 'for a decimal comma'],
    ['a,b\n1,"1,234"\n2,"5,678"', 'a|b / 1|1234 / 2|5678', 'for a thousands separator'],
  ])('%j', (content, expected, warning) => {
    const { shown, said } = read(content);
    expect(shown).toBe(expected);
    expect(said).toContain(warning);
  });

  it('keeps a column of unlike units as text', () => {
    expect(read('a,b\n1,5 mV\n2,1 V').columns[1].reason).toMatch(/units differ.*"5 mV".*"1 V"/);
  });
});

describe('an ambiguous file names the option that settles it', () => {
  it.each([
    [
      'a\tb\n1\t1,234\n2\t5,678',
      /line 2 \("1,234"\).*`with decimal ","`/,
      { decimal: ',' },
      'a|b / 1|1.234 / 2|5.678',
    ],
    [
      'a;b\n1;1.234\n2;5.678',
      /line 2 \("1.234"\).*`with decimal "."`/,
      { decimal: ',' },
      'a|b / 1|1234 / 2|5678',
    ],
    ['a\n1,234\n5,678.5', /line 3.*`with delimiter ";"`/, { delimiter: ';' }, 'a / 1234 / 5678.5'],
    ['a\n1,5\n2,5', /line 2 \("1,5"\).*decimal/, { decimal: ',' }, 'a / 1.5 / 2.5'],
    ['a\n1,5\n2,5', /line 2 \("1,5"\).*decimal/, { decimal: '.' }, 'column1|column2 / 1|5 / 2|5'],
    [
      'a,b\n1,5,2,5\n3,5,4,5',
      /2 names.*line 2.*4 cells.*`with header 0`/,
      { header: 0 },
      'column1|column2|column3|column4 / 1|5|2|5 / 3|5|4|5',
    ],
  ])('%j', (content, message, options, expected) => {
    expect(() => read(content)).toThrow(message);
    expect(read(content, options).shown).toBe(expected);
  });

  it('takes any delimiter that it is given', () => {
    expect(read('a:b\n1:2', { delimiter: ':' }).shown).toBe('a|b / 1|2');
  });

  it.each([
    ['', 'empty'],
    ['a,b\n', 'no rows of data'],
    ['a,b\n1,2\n3,1,234\n5,6', 'line 3 ("3,1,234") has 3 cells'],
    ['a b c\n1 2 3\n4 5\n6 7 8', 'line 3 ("4 5") has 2 cells'],
    ['<?xml version="1.0"?>\n<a>1</a>', 'XML'],
    [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0]), 'xls workbook'],
    [Buffer.from(Array.from({ length: 500 }, (_, i) => (i * 37) % 251)), 'not a table'],
    [`${'1,'.repeat(20_000)}1`, '16384 columns'],
  ])('refuses case %#', (content, message) => {
    expect(() => read(content)).toThrow(message);
  });
});
