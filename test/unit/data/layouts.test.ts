import { describe, expect, it } from 'vitest';
import { read } from './read.js';

const sizes = ({ blocks }) => blocks.map(({ rows, columns }) => `${rows}×${columns}`).join(' ');
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('several tables', () => {
  it.each([
    ['a,b\n1,2\n3,4\n5,6\n\nc,d\n7,8', '3×2 1×2', 'c|d / 7|8'],
    ['a,b\n1,2\n3,4\n5,6\nc,d\n7,8\n9,10', '3×2 2×2', 'c|d / 7|8 / 9|10'],
    ['a,b,c\n1,2,3\n4,5,6\n7,8,9\nSecond\nf,g\n7,8\n9,10', '3×3 2×2', 'f|g / 7|8 / 9|10'],
    ['1 2 3\n4 5 6\n7 8 9\n1 1 1\n\n1 2\n3 4\n5 6', '4×3 3×2', 'column1|column2 / 1|2 / 3|4 / 5|6'],
    ['# t u v\n1 2 3\n4 5 6\n7 8 9\n# f g\n1 2\n3 4', '3×3 2×2', 'f|g / 1|2 / 3|4'],
    [
      't;v\n1;2,5\n2;3,5\n3;4,5\n\nStatistic;Value\nslope;1,5\noffset;1,25',
      '3×2 2×2',
      'Statistic|Value / slope|1.5 / offset|1.25',
    ],
    [`t,v\n${lines(1500, (i) => `${i},1.5`)}\n\nf,g,h\n1,2,3\n4,5,6`, '1500×2 2×3', 'f|g|h / 1|2|3 / 4|5|6'],
    [
      `${lines(1500, (i) => `${i} 1.5`)}\n\n1 2 3\n4 5 6\n7 8 9`,
      '1500×2 3×3',
      'column1|column2|column3 / 1|2|3 / 4|5|6 / 7|8|9',
    ],
  ])('case %#', (content, blocks, second) => {
    const table = read(content);
    expect([sizes(table), table.chosen]).toEqual([blocks, [1, 1]]);
    expect(table.said).toMatch(/^The file holds 2 tables[^\n]*$/);
    expect(read(content, { block: 2 })).toMatchObject({ shown: second, said: '' });
  });

  it('are also chosen by the line of a header', () => {
    const content = 'a,b\n1,2\n3,4\n5,6\n\nc,d\n7,8';
    expect(read(content, { header: 1 })).toMatchObject({ shown: 'a|b / 1|2 / 3|4 / 5|6', said: '' });
    expect(read(content, { header: 6 })).toMatchObject({ shown: 'c|d / 7|8', said: '' });
  });

  it('are found between runs of settings', () => {
    const settings =
      'GAIN\tQUANT\t1\tGain\nAUTO\tTOGGLE\tF\tAuto range\nRANGE\tQUANT\t2\tRange\nSPAN\tQUANT\t3\tSpan\n';
    const table = (name, count) =>
      `${name}\tTABLE\t${count}\n\tPt\t${name}\tV\n${lines(count, (i) => `\t${i}\t1.5\t2`)}\n`;
    const content =
      settings + table('A', 12) + settings + settings + table('B', 40) + settings + table('C', 3);
    expect(read(content)).toMatchObject({
      rowCount: 12,
      said: expect.stringMatching(/^The file holds 3 tables[^\n]*$/),
    });
    expect(sizes(read(content))).toBe('12×3 40×3 3×3');
  });

  it('do not give way to a small one above', () => {
    const table = read(`gain offset\n1 2\n3 4\n5 6\n\nt u v\n${lines(20, (i) => `${i} 1 2`)}`);
    expect([sizes(table), table.chosen, table.rowCount]).toEqual(['3×2 20×3', [2, 2], 20]);
  });
});

