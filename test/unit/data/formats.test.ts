import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { headerLine } from '../../../core/export/cells.js';
import { encodeRows, rowBytes } from '../../../electron/export/encode-rows.js';
import { npyHeader } from '../../../electron/export/npy.js';
import { RunError } from '../../../electron/run-error.js';
import { python } from '../../support/python.js';
import { scratchFolder } from '../../support/scratch.js';
import { read } from './read.js';

const labels = ({ blocks }) => blocks.map(({ label }) => label);

const TOUCHSTONE_2 =
  '[Version] 2.0\n# MHz Z RI\n[Number of Ports] 3\n[Number of Frequencies] 1\n[Reference] 50\n75 50\n[Matrix Format] Lower\n' +
  '[Network Data]\n5 1 2 ! row 1\n3 4 5\n6 7 8 9 10 11 12\n[End]';

describe('Touchstone', () => {
  it('warns that impedances of version 1 are normalized', () => {
    expect(read('# MHz Z RI R 75\n1 2 3').said).toContain('normalized to 75 ohms');
    expect(read('# MHz Z RI\n1 2 3').said).toContain('normalized to 50 ohms');
    expect(read('# MHz Z RI R 1\n1 2 3').said).toBe('');
    expect(read('# MHz S RI R 75\n1 2 3').said).toBe('');
  });

  it('warns that the subscripts of mixed-mode parameters are not ports', () => {
    const mixed = TOUCHSTONE_2.replace('[Network', '[Mixed-Mode Order] D1,2 C1,2 S3\n[Network');
    expect(read(mixed).warnings.join()).toContain('mixed-mode');
    expect(read(TOUCHSTONE_2).warnings).toEqual([]);
  });

  it.each([
    ['! one port\n#\n1 0.5 -10\n2 0.4 -20', 'frequency (GHz)|S11 mag|S11 deg / 1|0.5|-10 / 2|0.4|-20'],
    [
      '# R 1 db khz y\n1 1 2 3 4 5 6 7 8',
      'frequency (kHz)|Y11 dB|Y11 deg|Y21 dB|Y21 deg|Y12 dB|Y12 deg|Y22 dB|Y22 deg / 1|1|2|3|4|5|6|7|8',
    ],
    [
      '[Version] 2.0\n# Hz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Network Data]\n1 1 2 3 4 5 6 7 8',
      'frequency (Hz)|S11 re|S11 im|S12 re|S12 im|S21 re|S21 im|S22 re|S22 im / 1|1|2|3|4|5|6|7|8',
    ],
    [
      TOUCHSTONE_2,
      'frequency (MHz)|Z11 re|Z11 im|Z21 re|Z21 im|Z22 re|Z22 im|Z31 re|Z31 im|Z32 re|Z32 im|Z33 re|Z33 im / 5|1|2|3|4|5|6|7|8|9|10|11|12',
    ],
    ['# Hz dB\n1 2\n3 4', 'Hz|dB / 1|2 / 3|4'],
  ])('%j', (content, shown) => {
    expect(read(content)).toMatchObject({ shown, said: '' });
  });

  it('warns of a resistance for each port, and of the normalized Rn', () => {
    const row = '2 1 2 3 4 5 6 7 8';
    expect(read(`# MHz Z RI R 1 75\n${row}`).said).toContain('normalized to 1, 75 ohms');
    expect(read(`# R 75 MHz S\n${row}\n1 0.7 0.6 69 0.38`, { block: 2 }).said).toBe(
      'Rn is as written: normalized to 75 ohms.',
    );
  });

  it('names a frequency that lacks values', () => {
    expect(() => read('# Hz S RI R 50\n1 1 2\n2\n3 1 2')).toThrow('needs 3 numbers, but the one in line 3');
  });
});

