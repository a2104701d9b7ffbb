import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { plotterFor } from '../../../electron/plots/plotters.js';
import { withRun } from '../../support/engine.js';
import { scratchFolder } from '../../support/scratch.js';
import { DATA, folderWith } from './tables.js';

const axis = (min, max) => ({ min, max, log: false });
const options = (x, y, width = 200) => ({
  view: { x, y },
  width,
  height: width,
  pixelRatio: 1,
  detail: 1,
  vector: false,
});
const SQUARE = options(axis(-2, 2), axis(-2, 2));

function folderOf(content) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'd.csv'), content);
  return folder;
}

const ask = (directory, text, work) =>
  withRun(DATA + text, (run) => work(plotterFor(run.sheet.plots[0]), run.sheet.plots[0], run), {
    directory,
    backend: 'portable',
  });
const draw = (directory, text, view = SQUARE) =>
  ask(directory, text, (plotter, plot, run) => plotter.draw(plot, run, view));
const nodes = (content, text = 'z = grid(d)') =>
  ask(folderOf(content), text, async (plotter, plot, run) => {
    const rows = [];
    for await (const [x, y, z] of (await plotter.sample(plot, run)).blocks())
      x.forEach((_, k) => rows.push(`${x[k]},${y[k]}:${z[k]}`));
    return rows.join(' ');
  });

/** x² + y² from -2 to 2. */
const bowl = () =>
  folderWith('x,y,z', 41 * 41, (i) => {
    const [x, y] = [(i % 41) / 10 - 2, Math.floor(i / 41) / 10 - 2];
    return [x, y, x * x + y * y];
  });

describe('the nodes of a grid', () => {
  it.each([
    ['5 6 7\n8 9 4', '1,1:5 2,1:6 3,1:7 1,2:8 2,2:9 3,2:4'],
    ['x,y,v\n1,20,5\n1,10,6\n0,10,7\n0,20,8', '0,10:7 1,10:6 0,20:8 1,20:5'],
    ['0 0 5\n0 1 6\n\n1 0 7\n1 1 8', '0,0:5 1,0:7 0,1:6 1,1:8'],
    [
      't,400,450,600\n0.5,1,2,3\n0.25,4,,6',
      '400,0.25:4 450,0.25:NaN 600,0.25:6 400,0.5:1 450,0.5:2 600,0.5:3',
    ],
    [',0.1,0.2\n1,5,6\n2,7,8\n4,9,3', '0.1,1:5 0.2,1:6 0.1,2:7 0.2,2:8 0.1,4:9 0.2,4:3'],
    ['Year,Jan,Feb,Mar\n2001,5,6,7\n2002,8,9,4', '1,2001:5 2,2001:6 3,2001:7 1,2002:8 2,2002:9 3,2002:4'],
    ['name,a,b\np,5,6\nq,7,8', '1,1:5 2,1:6 1,2:7 2,2:8'],
    ['3 1 2 4\n5 0 0 1\n6 0 2 0\n8 3 0 0', '1,5:0 2,5:0 4,5:1 1,6:0 2,6:2 4,6:0 1,8:3 2,8:0 4,8:0'],
  ])('of %j', async (content, expected) => {
    expect(await nodes(content)).toBe(expected);
  });

  it.each([
    ['z = 2 grid(d) + x where y > 0 or z < 11', '0,0:10 1,0:NaN 0,1:12 1,1:17'],
    ['G = grid(d)\nz = G - mean(G)', '0,0:-1.5 1,0:0.5 0,1:-0.5 1,1:1.5'],
    ['z = grid(d.b, 2 d.a, -d.c)', '0,0:-5 1,0:-6 0,2:-7 1,2:-8'],
    ['(d.a, d.b, d.c) with contours', '0,0:5 1,0:7 0,1:6 1,1:8'],
  ])('of %j', async (text, expected) => {
    expect(await nodes('a,b,c\n0,0,5\n0,1,6\n1,0,7\n1,1,8', text)).toBe(expected);
  });

  it.each([
    ['x,y,z\n0,0,1\n1,2,1\n2,5,1\n3,1,1', /fill no grid.*\(d\.1, d\.2, d\.3\)/],
    ['x,y,z\n0,0,1\n1,0,1\n0,1,1\n0,1,2', /rows 3 and 4 have the same x and y/],
    ['a,b\n1,p\n2,q', /"b" does not hold numbers/],
  ])('are not made up for %j', async (content, message) => {
    await expect(nodes(content)).rejects.toThrow(message);
  });
});

