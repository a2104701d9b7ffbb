import { expect } from 'vitest';
import { tableOf } from '../../../electron/export/selection.js';
import { withRun } from '../../support/engine.js';

export const PLAIN = { backend: 'portable' } as const;

/** matplotlib's `viridis` at 0, 0.5 and 1. */
export const VIRIDIS = [
  [68, 1, 84],
  [33, 145, 140],
  [253, 231, 37],
];

export function expectColor(seen, wanted, slack = 4) {
  expect(
    Math.max(...wanted.map((part, k) => Math.abs(part - seen[k]))),
    `${seen} for ${wanted}`,
  ).toBeLessThanOrEqual(slack);
}

/** Inked, but lighter than a line. */
export const isShaded = (pixels, x, y) =>
  pixels.near(x, y, 0) && Math.min(...pixels.colorAt(x, y).slice(0, 3)) > 150;

/** The lengths of the whole inked runs along a level line, in a picture of 400 pixels over ±4. */
export const runsAlong = (pixels, y) =>
  Array.from({ length: 400 }, (_, k) => (pixels.near((k + 0.5) / 50 - 4, y, 0) ? '#' : ' '))
    .join('')
    .split(/ +/)
    .slice(1, -1)
    .map(({ length }) => length);

/** The columns that a worksheet exports, by their headers. */
export function tableOfSheet(text, { x: [min, max] = [0, 1], n = 2, ...options } = {}) {
  const axis = { min, max, log: false };
  return withRun(
    text,
    async (run) => {
      const request = { kind: 'even', x: axis, y: axis, columns: n, rows: n } as const;
      const table = await tableOf(run, { plots: run.sheet.plots.map(({ id }) => id), request });
      const columns = table.headers.map(() => []);
      for await (const block of table.blocks()) block.forEach((values, k) => columns[k].push(...values));
      return Object.fromEntries(table.headers.map((header, k) => [header, columns[k]]));
    },
    { ...PLAIN, ...options },
  );
}