const lvm = (x, ...segments) =>
  `LabVIEW Measurement,\nSeparator,Comma\nDecimal_Separator,.\nX_Columns,${x}\n***End_of_Header***,\n${segments
    .map(
      ([x0, dx, rows]) =>
        `,\nChannels,2,,\nX0,${x0},\nDelta_X,${dx},\n***End_of_Header***,,\nX_Value,U\\2C in,I,Comment\n${rows}\n`,
    )
    .join('')}`;

describe('LabVIEW', () => {
  it('joins segments that follow on, and passes over special blocks', () => {
    const special = '***Start_Special***\n1,2,3\n***End_Special***';
    expect(
      read(lvm('No', ['0,0', '0.1,0.1', `,1,2\n${special}\n,3,4,note`], ['0.2,0.2', '0.1,0.1', ',5,NaN'])),
    ).toMatchObject({
      shown: 'X_Value|U, in|I|Comment / 0|1|2| / 0.1|3|4|note / 0.2|5||',
      said: '',
      blocks: [],
    });
  });

  it('keeps segments apart that start again', () => {
    const segment = ['0,0', '1,1', '0,1.125,2\n1,3.125,4'];
    expect(read(lvm('One', segment, segment))).toMatchObject({
      breaks: [2],
      said: expect.stringContaining('2 blocks'),
    });
  });

  it.each([
    ['0,0', ',', 'Delta_X is missing or no number'],
    ['0,0', '1 ms,1 ms', 'Delta_X is missing or no number'],
    [',', '1,1', 'X0 is missing or no number'],
    ['0,0', '0.000000,0.000000', 'Delta_X is 0'],
  ])('warns of X0 %j with Delta_X %j', (x0, dx, warning) => {
    expect(read(lvm('No', [x0, dx, ',1,2\n,3,4'])).said).toContain(warning);
    expect(read(lvm('One', [x0, dx, '0,1,2\n1,3,4'])).said).toBe('');
  });

  it('gives a single written X to the longest channel, and counts the samples', () => {
    const file = (samples) =>
      lvm('One', ['0,0', '2,1', '0,1,2\n1,3,4\n2,,6']).replace('X0', `Samples,${samples}\nX0`);
    expect(read(file('2,3'))).toMatchObject({
      shown: 'X_Value|U, in|I|Comment|X of U, in / 0|1|2||0 / 1|3|4||2 / 2||6||4',
      said: expect.stringContaining('against "X of U, in"'),
    });
    expect(read(file('2,5')).said).toContain('3 of 5');
  });

  it('counts only the samples of a slow channel through packets under one header', () => {
    const file = lvm('No', ['0,0', '1,2', ',1,2\n,3,\n,5,6\n,7,']).replace('X0', 'Samples,2,1\nX0');
    const { values } = read(file).columns[4];
    expect([values[0], values[2]]).toEqual([0, 2]);
  });

  it('takes any separator', () => {
    expect(read(lvm('No', ['0,0', '2,2', ',1,2\n,3,4']).replaceAll(',', '|')).shown).toBe(
      'X_Value|U, in|I|Comment / 0|1|2| / 2|3|4|',
    );
  });

  it('gives a channel with another rate an X of its own', () => {
    expect(read(lvm('No', ['0,5', '1,2', ',1,2\n,3,4'])).shown).toBe(
      'X_Value|U, in|I|Comment|X of I / 0|1|2||5 / 1|3|4||7',
    );
  });
});

const jcamp = (data) =>
  `##TITLE= t\n##JCAMP-DX= 4.24 $$ note\n##X_UNITS= 1/CM\n##YFACTOR= 0.1\n##XFACTOR= 2\n##FIRSTX= 20\n##LASTX= 2\n##NPOINTS= 10\n##XYDATA= (X++(Y..Y))\n${data}\n##END=`;
