import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeOutput } from '../../../electron/export/output.js';
import { tableStream } from '../../../electron/export/table-stream.js';
import { withRun } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { scratchFolder } from '../../support/scratch.js';

const AWKWARD = [
  0,
  -0,
  NaN,
  Infinity,
  -Infinity,
  5e-324,
  -2.2250738585072014e-308,
  Number.MAX_VALUE,
  0.1 + 0.2,
  1e21,
  1e23,
  2 ** 63,
  1e-7,
];
// Enough for several blocks on several threads.
const RANDOM = fc.sample(fc.noBias(fc.double({ noNaN: true })), { seed: 2, numRuns: 70_000 });

function table(headers, columns, grid?) {
  const arrays = columns.map((column) => Float64Array.from(column));
  return {
    headers,
    rowCount: arrays[0].length,
    grid,
    async *blocks(skip = 0) {
      yield arrays.slice(skip);
    },
  };
}

async function written(samples, options, folder = scratchFolder()) {
  const path = join(folder, `table.${options.format}`);
  await withRun('', async (run) => writeOutput(path, await tableStream(run, samples, options)));
  return path;
}

/** Each leaves the table in `rows`, with None for what is undefined. */
const READERS = {
  csv: `headers, *rows = csv.reader(open(path, encoding='utf8', newline=''))`,
  semicolons: `
headers, *rows = csv.reader(open(path, encoding='utf8', newline=''), delimiter=';')
assert not any('.' in cell for row in rows for cell in row)
rows = [[cell.replace(',', '.') for cell in row] for row in rows]`,
  tsv: `headers, *rows = csv.reader(open(path, encoding='utf8', newline=''), delimiter='\\t')`,
  json: `
table = json.load(open(path, encoding='utf8'), parse_constant=sys.exit)
headers, rows = table['columns'], table['data']`,
  npy: `
import numpy
headers, rows = None, numpy.load(path).tolist()`,
  xlsx: `
import openpyxl, zipfile
assert zipfile.ZipFile(path).testzip() is None
sheet = openpyxl.load_workbook(path, read_only=True).active
assert all(cell.data_type == 's' for cell in next(sheet.rows))
headers, *rows = sheet.values`,
};

function readBack(reader, path) {
  const script = `
import csv, json, struct, sys
path = sys.argv[1]
${READERS[reader]}
bits = lambda cell: None if cell in ('', None) or cell != cell else struct.pack('<d', float(cell)).hex()
print(json.dumps({'headers': headers, 'bits': [bits(cell) for row in rows for cell in row]}))`;
  return python(script, path);
}

const bitsOf = (value) =>
  Number.isNaN(value) ? null : Buffer.from(Float64Array.of(value).buffer).toString('hex');

test.each([
  ['csv', { format: 'csv' }],
  ['semicolons', { format: 'csv', decimalComma: true }],
  ['tsv', { format: 'tsv' }],
  ['json', { format: 'json' }],
  ['npy', { format: 'npy' }],
  ['xlsx', { format: 'xlsx' }],
])('%s reads back bit for bit in Python', async (reader, options) => {
  const first = [...AWKWARD, ...RANDOM];
  const second = first.toReversed();
  const { bits } = readBack(reader, await written(table(['a', 'b'], [first, second]), options));
  const expected = first.flatMap((value, i) => [bitsOf(value), bitsOf(second[i])]);
  expect(bits.length).toBe(expected.length);
  expect(bits.findIndex((found, i) => found !== expected[i])).toBe(-1);
});

describe('labels', () => {
  const FORMULAS = ['=1+1', '+1', '-x^2', '@SUM(A1)', ' =A1'];
  const PLAIN = ['f(a, b); "c"', '"=1"', '<é & θ>'];
  const labelled = table(
    [...FORMULAS, ...PLAIN],
    [...FORMULAS, ...PLAIN].map(() => [1]),
  );

  test.each(['csv', 'tsv'])('that look like formulas are defused in %s', async (format) => {
    const { headers } = readBack(format, await written(labelled, { format }));
    expect(headers).toEqual([...FORMULAS.map((label) => `'${label}`), ...PLAIN]);
  });

  test.each(['json', 'xlsx'])('stay as they are, as text, in %s', async (format) => {
    expect(readBack(format, await written(labelled, { format })).headers).toEqual([...FORMULAS, ...PLAIN]);
  });

  test('cannot break the XML of an xlsx file', async () => {
    const path = await written(table(['a\x01', 'b\ud800'], [[1], [2]]), { format: 'xlsx' });
    expect(readBack('xlsx', path).headers).toEqual(['a_x0001_', 'b_xD800_']);
  });
});

test.each(['csv', 'json', 'npy', 'xlsx'])('a table with no rows is valid %s', async (format) => {
  expect(readBack(format, await written(table(['a', 'b'], [[], []]), { format })).bits).toEqual([]);
});

test('xlsx columns go on past Z', async () => {
  const values = Array.from({ length: 703 }, (_, k) => k);
  const path = await written(
    table(
      values.map(String),
      values.map((k) => [k]),
    ),
    { format: 'xlsx' },
  );
  expect(readBack('xlsx', path).bits).toEqual(values.map(bitsOf));
});

test("a grid's npy file is the very one that NumPy writes", async () => {
  const columns = [
    [0, 1, 2, 0, 1, 2],
    [0, 0, 0, 1, 1, 1],
    [1, 2, 3, 4, 5, 6],
  ];
  const path = await written(table(['x', 'y', 'z'], columns, { columns: 3, rows: 2 }), { format: 'npy' });
  const script = `
import io, json, numpy
file = io.BytesIO()
numpy.save(file, numpy.array([[1., 2, 3], [4, 5, 6]]))
print(json.dumps(file.getvalue().hex()))`;
  expect(readFileSync(path).toString('hex')).toBe(python(script));
});

test("a table past xlsx's row limit is refused before any row is asked for", async () => {
  const folder = scratchFolder();
  const huge = { headers: ['x', 'y'], rowCount: 2 ** 20, blocks: () => expect.unreachable() };
  await expect(written(huge, { format: 'xlsx' }, folder)).rejects.toThrow(/at most 1,048,575 rows/);
  expect(readdirSync(folder)).toEqual([]);
});
