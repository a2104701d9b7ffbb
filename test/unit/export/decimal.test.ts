import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LONGEST_DECIMAL, writeDecimal } from '../../../electron/export/decimal.js';

// No more room than is promised, so that writing past it throws.
const bytes = Buffer.alloc(LONGEST_DECIMAL);
const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const spell = (value, point = '.') =>
  bytes.toString('latin1', 0, writeDecimal(view, 0, Float64Array.of(value), 0, point.charCodeAt(0)));

const misspelt = (values) =>
  values.filter((value) => Number.isFinite(value) && value !== 0 && spell(value) !== String(value));
const withNeighbours = (value) => [value, -value, value * (1 + 2 ** -52), value * (1 - 2 ** -53)];
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const draw = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 50_000 });

test('powers of two and ten, and their neighbours, are spelled as JavaScript spells them', () => {
  expect(misspelt(range(-1074, 1023).flatMap((e) => withNeighbours(2 ** e)))).toEqual([]);
  expect(misspelt(range(-323, 308).flatMap((e) => withNeighbours(Number(`1e${e}`))))).toEqual([]);
});

test('so are random doubles, singles, short decimals and integers', () => {
  const word = fc.noBias(fc.nat(2 ** 32 - 1));
  const doubles = draw(fc.tuple(word, word)).map(
    (words) => new Float64Array(Uint32Array.from(words).buffer)[0],
  );
  const singles = draw(word).map((bits) => new Float32Array(Uint32Array.of(bits).buffer)[0]);
  const decimals = draw(
    fc.tuple(fc.maxSafeNat(), fc.integer({ min: 1, max: 16 }), fc.integer({ min: -30, max: 30 })),
  ).map(([digits, length, exponent]) => Number(`${String(digits).slice(0, length)}e${exponent}`));
  expect(misspelt([...doubles, ...singles, ...decimals, ...draw(fc.maxSafeInteger())])).toEqual([]);
});

test('zero keeps its sign, and the decimal mark can be a comma', () => {
  expect([0, -0].map((value) => spell(value))).toEqual(['0', '-0']);
  expect([-1.5, 0.025, 1.5e-7, 2.5e-320, 100].map((value) => spell(value, ','))).toEqual([
    '-1,5',
    '0,025',
    '1,5e-7',
    '2,5e-320',
    '100',
  ]);
});