const NTUPLES =
  '##TITLE= t\n##JCAMP-DX= 5.0\n##NTUPLES= NMR FID\n##VAR_NAME= TIME, REAL, IMAG, PAGE\n##SYMBOL= X, R, I, N\n##VAR_DIM= 3, 3, 3, 2\n' +
  '##UNITS= S, , ,\n##FIRST= 0, 2, 4, 1\n##LAST= 1, 6, 6, 2\n##FACTOR= 0.5, 2, 1, 1\n##PAGE= N=1\n##DATA TABLE= (X++(R..R)), XYDATA\n0ABC\n' +
  '##PAGE= N=2\n##DATA TABLE= (X++(I..I)), XYDATA\n0DEF\n##END NTUPLES= NMR FID\n##END=';

describe('JCAMP-DX', () => {
  it.each([
    ['plain', '10 1 2 3 3 2\n5, 1.0E+00, 0, -1, -2, -53'],
    ['packed', '10+1+2+3+3+2\n5+1+0-1-2-53'],
    ['squeezed', '10ABCCB\n5A@abe3'],
    ['squeezed, with repeats', '10ABCTB\n5A@abe3'],
    ['differences', '10AJJ%j\n6Bjjjjn1\n1e3'],
    ['differences, with repeats', '10AJT%jT\n5AjUn1\n1e3'],
  ])('%s', (_, data) => {
    const { columns, said } = read(jcamp(data));
    expect(columns.map(({ name, values }) => [name, ...values])).toEqual([
      ['x (1/CM)', 20, 18, 16, 14, 12, 10, 8, 6, 4, 2],
      ['y', 0.1, 0.2, 0.3, 0.3, 0.2, 0.1, 0, -0.1, -0.2, -5.3],
    ]);
    expect(said).toBe('');
  });

  it('warns of a failed check and of lost points', () => {
    expect(read(jcamp('10AJJ%j\n6Cjjjjn1\n1e2')).said).toContain('check value');
    expect(read(jcamp('10 1 2 3')).said).toContain('declares 10 points, but holds 3');
  });

  it('checks the last line, and large values exactly', () => {
    const { said, columns } = read(jcamp('10AJJ%j\n6Bjjjjn1\n1e2'));
    expect(said).toContain('check value');
    expect(columns[1].values[9]).toBe(-5.3);
    expect(read(jcamp('10A00000000JJ%j\n6A00000002jjjjj')).said).toContain('check value');
    expect(read(jcamp('10A00000000JJ%j\n6A00000001jjjjj')).said).toBe('');
  });

  it('warns of lines that are out of order, or off FIRSTX and LASTX', () => {
    const [upper, lower] = ['10 1 2 3 4 5', '5 6 7 8 9 10'];
    expect(read(jcamp(`${lower}\n${upper}`)).said).toContain('x may be wrong');
    expect(read(jcamp(`${upper}\n${lower}`).replace('LASTX= 2', 'LASTX= 15')).said).toContain(
      'x may be wrong',
    );
  });

  it('refuses a factor that is no number', () => {
    expect(() => read(jcamp('10 1 2').replace('0.1', '1 E-1'))).toThrow('factor of Y');
  });

  it('sets the real and the imaginary page side by side', () => {
    expect(read(NTUPLES).shown).toBe('TIME (S)|REAL|IMAG / 0|2|4 / 0.5|4|5 / 1|6|6');
  });

  it('reads the blocks of a compound file', () => {
    const block = (title, table) => `##TITLE= ${title}\n${table}\n##END=\n`;
    const content = block(
      'all',
      `##BLOCKS= 2\n${block('a', '##XYPOINTS= (XY..XY)\n1, 2; 3, 4')}${block('b', '##PEAK TABLE= (XYW..XYW)\n5,6,1 7,?,2')}`,
    );
    expect(labels(read(content))).toEqual(['a', 'b (peaks)']);
    expect(read(content, { block: 2 }).shown).toBe('x|y|w / 5|6|1 / 7||2');
  });
});

const XVG =
  '@ xaxis label "t"\n@ yaxis label "r (nm\\S2\\N)"\n@ s0 legend "A"\n@ s1 legend "B"\n@TYPE xydy\n0 1 0.1\n1 2 0.1\n&\n0 3 0.2\n&\n';

