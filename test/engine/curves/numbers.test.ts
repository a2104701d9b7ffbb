import { describe, expect, it } from 'vitest';
import type { SampleRequest } from '../../../electron/plots/common/plotter.js';
import { plotterFor } from '../../../electron/plots/plotters.js';
import { draw, lastPlot, viewportOf } from '../../support/curves.js';
import { withRun } from '../../support/engine.js';

const viewport = viewportOf(4, 3);
const even = (columns: number): SampleRequest => ({ kind: 'even', ...viewport.view, columns, rows: 1 });

const sample = (text: string, request: SampleRequest, skip = 0) =>
  withRun(text, async (run) => {
    const plot = lastPlot(run);
    const samples = await plotterFor(plot).sample(plot, run, request);
    const rows: number[][] = [];
    for await (const block of samples.blocks(skip))
      block[0].forEach((_, i) => rows.push(block.map((column) => column[i])));
    expect(rows).toHaveLength(samples.rowCount);
    return { headers: samples.headers, rows };
  });

const read = (text: string, x: number, y: number) =>
  withRun(text, async (run) => plotterFor(lastPlot(run)).read?.(lastPlot(run), run, { x, y }, viewport));

describe('samples', () => {
  it('are even along x, undefined values included', async () => {
    expect(await sample('y = sqrt(x)', even(3))).toEqual({
      headers: ['x', 'y = sqrt(x)'],
      rows: [
        [-4, NaN],
        [0, 0],
        [4, 2],
      ],
    });
  });

  it('are even along y for x = f(y)', async () => {
    expect(await sample('x = y^2', even(2))).toEqual({
      headers: ['y', 'x = y^2'],
      rows: [
        [-3, 9],
        [3, 9],
      ],
    });
  });

  it('follow a sweep in its own direction', async () => {
    expect(await sample('(s, 2s) for s in 1..0', even(2))).toEqual({
      headers: ['s', 'x', 'y'],
      rows: [
        [1, 1, 2],
        [0, 0, 0],
      ],
    });
  });

  it('give the radius of a polar curve', async () => {
    const { headers, rows } = await sample('r = 2 + theta', even(2));
    expect([headers, rows[0]]).toEqual([
      ['theta', 'r', 'x', 'y'],
      [0, 2, 2, 0],
    ]);
  });

  it('run on across blocks, and can skip columns', async () => {
    const { rows } = await sample('y = 2x', even(2 ** 17 + 1), 1);
    expect(rows.findIndex((row, i) => row.length !== 1 || row[0] !== i / 2 ** 13 - 8)).toBe(-1);
  });

  it('as drawn are the plotted points, with their breaks', async () => {
    const { rows } = await sample('y = 1/(x - 1)', { kind: 'drawn', viewport });
    const { marks } = await withRun('y = 1/(x - 1)', (run) => draw(run, viewport));
    expect(rows.flat()).toEqual(marks.flatMap((mark) => ('points' in mark ? [...mark.points] : [])));
    expect(rows.filter(([x]) => Number.isNaN(x))).toHaveLength(1);
    for (const [x, y] of rows) expect(y).toBe(1 / (x - 1));
  });
});

describe('the reading under the pointer', () => {
  it('is the nearest point, at a round value of x', async () => {
    expect(await read('y = x^2', 1.09, 0.955)).toMatchObject({ x: 1, y: 1, onMark: true });
  });

  it('follows a steep part', async () => {
    const reading = await read('y = atan(1e6 (x - 1))', 1.1, 0.5);
    expect([reading?.x, reading?.y]).toEqual([expect.closeTo(1, 5), expect.closeTo(0.5, 1)]);
  });

  it('stays under the pointer in a band', async () => {
    const reading = await read('y = sin(1e4 x)', 2, 0.5);
    expect([reading?.x, reading?.y]).toEqual([expect.closeTo(2, 1), expect.closeTo(0.5, 1)]);
  });

  it('stops at the edge of a domain', async () => {
    expect(await read('y = sqrt(x - 1)', 0.9, -0.1)).toMatchObject({ x: 1, y: 0 });
  });

  it('names the angle and radius of a polar curve', async () => {
    const reading = await read('r = -2 + 0 theta', 0, -2.1);
    expect(reading?.values).toEqual([
      { name: 'theta', value: expect.closeTo(Math.PI / 2, 2) as number },
      { name: 'r', value: expect.closeTo(-2, 12) as number },
    ]);
  });

  it('turns x = f(y) back', async () => {
    expect(await read('x = 2y', 2, 1)).toMatchObject({ x: 2, y: 1 });
  });

  it.each([
    ['y = x^2', 2, 0],
    ['y = 2floor(x)', 1, 1],
    ['(1, 1)', 2, 1],
  ])('is absent far from %s', async (text, x, y) => {
    expect(await read(text, x, y)).toBeUndefined();
  });
});