describe('a grid is drawn', () => {
  it('as even cells that reach halfway to the next node', async () => {
    const { marks, key } = await draw(
      folderOf('0 1\n2 4'),
      'z = grid(d)',
      options(axis(0, 3), axis(0, 3), 6),
    );
    const [low, quarter, half, high] = [0, 0.25, 0.5, 1].map((share) => Math.round(1 + 254 * share));
    const row = (left, right) => [0, left, left, right, right, 0];
    const rows = [
      row(0, 0),
      row(half, high),
      row(half, high),
      row(low, quarter),
      row(low, quarter),
      row(0, 0),
    ];
    expect([key.min, key.max, ...marks[0].cells]).toEqual([0, 4, ...rows.flat()]);
  });

  it('with the mean of the cells that share a pixel', async () => {
    const stripes = folderOf(`${'0 1 '.repeat(50)}\n`.repeat(100));
    const { marks } = await draw(stripes, 'z = grid(d)', options(axis(0.5, 100.5), axis(0.5, 100.5), 10));
    expect(new Set(marks[0].cells)).toEqual(new Set([128]));
  });

  it('with contours that lie on their levels', async () => {
    const { marks } = await draw(bowl(), 'z = grid(d) with contours');
    const paths = marks.filter(({ kind }) => kind === 'path');
    expect(paths.length).toBeGreaterThan(2);
    for (const { points } of paths) {
      const level = Math.round(points[0] ** 2 + points[1] ** 2);
      for (let k = 0; k < points.length; k += 2)
        expect(Math.abs(points[k] ** 2 + points[k + 1] ** 2 - level) || 0).toBeLessThan(0.0026);
    }
  });

  it('as a surface through its nodes, cut at the range of z', async () => {
    const whole = await draw(bowl(), 'z = grid(d) with surface');
    expect([whole.solids[0].triangles.length, whole.bounds.box[2]]).toEqual([6 * 40 * 40, axis(0, 8)]);
    const [{ positions, triangles }] = (
      await draw(bowl(), 'z = grid(d) with surface', { ...SQUARE, z: axis(0, 1) })
    ).solids;
    let area = 0;
    for (let k = 0; k < triangles.length; k += 3) {
      const [a, b, c] = [...triangles.subarray(k, k + 3)].map((corner) => positions.subarray(3 * corner));
      area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
    expect(area).toBeCloseTo(Math.PI, 1);
  });

  it('and read at the node under the pointer', async () => {
    const read = (plotter, plot, run) => plotter.read(plot, run, { x: 1.04, y: -0.97 }, SQUARE);
    expect(await ask(bowl(), 'z = grid(d)', read)).toMatchObject({
      x: 1,
      y: -1,
      values: [{ name: 'z', value: 2 }],
    });
  });
});

it('three columns are dots in space, at any scale', async () => {
  const { solids, bounds } = await draw(
    folderOf('x,y,z\n1e-30,2,3e30\n2e-30,,1\n4e-30,5,6e30'),
    '(d.x, d.y, d.z)',
  );
  expect([...solids[0].positions]).toEqual([
    1e-30,
    2,
    3e30,
    1e-30,
    2,
    3e30,
    NaN,
    NaN,
    NaN,
    4e-30,
    5,
    6e30,
    4e-30,
    5,
    6e30,
  ]);
  expect(bounds.box).toEqual([axis(1e-30, 4e-30), axis(2, 5), axis(3e30, 6e30)]);
});