describe('steps', () => {
  const run = '0,1\n1,2\n2,3\n';

  it.each([
    [`t,v\n${run}t,v\n${run}`, ['', '']],
    [`Run 1\nTime,U\nt,v\ns,V\n\n${run}\nRun 2\nTime,U\nt,v\ns,V\n\n${run}`, ['Run 1', 'Run 2']],
    [`t,v\n${run}\n\n${run}`, ['', '']],
    [`t,v\n${run}\n${run}`, ['', '']],
    [`# T = 4 K\n${run}# T = 77 K\n${run}`, ['T = 4 K', 'T = 77 K']],
    [`Sample A\nt,v\ns,V\n${run}\nSample B\nt,v\ns,V\n${run}`, ['Sample A', 'Sample B']],
    [`t v\nStep 1\n${run}Step 2\n${run}`.replaceAll(',', ' '), ['Step 1', 'Step 2']],
    [`t v\nBias = 1 V\n${run}Bias = 2 V\n${run}`.replaceAll(',', ' '), ['Bias = 1 V', 'Bias = 2 V']],
  ])('are not stacked in silence: %j', (content, labels) => {
    const table = read(content);
    expect(table).toMatchObject({ rowCount: 6, breaks: [3], blocks: labels.map((label) => ({ label })) });
    expect(table.said).toMatch(/^The rows are 2 blocks[^\n]*$/);
    expect([...table.columns[2].categories.codes]).toEqual([1, 1, 1, 2, 2, 2]);
    expect(read(content, { block: 2 }).shown).toMatch(/^\w+\|\w+ \/ 0\|1 \/ 1\|2 \/ 2\|3$/);
  });

  it('with nothing between them can be chosen', () => {
    expect(sizes(read(`t,v\n${run}${run}${run}`))).toBe('3×2 3×2 3×2');
  });

  it.each([`t,v\n${run}\nt,v\n3,1\n4,1`, `t,v\n${run}# paused\n3,1\n4,1`])(
    'are not pages or remarks: %j',
    (content) => {
      expect(read(content)).toMatchObject({
        rowCount: 5,
        blocks: [],
        said: expect.not.stringContaining('block'),
      });
    },
  );
});

describe('a time base among the settings', () => {
  it.each([
    ['X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1e-6,1e-7\n10,1.5,2,\n11,2.5,3,', 'time', [0, 1e-7]],
    ['CH1V,t0 =-0.006s, tInc = 2e-03,\n1.5,,\n2.5,,\n1.5,,', 'time', [-0.006, -0.004, -0.002]],
    ['t0\t0.5\ndelta t\t0.1\n\nY\n1\n4\n2\n8', 'time', [0.5, 0.6, 0.7, 0.8]],
    ['# Sample rate: 2 kHz\nax,ay\n1,7\n4,2\n2,9', 'time', [0, 0.0005, 0.001]],
    ['Sample Interval (ms),20\nStart time (ms),-20\n\na,b\n1,7\n4,2\n2,9', 'time', [-0.02, 0, 0.02]],
    ['Start = 400\nStep = 0.5\ncounts\n10\n17\n12', 'x', [400, 400.5, 401]],
  ])('comes after the other columns: %j', (content, name, values) => {
    const last = read(content).columns.at(-1);
    expect([last.name, ...last.values]).toEqual([name, ...values]);
  });

  it.each([
    'Sample interval,0.5\n\nTime,v\n0,1\n0.5,3\n1,2',
    'Start,400\nStep,0.5\n\nnm,v\n400,1\n400.5,3\n401,2',
  ])('is not added if a column has it: %j', (content) => expect(read(content).columns).toHaveLength(2));
});

