import { expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { pixelsOf } from '../../support/picture.js';
import { python } from '../../support/python.js';
import { PLAIN, tableOfSheet } from './support.js';

const TENTHS = Array.from({ length: 31 }, (_, k) => k / 10);
const CASES = [
  { values: TENTHS },
  { values: TENTHS, bins: 30 },
  { values: TENTHS.map((value) => value * 1e-30), bins: 6, density: true },
  { values: TENTHS.map((value) => -value * 1e30), bins: 15 },
  { values: TENTHS, bins: [0.5, 1, 2.5], density: true },
  { values: TENTHS, bins: [1, 2] },
  { values: [3, 3, 3], bins: 4 },
];

test("edges and heights are NumPy's, also for values on an edge", async () => {
  const expected = python(`import json, numpy
print(json.dumps([[part.tolist() for part in numpy.histogram(c['values'], c.get('bins', 10), density=c.get('density'))] for c in json.loads('${JSON.stringify(CASES)}', parse_int=lambda s: int(s) if len(s) < 9 else float(s))]))`);
  for (const [k, { values, bins, density }] of CASES.entries()) {
    const options = [bins && `bins ${JSON.stringify(bins)}`, density && 'density'].filter(Boolean).join();
    const [heights, edges] = expected[k];
    expect(await tableOfSheet(`histogram [${values}] ${options && `with ${options}`}`)).toEqual({
      from: edges.slice(0, -1),
      to: edges.slice(1),
      [density ? 'density' : 'count']: heights,
    });
  }
});

test('each bin is shaded up to its count, or only outlined', async () => {
  const [text, view] = [
    'histogram [0.5, 1, 2, 2, 4] with bins [0, 1, 4]',
    { ...PLAIN, x: [-1, 5], y: [-1, 5] } as const,
  ];
  const pixels = await pixelsOf(text, view);
  expect([pixels.within([0, 1], [0, 1]), pixels.within([1, 4], [0, 4])].map(Math.round)).toEqual([1, 1]);
  expect(36 * pixels.within([-1, 5], [-1, 5])).toBeCloseTo(1 + 3 * 4, 0);
  const outline = await pixelsOf(`${text}, steps`, view);
  expect([outline.near(2, 4), outline.near(1, 2), outline.near(1, 0.5), outline.near(2, 2)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('what is left out is told, unless "where" left it out', async () => {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  expect(
    (await tableOfSheet('histogram [1, inf, 2, 9, -1] where x != -1 with bins [0, 5]', { onWarning })).count,
  ).toEqual([2]);
  expect(warnings).toEqual([
    expect.stringMatching(/^1 of 4 values is undefined/),
    expect.stringMatching(/^1 of 4 values is outside/),
  ]);
});

test.each([
  ['bins 100001', 'the limit is 100,000'],
  ['bins 2.5', 'whole number'],
  ['bins [5]', 'at least two edges'],
  ['bins 0', 'whole number'],
  ['bins [0, 2, 1]', 'each above the one before'],
])('%s is refused', async (option, reason) => {
  await expect(tableOfSheet(`histogram [1, 2, 3] with ${option}`)).rejects.toThrow(reason);
});

test('a number is no list', () => {
  expect(checkWorksheet('histogram 3').diagnostics[0].message).toContain('counts a list');
});
