import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { toFraction } from '../../../core/scene/view.js';
import { dataReport } from '../../../electron/data/report.js';
import { plotterFor } from '../../../electron/plots/plotters.js';
import { withRun } from '../../support/engine.js';
import { noise } from '../../support/random.js';
import { DATA, folderWith } from './tables.js';

const axis = (min, max, log = false) => ({ min, max, log });
const viewport = (x, y) => ({
  view: { x, y },
  width: 400,
  height: 300,
  pixelRatio: 1,
  detail: 1,
  vector: false,
});
const TEN = viewport(axis(-10, 10), axis(-10, 10));

/** Calls a method of the last plot's plotter. */
const ask = (directory, text, method, ...args) =>
  withRun(
    DATA + text,
    (run) => plotterFor(run.sheet.plots.at(-1))[method](run.sheet.plots.at(-1), run, ...args),
    { directory },
  );
const marksOf = async (directory, text, options = TEN) => (await ask(directory, text, 'draw', options)).marks;

function coverage({ extent, columns, rows, cells }, x, y) {
  return cells[
    Math.floor((1 - toFraction(extent.y, y)) * rows) * columns + Math.floor(toFraction(extent.x, x) * columns)
  ];
}

const small = () => folderWith('Time (s),y,s', 5, (i) => [i, [1, 3, '', 7, 9][i], 0.5]);

describe('scatter', () => {
  it('draws formulas of columns exactly, where the condition holds', async () => {
    const [dots] = await marksOf(small(), '(d.time + d.1, d.y/2) where d.y < 8');
    expect([...dots.points]).toEqual([0, 0.5, 2, 1.5, 6, 3.5]);
  });

  it('breaks a line at a missing value', async () => {
    const [path] = await marksOf(small(), '(d.time, d.y) with line');
    expect([...path.points]).toEqual([0, 1, 1, 3, NaN, NaN, 3, 7, 4, 9, NaN, NaN]);
  });

  it('draws error bars, and counts them in the extent', async () => {
    const text = '(d.time, d.y) with errors d.s, xerrors 0.25';
    const [across, upright] = await marksOf(small(), text);
    expect([...across.points.subarray(0, 4), ...upright.points.subarray(0, 4)]).toEqual([
      -0.25, 1, 0.25, 1, 0, 0.5, 0, 1.5,
    ]);
    expect(await ask(small(), text, 'extent', TEN)).toEqual({
      x: { min: -0.25, max: 4.25 },
      y: { min: 0.5, max: 9.5 },
    });
  });

  it('reads the point under the pointer', async () => {
    expect(await ask(small(), '(d.time, d.y)', 'read', { x: 3.1, y: 6.9 }, TEN)).toMatchObject({
      x: 3,
      y: 7,
      values: [{ name: 'row', value: 4 }],
    });
    expect(await ask(small(), '(d.time, d.y)', 'read', { x: -5, y: 0 }, TEN)).toBeUndefined();
  });

  it('loses no outlier among many points, at any detail', async () => {
    const next = noise();
    const folder = folderWith('x,y', 200_000, (i) => (i === 123_457 ? [9, -9] : [next(), next()]));
    for (const detail of [1, 0.25]) {
      const [raster] = await marksOf(folder, '(d.x, d.y)', {
        ...viewport(axis(-10, 10), axis(-10, 10)),
        width: 800,
        height: 600,
        detail,
      });
      expect(raster.cells.length).toBeLessThan(1.1 * 800 * 600);
      expect([coverage(raster, 9, -9), coverage(raster, 0, 0), coverage(raster, 8.5, -9)]).toEqual([
        255, 255, 0,
      ]);
    }
    const [scribble] = await marksOf(folder, '(d.x, d.y) with line');
    expect([coverage(scribble, 9, -9), coverage(scribble, 9, 9)]).toEqual([255, 0]);
    const [bars] = await marksOf(folder, '(d.x, d.y) with errors 0.5');
    expect([coverage(bars, 9, -8.6) > 0, coverage(bars, 9, -8.3) > 0]).toEqual([true, false]);
    const [logged] = await marksOf(
      folder,
      '(d.x, -d.y)',
      viewport(axis(0.01, 100, true), axis(0.01, 100, true)),
    );
    expect([coverage(logged, 9, 9), coverage(logged, 20, 20)]).toEqual([255, 0]);
  });

  it('keeps each spike of a long line in a few points a pixel', async () => {
    const spikes = { 777: 8, 778: -6, 99_999: 5 };
    const folder = folderWith('x,y', 100_000, (i) => [i, spikes[i] ?? Math.sin(i)]);
    const [path] = await marksOf(folder, '(d.x, d.y) with line', viewport(axis(0, 1e5), axis(-10, 10)));
    expect(path.points.length / 2).toBeLessThan(4 * 405);
    expect([...path.points.filter((value, i) => i % 2 === 1 && Math.abs(value) > 1)]).toEqual([8, -6, 5]);
  });

  it('refuses tables of unequal length', async () => {
    const folder = small();
    writeFileSync(join(folder, 'b.csv'), 'v\n1\n2\n');
    await expect(marksOf(folder, 'data b = "b.csv"\n(d.y, b.v)')).rejects.toThrow('d has 5 rows and b has 2');
  });
});

describe('fit', () => {
  const FIT = 'fit d.y ~ a d.time + b for a, b';

  it('draws the model, with the data unless a scatter plot shows it', async () => {
    const [dots, path] = await marksOf(small(), FIT);
    expect([...dots.points]).toEqual([0, 1, 1, 3, 3, 7, 4, 9]);
    expect(path.points[1]).toBeCloseTo(2 * path.points[0] + 1, 9);
    expect((await marksOf(small(), `(d.1, d.2)\n${FIT}`)).map((mark) => mark.kind)).toEqual(['path']);
  });

  it('draws observed against fitted values for several predictors', async () => {
    const [dots] = await marksOf(small(), 'fit d.y ~ a d.time + b d.s for a, b');
    [1, 1, 3, 3, 7, 7, 9, 9].forEach((value, i) => expect(dots.points[i]).toBeCloseTo(value, 12));
  });
});

describe('a data file', () => {
  it('is watched, and read again when it changes', async () => {
    const directory = small();
    const watched = [];
    const report = () =>
      withRun(DATA, (run) => dataReport(run.sheet.data[0], run), {
        directory,
        onWatch: (path) => watched.push(path),
      });
    expect((await report()).preview[2]).toEqual(['2', '', '0.5']);
    writeFileSync(join(directory, 'd.csv'), 'a;b\nx;1,5\n');
    expect(await report()).toMatchObject({
      rows: 1,
      preview: [['x', '1.5']],
      columns: [{ kind: 'text' }, { kind: 'number' }],
    });
    expect(watched).toContain(join(directory, 'd.csv'));
  });

  it('that is missing is an error on its line', async () => {
    await expect(marksOf(small(), 'data b = "b.csv"\n(b.1, b.2)')).rejects.toMatchObject({
      message: expect.stringContaining('no such file'),
      range: { from: DATA.length },
    });
  });
});