it('reads the sets of an xvg file as steps', () => {
  expect(labels(read(XVG))).toEqual(['A', 'B']);
  expect(read(XVG, { block: 2 }).shown).toBe('t|r (nm2)|dy / 0|3|0.2');
});

describe('xvg', () => {
  it('keeps the labels of each graph', () => {
    const graph = (g, x, legend) => `@with g${g}\n@ xaxis label "${x}"\n@ s0 legend "${legend}"\n`;
    const file = `${graph(0, 't', 'A')}${graph(1, 'f', 'B')}@target G0.S0\n0 1\n&\n@target G1.S0\n2 3\n&\n`;
    expect([1, 2].map((block) => read(file, { block }).shown)).toEqual(['t|A / 0|1', 'f|B / 2|3']);
  });

  it.each(['', '@ s1 line color 2'])('ends a set at %j', (end) => {
    expect(labels(read(`@ s0 legend "A"\n@ s1 legend "B"\n0 1\n1 2\n${end}\n2 3\n3 4`))).toEqual(['A', 'B']);
  });

  it.each([
    ['1,2\n3,4', 't|A / 1|2 / 3|4'],
    ['0.5, 1.5\n1.5, 2', 't|A / 0.5|1.5 / 1.5|2'],
    ['0,5 1,5\n1,5 2', 't|A / 0.5|1.5 / 1.5|2'],
    ['7\n8', 'A / 7 / 8'],
    ['@type bardy\n1 2 3', 't|A|dy / 1|2|3'],
    ['1 2 3\n2 3 4\n\n3 4 5', 't|A|B / 1|2|3 / 2|3|4 / 3|4|5'],
  ])('%j', (rows, shown) => {
    expect(read(`@ xaxis label "t"\n@ s0 legend "A"\n@ s1 legend "B"\n${rows}`).shown).toBe(shown);
  });
});

const page = (names, ...rows) =>
  `\f\nIndex   ${names}\n${'-'.repeat(80)}\n${rows.map((row) => `${row.replaceAll(' ', '\t')}\t\n`).join('')}`;
const LISTING = `No. of Data Rows : 3\n${page('time   v(1)', '0 0 1', '1 1 2')}${page('time   v(1)', '2 2 3')}${page('time   v(2)', '0 0 7')}Total elapsed time: 0.01`;
const RAW =
  'Title: t\nPlotname: Operating Point\nFlags: real\nNo. Variables: 1\nNo. Points: 1\nVariables:\n\t0\tv(a)\tvoltage\nValues:\n0\t5\n' +
  'Title: t\nPlotname: AC Analysis\nFlags: complex\nNo. Variables: 2\nNo. Points: 2\nVariables:\n\t0\tfrequency\tfrequency grid=3\n\t1\tv(a)\tvoltage\n' +
  'Values:\n 0\t1e1,0\n\t1,-2\n\n 1\t1e2,0\n\t3,-4\n';

describe('SPICE', () => {
  it('joins the pages of a listing, and keeps its tables apart', () => {
    expect(read(LISTING).shown).toBe('Index|time|v(1) / 0|0|1 / 1|1|2 / 2|2|3');
    expect(read(LISTING, { block: 2 }).shown).toBe('Index|time|v(2) / 0|0|7');
  });

  it('keeps the rows of a listing after a vector has ended', () => {
    expect(read(page('time   a   b', '0 0 1 2', '1 1   3', '2 2    '))).toMatchObject({
      shown: 'Index|time|a|b / 0|0|1|2 / 1|1||3 / 2|2||',
      said: '',
    });
  });

  const raw = (head, option, values) =>
    `Title: t\nPlotname: p\n${head}\nNo. Variables: 3\nVariables:\n\t0\tt\ttime\n\t1\ta\tvoltage${option}\n\t2\tb\tvoltage\nValues:\n${values}`;

  it.each([
    ['real', '0 0 1 2\n1 5 0 3'],
    ['real unpadded', '0 0 1 2\n1 5 3'],
  ])('ends a short vector of a raw file that is %s', (flags, values) => {
    expect(read(raw(`Flags: ${flags}`, ' dims=1', values))).toMatchObject({
      shown: 't|a|b / 0|1|2 / 5||3',
      said: '',
    });
  });

  it('heeds the dimensions and the offset of a raw file', () => {
    const values = '0 0 1 2\n1 5 0 3\n2 1 1 2\n3 6 0 3';
    expect(read(raw('Dimensions: 2,2', '', values)).breaks).toEqual([2]);
    expect(read(raw('Offset: 1.0e-003', '', values)).said).toContain('Offset of 0.001');
    expect(read(raw('Offset: 0.0e+000', '', values)).said).toBe('');
  });

  it('reads a raw file', () => {
    expect(labels(read(RAW))).toEqual(['Operating Point', 'AC Analysis']);
    expect(read(RAW).shown).toBe('frequency|frequency im|v(a) re|v(a) im / 10|0|1|-2 / 100|0|3|-4');
  });
});