it.each([
  ['country,2019,2020\nPeru,1.5,2.5\nChad,3.5,4.5\nLaos,5,6', 'country|2019|2020'],
  ['date,1,5\n2024-01-01,1.5,2.5\n2024-01-02,3.5,4.5\n2024-01-03,5,6', 'date|1|5'],
  ['name,1960,1961,\na,54608,55811,\nb,3028688,3088690,\nc,10172207,7,', 'name|1960|1961'],
  ['f,"A,1"(REAL),"A,1"(IMAG)\n1,2,3\n4,5,6', 'f|A,1(REAL)|A,1(IMAG)'],
  ['site\tflow\n5s\t14n\na\t1.5\nb\t2.5', 'site|flow'],
  [',0,1\n0,1.5,2.5\n1,3.5,4.5\n2,5,6', 'column1|0|1'],
  ['0,1,2,3\n0.5,1.5,2.5,0.1\n1.5,3.5,4.5,0.2\n2.5,5.5,6.5,0.3', '0|1|2|3'],
  ['x-axis,1,2\nsecond,Volt,Volt\n0,1.5,2\n1,2.5,3', 'x-axis|1|2'],
  ['I,I,T\nA,mA,K\n0,1.5,2\n1,2.5,3', 'I|I|T'],
  [
    '"TOA5","s1"\n"TIMESTAMP","RECORD","T"\n"TS","RN","Deg C"\n"","","Avg"\n"2024-01-01 00:00:00",0,1.5\n"2024-01-01 00:10:00",1,2.5',
    'TIMESTAMP|RECORD|T',
  ],
  ['# Column 1: time\n# Column 2: mean flux\n# made by hand\n0 1\n1 2', 'time|mean flux'],
  ['#   1 NUMBER     Running number\n#   2 FLUX       Flux [count]\n1 1.5\n2 2.5', 'NUMBER|FLUX'],
  ['# 1:step 2:energy\n# seed 5\n0 1\n1 2', 'step|energy'],
  ['#! FIELDS time d1\n#! SET min_d1 0\n0 1\n1 2', 'time|d1'],
  ['# Columns: time, mean flux\n# version 2\n0 1\n1 2', 'time|mean flux'],
  ['stamp value\n2024-01-01 10:00:00 1\n2024-01-01 10:00:01 2', 'stamp (date)|stamp (time)|value'],
])('finds the names in %j', (content, names) => {
  expect(read(content).shown.split(' / ')[0]).toBe(names);
});

it.each([
  [',0.5,100\n1.5,0.25,110\n2,0.75,120\n2,0.5,130', 4],
  ['Name,Kim\nGain,2\nk,v,at\nb,0,10:00\nc,2,10:01\n\nb,3,10:02\na,1,10:03\nc,2,10:04', 5],
])('takes no row of %j for a header or another table', (content, rowCount) => {
  expect(read(content)).toMatchObject({ rowCount, said: expect.not.stringMatching(/header|tables/) });
});

it('doubts a first row that may be a header of numbers', () => {
  expect(read('400,500,600\n0.1,0.3,0.2\n0.2,0.1,0.7\n0.4,0.1,0.2').said).toContain('`with header 1`');
});

it.each([
  [
    'a b\n1 2\n3 4\n\nDivide by 100 to get degrees.\nExample 40 is 0.4 deg',
    'a|b / 1|2 / 3|4',
    'below the table: line 5',
  ],
  ['a,b\n1,2\n3,4\n\nOperator,Kim\nGain,2,dB', 'a|b / 1|2 / 3|4', 'below the table: line 6'],
  ['a,b\n1,2.5\n2,3.5,restarted\n3,4.5', 'a|b / 1|2.5 / 2|3.5 / 3|4.5', 'Too many cells'],
  ['a\tb\n1\t2.5\n2\t3.5\t7\n3\t4.5', 'a|b / 1|2.5 / 2|3.5 / 3|4.5', 'Too many cells'],
  ['a b\n1 2.5\n2 3.5 7\n3 4.5', 'a|b / 1|2.5 / 2|3.5 / 3|4.5', 'Too many cells'],
  ['  a     b\n  1   2.5\n  2 * 3.5\n  3   4.5', 'a|b / 1|2.5 / 2|3.5 / 3|4.5', 'Too many cells'],
])('leaves out of %j only what is no data, and says so', (content, shown, warning) => {
  expect(read(content)).toMatchObject({ shown, said: expect.stringContaining(warning) });
});

