import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { pixelsOf } from '../../support/picture.js';
import { scratchFolder } from '../../support/scratch.js';
import { expectColor, isShaded, PLAIN, runsAlong, tableOfSheet, VIRIDIS } from './support.js';

const SQUARE = { ...PLAIN, x: [-4, 4], y: [-4, 4] } as const;

function withTable(rows) {
  const directory = scratchFolder();
  writeFileSync(join(directory, 'd.csv'), `x,y,v\n${rows.map((row) => row.join()).join('\n')}\n`);
  return { ...SQUARE, directory };
}

const DATA = 'data d = "d.csv"\n';
const ROWS = [
  [-2, 1, 0],
  [0, 3, 5],
  [1, -2, 10],
];

describe('fill', () => {
  test.each([
    [
      'y = x with fill',
      [
        [2, 1],
        [-2, -1],
      ],
      [
        [2, -1],
        [2, 3],
        [-2, 1],
      ],
    ],
    [
      'y = x^2 with fill to x + 2',
      [
        [0.5, 1.5],
        [-1.5, 1.2],
      ],
      [
        [0.5, 0.1],
        [0.5, 3],
        [-1.5, -1],
      ],
    ],
    [
      'x = y^2 - 3 with fill to 1',
      [
        [-1, 0],
        [1.5, 2.3],
      ],
      [
        [-3.5, 0],
        [2, 0],
      ],
    ],
    [
      'y = 1/x with fill',
      [
        [0.1, 3.5],
        [-0.1, -3.5],
      ],
      [
        [0.1, -3],
        [-0.1, 3],
      ],
    ],
    [
      'y = 2 where abs(x) > 1 with fill to sqrt(x)/4',
      [[2, 1]],
      [
        [-2, 1],
        [0.5, 1],
        [2, 0.1],
      ],
    ],
    [
      'y = 100 + sqrt(1 - x^2) with fill',
      [[0.9, 3]],
      [
        [1.1, 3],
        [0, -1],
      ],
    ],
    [
      'y = 2 + sin(5000x)/2 with fill',
      [[1, 0.5]],
      [
        [1, 3],
        [1, -1],
      ],
    ],
    [
      '(6cos t, 2sin t) for t in 0..2pi with fill',
      [
        [0, 0],
        [3.9, 1],
      ],
      [
        [0, 2.5],
        [3.9, -1.8],
      ],
    ],
    [
      'r = 3 for theta in 0..pi/2 with fill',
      [
        [0.5, 0.5],
        [2, 2],
      ],
      [
        [-0.5, 0.5],
        [2.5, 2.5],
      ],
    ],
  ])('%s', async (text, inside, outside) => {
    const pixels = await pixelsOf(text, SQUARE);
    expect(inside.filter(([x, y]) => !isShaded(pixels, x, y))).toEqual([]);
    expect(outside.filter(([x, y]) => pixels.near(x, y, 0))).toEqual([]);
  });

  test('covers the area that the integral gives, at any scale', async () => {
    for (const s of [1e-30, 1e30]) {
      const text = `y = ${s} sin(x/${s}) with fill to ${s} cos(x/${s}), width 0, opacity 1`;
      const [x, y] = [
        [0, 2 * Math.PI * s],
        [-s, s],
      ] as const;
      expect((await pixelsOf(text, { ...PLAIN, x, y })).within(x, y)).toBeCloseTo(
        (4 * Math.SQRT2) / (4 * Math.PI),
        1.8,
      );
    }
  });

  test('runs off the bottom of a log axis', async () => {
    const pixels = await pixelsOf('y = 10 with fill to x', {
      ...PLAIN,
      x: [-4, 4],
      y: [0.01, 100],
      log: 'y',
    });
    expect([
      isShaded(pixels, -2, 0.02),
      isShaded(pixels, 2, 5),
      pixels.near(2, 0.5),
      pixels.near(0, 50),
    ]).toEqual([true, true, false, false]);
  });

  test('exports both edges', async () => {
    expect(await tableOfSheet('y = x^2 with fill to 2x, label "f"', { x: [0, 3], n: 2 })).toEqual({
      x: [0, 3],
      f: [0, 9],
      'f: fill to': [0, 6],
    });
  });
});