describe('JSON', () => {
  it.each([
    '[{"t": 1, "v": 2.5}, {"v": null, "t": 2}]',
    '```json\n// run 5\n[{"t": 1, "v": 2.5,}, {"t": 2},]\n```',
    '{"t": 1, "v": 2.5}\n{"t": 2}\n',
    '{"t": [1, 2], "v": [2.5, NaN], "unit": "V"}',
    '{"t": {"0": 1, "1": 2}, "v": {"0": 2.5, "1": null}}',
    '{"columns": ["t", "v"], "index": [0, 1], "data": [[1, 2.5], [2, null]]}',
    '[["t", "v"], [1, "2.5"], [2]]',
    '{"meta": {"tags": ["a"]}, "result": {"rows": [{"t": 1, "v": 2.5}, {"t": 2}]}}',
  ])('%s', (content) => {
    expect(read(content)).toMatchObject({ shown: 't|v / 1|2.5 / 2|', said: '' });
  });

  it('takes members in any order', () => {
    expect(read('{"t": {"0.5": 1, "1.5": 2}, "v": {"1.5": 4, "0.5": 3}}').shown).toBe(
      't|v|index / 1|3|0.5 / 2|4|1.5',
    );
  });

  it('warns of integers that are rounded', () => {
    expect(read('{"n": [1, 9007199254740993]}').said).toContain('9007199254740993');
    expect(read('{"n": [9007199254740994, 123456789012345680000, 0.12345678901234567]}').said).toBe('');
  });

  it('reads dates, text and nested members', () => {
    const { columns } = read('[{"at": "1970-01-02", "site": "a", "wind": {"speed": 3}}]');
    expect(columns.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      'at date',
      'site text',
      'wind.speed number',
    ]);
  });

  it.each([
    ['{"a": [1, 2', 'damaged or incomplete'],
    ['{"a": 1}', 'no table'],
  ])('refuses %s', (content, message) => {
    expect(() => read(content)).toThrow(message);
  });
});