it('points to a mark for missing values that the file names', () => {
  const content = '# Missing months are denoted by -99.99.\n1 2.5\n2 -99.99';
  expect(read(content).said).toContain('`with missing -99.99`');
  expect(read(content, { missing: [-99.99] }).said).toBe('');
});

it('refuses a row whose extra cell would move a value', () => {
  expect(() => read('a,b,c\n1,2.5,3.5\n2,2,5,3.5\n3,1.5,4.5')).toThrow('line 3');
});

it.each([
  [
    '10:00:00.5 -> t,h\n10:00:01.5 -> 21.5,40\n10:00:02.5 -> 22,41',
    'time|h|t / 10:00:01.5|40|21.5 / 10:00:02.5|41|22',
  ],
  [
    '2024-01-01 10:00:00 1.5;7\n2024-01-01 10:00:01 2.5;8',
    'time|column2|value / 2024-01-01 10:00:00|7|1.5 / 2024-01-01 10:00:01|8|2.5',
  ],
  ['[10:00:00]5\n[10:00:01]6', 'time|value / [10:00:00]|5 / [10:00:01]|6'],
  ['f,z,n\n1,(1.5+2j),7\n2,(3-4.5e-1j),8', 'f|z re|n|z im / 1|1.5|7|2 / 2|3|8|-0.45'],
  ['f,z\n1,1 + 2i\n2,3 - 4i\n3,5\n4,2i', 'f|z re|z im / 1|1|2 / 2|3|-4 / 3|5|0 / 4|0|2'],
  [
    'Freq.\tV(a)\n1.0e+00\t9.0e-01,-1.0e-01\n2.0e+00\t5.0e-01,-5.0e-01',
    'Freq.|V(a) re|V(a) im / 1|0.9|-0.1 / 2|0.5|-0.5',
  ],
  ['f;z\n1;5∠30°\n2;6∠-45°', 'f|z mag|z deg / 1|5|30 / 2|6|-45'],
  ['t,g\n1,9.8 ± 0.1\n2,9.7 ± 0.2', 't|g|g error / 1|9.8|0.1 / 2|9.7|0.2'],
  ['1 2 3\n4 5\n6 7 8\n9 10', 'column1|column2|column3|column4|column5 / 1|2|3|4|5 / 6|7|8|9|10'],
  ['a b c d e\n1 2 3\n4 5\n6 7 8\n9 10', 'a|b|c|d|e / 1|2|3|4|5 / 6|7|8|9|10'],
  ['a b c\n1.0E+00-2.0E+00 3\n1 2 3\n4 5 6', 'a|b|c / 1|-2|3 / 1|2|3 / 4|5|6'],
  ['   a   b   c\n   1   2   3\n   4********\n   7   8   9', 'a|b|c / 1|2|3 / 4|| / 7|8|9'],
])('takes apart or joins the cells of %j', (content, shown) => {
  expect(read(content)).toMatchObject({ shown, said: '' });
});

it.each([
  [Buffer.from('\x89HDF\r\n\x1a\n', 'latin1'), 'HDF5'],
  [Buffer.from('MATLAB 5.0 MAT-file, Platform: GLNXA64'), 'MATLAB'],
  [Buffer.from(Float64Array.from({ length: 500 }, (_, i) => i).buffer), 'binary'],
  [Buffer.from(Int16Array.from({ length: 500 }, (_, i) => 100 * Math.sin(i)).buffer), 'binary'],
  [
    Buffer.concat([
      Buffer.from('key,1\n'.repeat(500)),
      Buffer.from(Float32Array.from({ length: 4000 }, (_, i) => Math.sqrt(i)).buffer),
    ]),
    'binary',
  ],
  ['Title: x\nPlotname: Transient\nNo. Variables: 1\nBinary:\n', 'binary SPICE'],
])('names binary file %#', (content, name) => {
  expect(() => read(content)).toThrow(name);
});
