import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { drawPicture } from '../../../electron/plots/draw.js';
import { membersOf } from '../../../electron/plots/family/members.js';
import { plotterFor } from '../../../electron/plots/plotters.js';
import { ordinate } from '../../support/cli.js';
import { withRun } from '../../support/engine.js';
import { scratchFolder } from '../../support/scratch.js';
import { DATA } from './tables.js';

const axis = (min, max) => ({ min, max, log: false });
const options = (x) => ({
  view: { x, y: axis(0, 10) },
  width: 400,
  height: 300,
  pixelRatio: 1,
  detail: 1,
  vector: true,
});
const [NEAR, DAYS] = [options(axis(0, 10)), options(axis(18_990, 19_010))];

let directory;
beforeEach(() => {
  directory = scratchFolder();
  copyFileSync(
    new URL('../../unit/data/instruments/dates-groups.csv', import.meta.url),
    join(directory, 'd.csv'),
  );
  copyFileSync(
    new URL('../../unit/data/instruments/spice-steps.txt', import.meta.url),
    join(directory, 's.txt'),
  );
  writeFileSync(join(directory, 'e.csv'), 'kind,v,when\nc,1,01/02/2024\na,2,02/02/2024\n');
});

async function drawn(text, view = NEAR) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const picture = await withRun(DATA + text, (run) => drawPicture(run, view), {
    directory,
    backend: 'portable',
    onWarning,
  });
  return { layers: picture.layers, warnings };
}
const pointsOf = ({ marks }) =>
  marks.map(({ points }) => [...points].filter((value) => !Number.isNaN(value)));

describe('dates', () => {
  it('are days, whatever the zone of the machine', async () => {
    const input = `${DATA}(d.date - date("2022-01-01T00:00+00:00"), d.height/max(d.height))`;
    const { stdout } = await ordinate(['sample', '-'], {
      input,
      cwd: directory,
      env: { TZ: 'Pacific/Chatham' },
    });
    expect(stdout).toBe('x,y\n0,0.25\n1,0.5\n2,1\n4,0.625\n8,0.375\n');
  });

  it.each([
    ['(d.date, d.height)', 'date'],
    ['(d.date + 1/24, d.height) where d.height > 2', 'date'],
    ['(d.date - min(d.date), d.height)', undefined],
    ['(sort(d.date), sort(d.height))', 'date'],
    ['histogram d.date', 'date'],
    ['histogram d.height[d.date > 0]', undefined],
    ['(d.date/365, d.height)', undefined],
    ['fit d.height ~ a d.date for a', 'date'],
    ['y = 1\nview x date("2022-01-01")..date("2022-02-01")', 'date'],
  ])('give %s an x axis of the kind %s', async (text, kind) => {
    expect((await drawn(text, DAYS)).layers[0].scales?.x?.kind).toBe(kind);
  });

  it.each([
    ['"2022-01-02" < d.date <= date("5 Jan 2022")', [18_995, 8, 18_997, 5]],
    ['d.date == "2022-01-02"', [18_994, 4]],
  ])('are chosen by %s', async (condition, points) => {
    expect(pointsOf((await drawn(`(d.date, d.height) where ${condition}`, DAYS)).layers[0])).toEqual([
      points,
    ]);
  });

  it('that could be either bar only their own column', async () => {
    expect((await drawn('data e = "e.csv"\n(e.v, e.v)')).warnings).toEqual([]);
    await expect(drawn('data e = "e.csv"\n(e.when, e.v)')).rejects.toThrow('`with dates "dmy"`');
    const { layers } = await drawn('data e = "e.csv" with dates "mdy"\n(e.when - date("2024-01-01"), e.v)');
    expect(pointsOf(layers[0])[0].slice(0, 2)).toEqual([1, 1]);
  });

  it.each([
    ['date("01/02/2024")', 'day first or month first'],
    ['date("2023-02-29")', 'no date'],
    ['"a" + 1', 'compared with a column'],
    ['data d = "d.csv" with dates "dym"', '"dmy"'],
    ['data d = "d.csv" with missing x', 'takes a number'],
    [`${DATA}(d.1, d.2) with by 2`, 'takes a column'],
  ])('%s is explained', (text, message) => {
    expect(checkWorksheet(text).diagnostics[0].message).toContain(message);
  });

  it('take no name from a worksheet', () => {
    expect(checkWorksheet('date = 2\ngrid(u) = u\ny = grid(date x)').diagnostics).toEqual([]);
  });
});

describe('text', () => {
  it('chooses rows, which a line joins', async () => {
    const { layers } = await drawn(
      '(d.row, d.height) where d.group == "a" with line\n(d.row, d.height) where "a" != d.group',
    );
    expect([...layers[0].marks[0].points].slice(0, 6)).toEqual([1, 2, 3, 8, 5, 3]);
    expect(pointsOf(layers[1])).toEqual([[2, 4, 4, 5]]);
  });

  it('chooses the elements of a list', async () => {
    const { layers } = await drawn('(1, mean(d.height[d.group == "b"]))');
    expect(pointsOf(layers[0]).at(-1)).toEqual([1, 4.5]);
  });

  it('chooses the rows of a fit', async () => {
    const input = `${DATA}fit d.height ~ a d.row + b for a, b where d.group == "b"`;
    const [{ parameters }] = JSON.parse(
      (await ordinate(['fit', '-', '--format', 'json'], { input, cwd: directory })).stdout,
    );
    expect([parameters.a.value, parameters.b.value]).toEqual([expect.closeTo(0.5, 9), expect.closeTo(3, 9)]);
  });

  it('that no row holds gets a warning', async () => {
    expect((await drawn('(d.row, d.height) where d.group == "A"')).warnings).toEqual([
      'No row has "A" in column "group". It holds "a", "b".',
    ]);
  });

  it('is no number', async () => {
    await expect(drawn('(d.row, 2 d.group)')).rejects.toThrow('not numeric');
    await expect(drawn('(1, mean(d.group))')).rejects.toThrow('not numeric');
  });

  it('splits the rows into series, which know their rows', async () => {
    const text = '(d.row, d.height) with by d.group, line';
    const [layer] = (await drawn(text)).layers;
    expect(pointsOf(layer)).toEqual([
      [1, 2, 3, 8, 5, 3],
      [2, 4, 4, 5],
    ]);
    expect(layer.legend.map(({ label, color }) => [label, color])).toEqual([
      ['a', 0],
      ['b', 1],
    ]);
    const read = async (run) => {
      const [, second] = await membersOf(run.sheet.plots[0], run);
      return plotterFor(second).read(second, run, { x: 4, y: 5 }, NEAR);
    };
    expect((await withRun(DATA + text, read, { directory })).values).toEqual([{ name: 'row', value: 4 }]);
  });

  it('tells the steps of a sweep apart, which then need no warning', async () => {
    expect((await drawn('data s = "s.txt"\n(s.1, s.2)')).warnings[0]).toContain('2 blocks');
    const { layers, warnings } = await drawn('data s = "s.txt"\n(s.1, s.2) with by s.block');
    expect([layers[0].legend.map(({ label }) => label), warnings]).toEqual([['R=1K', 'R=2K'], []]);
  });

  it('on an axis has one place for each category, in every plot', async () => {
    const { layers } = await drawn('data e = "e.csv"\n(d.group, d.height) where d.row < 3\n(e.kind, e.v)');
    expect(layers.map(pointsOf)).toEqual([[[1, 2, 2, 4]], [[3, 1, 1, 2]]]);
    expect(layers[1].scales.x).toEqual({ kind: 'category', labels: ['a', 'b', 'c'] });
  });
});