it('reads what NumPy saves', () => {
  const folder = scratchFolder();
  python(
    `import sys, os, numpy as np
os.chdir(sys.argv[1])
m = np.array([[1, 2, 3], [4, 5, 6]])
for i, t in enumerate('<f8 >f8 <f4 <f2 <i8 >i4 <i2 i1 <u8 <u4 >u2 u1'.split()): np.save(f'm{i}', m.astype(t, order='CF'[i % 2]))
np.save('complex', np.array([1 + 2j, 3 - 4j], 'c8'))
np.save('records', np.array([('2024-03-13T18', 90, 'é', True)], [('at', 'M8[ns]'), ('for', 'm8[m]'), ('s', 'U3'), ('ok', '?')]))
np.save('deep', np.asfortranarray(np.stack([m, -m], 2)))
np.savez('long', a=np.array([2**53 + 1], '>i8'), b=np.array([2**60], 'u8'))
np.save('objects', np.array([{}]))
np.savez_compressed('z', t=[1, 2], v=[3.5, 4.5], m=m)
print(0)`,
    folder,
  );
  const saved = (name, options = {}) => read(readFileSync(join(folder, name)), options).understood;
  for (let i = 0; i < 12; i++) expect(saved(`m${i}.npy`)).toBe('column1|column2|column3 / 1|2|3 / 4|5|6');
  expect(saved('complex.npy')).toBe('column1 re|column1 im / 1|2 / 3|-4');
  expect(saved('records.npy')).toBe('at|for|s|ok / 2024-03-13 18:00:00|01:30:00|é|1');
  expect(saved('deep.npy', { block: 2 })).toBe('column1|column2|column3 / -1|-2|-3 / -4|-5|-6');
  expect(saved('z.npz')).toBe('t|v / 1|3.5 / 2|4.5');
  expect(read(readFileSync(join(folder, 'long.npz'))).said).toMatch(/^Integers .* rounded .* in "a"\.$/);
  expect(() => saved('objects.npy')).toThrow('pickled');
  expect(() => read(readFileSync(join(folder, 'm0.npy')).subarray(0, 150))).toThrow('incomplete');
});

it('gives a damaged file of any format a table or a message', () => {
  const files = [
    TOUCHSTONE_2,
    lvm('No', ['0,0', '1,1', ',1,2']),
    jcamp('10AJT%jT\n5AjUn1'),
    NTUPLES,
    XVG,
    LISTING,
    RAW,
  ];
  const property = fc.property(
    fc.constantFrom(...files),
    fc.nat(),
    fc.nat(30),
    fc.constantFrom('', '\n', ' x', '-'),
    (file, place, length, put) => {
      const at = place % file.length;
      try {
        const { columns, rowCount } = read(file.slice(0, at) + put + file.slice(at + length));
        expect(columns.filter(({ values }) => values && values.length !== rowCount)).toEqual([]);
      } catch (error) {
        if (!(error instanceof RunError)) throw error;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it('reads every export back bit for bit', () => {
  const layouts = [
    ...[',', ';', '\t', ' ', '|', ':'].flatMap((delimiter) =>
      ['.', ',']
        .filter((point) => point !== delimiter)
        .map((point) => ({ kind: 'delimited', delimiter, point })),
    ),
    { kind: 'json' },
    { kind: 'binary' },
  ];
  const value = fc.oneof(
    fc.double(),
    fc.integer({ min: -99, max: 99 }),
    fc.constantFrom(NaN, -0, Infinity, 0.5),
  );
  const header = fc.constantFrom(
    'y = 2x',
    'sin(x) + 1',
    '-x',
    'f(x, 2)',
    'x^2',
    'a: b',
    '|x|',
    'Time (s)',
    'total',
    'z',
  );
  const row = fc.tuple(fc.double({ noNaN: true, noDefaultInfinity: true }), value, value);
  const property = fc.property(
    fc.constantFrom(...layouts),
    fc.tuple(fc.constant('x'), header, header),
    fc.array(row, { minLength: 1, maxLength: 6 }),
    (layout, headers, rows) => {
      const columns = headers.map((_, i) => rows.map((cells) => cells[i]));
      const bytes = new Uint8Array(rows.length * rowBytes(layout, 3));
      const block = { values: Float64Array.from(columns.flat()), rowCount: rows.length, rowsBefore: 0 };
      const body = bytes.subarray(0, encodeRows(layout, block, bytes));
      const [head, tail = ''] =
        layout.kind === 'binary'
          ? [npyHeader([rows.length, 3])]
          : layout.kind === 'json'
            ? [`{"columns":${JSON.stringify(headers)},"data":[`, '\n]}\n']
            : [headerLine(headers, layout.delimiter)];
      const table = read(Buffer.concat([Buffer.from(head), body, Buffer.from(tail)]));
      expect(table.columns.map(({ values }) => [...values])).toEqual(columns);
      if (layout.kind !== 'binary') expect(table.columns.map(({ name }) => name)).toEqual(headers);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