describe('rows', () => {
  test('bars rise from 0, four fifths as wide as the least gap', async () => {
    const pixels = await pixelsOf(`${DATA}(d.x, d.y) with bars`, withTable(ROWS));
    for (const [x, y] of ROWS)
      expect(pixels.within([x - 0.37, x + 0.37], [Math.min(0, y) + 0.03, Math.max(0, y) - 0.03])).toBe(1);
    expect(pixels.within([-4, 4], [-4, 4])).toBeCloseTo((0.8 * 6) / 64, 2);
  });

  test('bars at the same places stand side by side', async () => {
    const pixels = await pixelsOf(
      `${DATA}(d.x, d.y) with bars, color "red", opacity 1\n(d.x, 1) with bars, color "blue", opacity 1`,
      withTable(ROWS),
    );
    expectColor(pixels.colorAt(-0.2, 0.5), [255, 0, 0]);
    expectColor(pixels.colorAt(0.2, 0.5), [0, 0, 255]);
    expect(pixels.near(0.2, 2)).toBe(false);
  });

  test('a bar alone keeps in proportion to its place', async () => {
    const pixels = await pixelsOf('(4e-9, 1) with bars', { ...PLAIN, x: [0, 8e-9], y: [0, 1] });
    expect(pixels.within([0, 8e-9], [0, 1])).toBeCloseTo(0.4, 1.5);
  });

  test('steps hold each value until the next x, and stems stand on 0', async () => {
    const table = withTable(ROWS);
    const steps = await pixelsOf(`${DATA}(d.x, d.y) with steps`, table);
    expect([steps.near(-1, 1), steps.near(0, 2), steps.near(0.5, 3), steps.near(1, 0)]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect([steps.near(-1, 2), steps.near(-1, 3), steps.near(2, -2)]).toEqual([false, false, false]);
    const stems = await pixelsOf(`${DATA}(d.x, d.y) with stems`, table);
    expect([stems.near(-2, 0.5), stems.near(1, -1), stems.near(-2, -0.5), stems.near(-1, 2)]).toEqual([
      true,
      true,
      false,
      false,
    ]);
    const band = await pixelsOf(`${DATA}(d.x, d.y) with fill to d.y - 1`, table);
    expect([isShaded(band, -1, 1.5), band.near(-1, 0.5), band.near(-1, 2.5)]).toEqual([true, false, false]);
  });

  test.each(['bars', 'stems', 'steps', 'fill', 'marker square', 'colorby d.v', 'opacity 0.5'])(
    '%s loses no outlier among 20,000 rows',
    async (option) => {
      const rows = Array.from({ length: 20_000 }, (_, k) => [
        k / 5000 - 2,
        k === 12_345 ? 3 : (k % 97) / 97,
        k,
      ]);
      const pixels = await pixelsOf(`${DATA}(d.x, d.y) with ${option}`, withTable(rows));
      expect([
        pixels.near(0.469, 2.98),
        pixels.near(1.5, 0.5),
        pixels.near(1, 2),
        pixels.near(3, 0.5),
      ]).toEqual([true, true, false, false]);
    },
  );

  test('a marker never hides its error bar', async () => {
    const pixels = await pixelsOf(`${DATA}(d.x, d.y) with errors 0.02, size 10`, withTable(ROWS));
    expect([pixels.near(0.225, 3.02, 0), pixels.near(0.225, 3.1, 0)]).toEqual([true, false]);
  });
});

test.each([
  ['circle', Math.PI],
  ['square', 1.78 ** 2],
  ['diamond', 2 * 1.25 ** 2],
  ['triangle', 1.212 * 2.1],
])('a %s has its area, and no inside when it is open', async (marker, area) => {
  const pixels = await pixelsOf(
    `(-2, 0) with marker ${marker}, size 50\n(2, 0) with marker ${marker}, size 50, open`,
    SQUARE,
  );
  expect(32 * pixels.within([-4, 0], [-4, 4])).toBeCloseTo(area, 0.5);
  expect([pixels.near(2, 0, 20), pixels.near(2, 0, 60)]).toEqual([false, true]);
});

test('a cross runs along the diagonals, and a plus along the axes', async () => {
  const pixels = await pixelsOf(
    '(-2, 0) with marker cross, size 50\n(2, 0) with marker plus, size 50',
    SQUARE,
  );
  expect([pixels.near(-1.5, 0.5), pixels.near(-1.5, 0), pixels.near(2.5, 0.5), pixels.near(2.5, 0)]).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test('dots are short, and dashdot takes turns', async () => {
  const pixels = await pixelsOf(
    'y = 2 with dashed, width 4\ny = 0 with dotted, width 4\ny = -2 with dashdot, width 4',
    SQUARE,
  );
  const [dashes, dots, mixed] = [2, 0, -2].map((y) => runsAlong(pixels, y).map((length) => length > 8));
  expect([dashes.every(Boolean), dots.some(Boolean), dots.length > dashes.length]).toEqual([
    true,
    false,
    true,
  ]);
  expect(mixed.every((long, k) => k === 0 || long !== mixed[k - 1])).toBe(true);
});

test('opacity is that of a line, of shading, or of each dot', async () => {
  const text =
    'y = 3 with color "black", width 9, opacity 0.5\nx < -3 and y < 2 with color "black", opacity 0.5\n(d.x, d.y) with color "black", size 9, opacity 0.5';
  const pixels = await pixelsOf(
    DATA + text,
    withTable([
      [0, 0, 0],
      [2, 0, 0],
      [2, 0, 0],
    ]),
  );
  for (const [x, y, grey] of [
    [0, 3, 128],
    [-3.5, 0, 128],
    [0, 0, 128],
    [2, 0, 64],
  ])
    expectColor(pixels.colorAt(x, y), [grey, grey, grey]);
});

describe('colorby', () => {
  test('colours dots over the range of their values, or over that of z', async () => {
    const table = withTable(ROWS);
    const pixels = await pixelsOf(`${DATA}(d.x, d.y) with colorby d.v, size d.v + 4`, table);
    ROWS.forEach(([x, y], k) => expectColor(pixels.colorAt(x, y), VIRIDIS[k]));
    expect([pixels.near(-2, 1.2, 0), pixels.near(1, -1.8, 0)]).toEqual([false, true]);
    expectColor(
      (await pixelsOf(`${DATA}(d.x, d.y) with colorby d.v\nview z 0..20`, table)).colorAt(1, -2),
      VIRIDIS[1],
    );
  });

  test('gives groups one scale, however many their rows', async () => {
    const rows = Array.from({ length: 10_000 }, (_, k) => [k % 2, k / 5000, 10 * (k % 2)]);
    const pixels = await pixelsOf(`${DATA}(d.x, d.y) with by d.x, colorby d.v`, withTable(rows));
    [0, 1].forEach((x) => expectColor(pixels.colorAt(x, 1), VIRIDIS[2 * x]));
  });

  test('follows a curve, however uneven its speed', async () => {
    const pixels = await pixelsOf('(t^3, 0) for t in 0..1.5 with colorby t, width 8', SQUARE);
    expectColor(pixels.colorAt(0.75 ** 3, 0), VIRIDIS[1], 10);
    expectColor(pixels.colorAt(1.5 ** 3, 0), VIRIDIS[2], 10);
    const steep = await pixelsOf('y = 1000 x with colorby y, width 8', SQUARE);
    [-3.98, 0, 3.98].forEach((y, k) => expectColor(steep.colorAt(0, y), VIRIDIS[k], 10));
  });
});

test.each([
  ['(1, 2) with marker star', 'Unknown marker'],
  ['y = x with opacity 2', 'from 0 to 1'],
  ['y = x with width 0', 'above 0'],
  ['y = x with bars', 'does not apply'],
  ['y = x with fill to y^2 + theta', 'theta'],
  ['(cos t, t) for t in 0..1 with fill to 1', '"fill" alone'],
  ['x^2 + y^2 = 1 with colorby x', 'x, which has no value'],
])('%s is refused', (text, reason) => {
  expect(checkWorksheet(text).diagnostics[0].message).toContain(reason);
});
