import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planner } from '../../../electron/picture/plan.js';
import { renderPicture } from '../../../electron/picture/render-picture.js';
import { ordinate } from '../../support/cli.js';
import { withRun } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { scratchFolder } from '../../support/scratch.js';

const PORTABLE = { backend: 'portable' } as const;
const render = (text, options = {}, more = {}) =>
  withRun(text, (run) => renderPicture(run, { format: 'svg', ...options }), { ...PORTABLE, ...more });
const textsOf = (svg) => [...String(svg).matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);

function saved(bytes) {
  const file = join(scratchFolder(), 'figure');
  writeFileSync(file, bytes);
  return file;
}

test('a file has the size and the font of the figure line', async () => {
  const text = 'y = x\nxlabel "Time"\nfigure width 85mm, height 60mm, font 8pt';
  const words = String(
    execFileSync('pdftotext', ['-bbox', saved(await render(text, { format: 'pdf' })), '-']),
  );
  const [, width, height] = /<page width="(\S+)" height="(\S+)"/.exec(words).map(Number);
  expect([width, height]).toEqual([85, 60].map((mm) => expect.closeTo((mm / 25.4) * 72, 2)));
  const [, top, bottom] = /yMin="(\S+)" xMax="\S+" yMax="(\S+)">Time/.exec(words).map(Number);
  // DejaVu Sans's ascent and descent are 1.164 of its size together.
  expect((bottom - top) / 1.164).toBeCloseTo(8, 1);
  expect(String(await render(text))).toContain('width="85mm" height="60mm"');
  const png = saved(await render(text, { format: 'png', pixelRatio: 300 / 96 }));
  const script =
    'import sys, json, PIL.Image; i = PIL.Image.open(sys.argv[1]); i.load(); print(json.dumps([*i.size, *i.info["dpi"]]))';
  expect(python(script, png)).toEqual([1004, 709, expect.closeTo(300, 0), expect.closeTo(300, 0)]);
});

test('flags override the worksheet', async () => {
  const input = 'y = x\ntitle "Old"\nylabel "Kept"\npanel\ny = 1\nxlabel "Gone"\nfigure width 85mm';
  const flags = ['--title', 'New', '--xlabel', 'Time', '--size', '500x400', '--x', '700..900'];
  const { stdout } = await ordinate(['render', '-', '--format', 'svg', '--backend', 'portable', ...flags], {
    input,
  });
  expect(stdout).toContain('width="500" height="400"');
  expect(textsOf(stdout).filter((text) => /^[A-Z]/.test(text))).toEqual(['New', 'Kept', 'Time']);
  // Once on the upper y axis, and once on the x axis that both panels share.
  expect(textsOf(stdout).filter((text) => text === '800')).toHaveLength(2);
});

test.each([1, 1e-30, 1e30])('each axis follows its own plots, at a scale of %d', async (unit) => {
  const text = `s = ${unit}\ny = s x\ny = s x^2 with y2\nview x 1..3, y auto\npanel\ny = s 10^x\nview y auto log`;
  const plan = async (run) => (await planner(run)).bare({ width: 400, height: 400 });
  const [{ view: upper }, { view: lower }] = (await withRun(text, plan, PORTABLE)).panels;
  const ends = ({ min, max }, of = (value) => value) => [of(min / unit), of(max / unit)];
  const padded = (low, high) =>
    [low - 0.06 * (high - low), high + 0.06 * (high - low)].map((end) => expect.closeTo(end, 2));
  expect([ends(upper.y), ends(upper.y2), ends(lower.y, Math.log10)]).toEqual([
    padded(1, 3),
    padded(1, 9),
    padded(1, 3),
  ]);
  expect(lower.x).toEqual({ min: 1, max: 3, log: false });
});

test('a range that follows the plots leaves x as it was', async () => {
  const plan = async (run) => (await planner(run)).bare({ width: 400, height: 100 });
  const [{ view }] = (await withRun('y = 100x\nview y auto', plan, PORTABLE)).panels;
  expect([view.x.min, view.x.max, view.y.max]).toEqual([-10, 10, expect.closeTo(1120, -1)]);
});

test('the camera line turns the box, and captions name its axes', async () => {
  const text =
    'z = x y with surface\nview x 1..2, y 30..40\nxlabel "East"\nylabel "North"\nzlabel "Up"\ncamera elevation 0, azimuth ';
  const seenFrom = async (azimuth) =>
    textsOf(await render(text + azimuth, { pixelRatio: 0.25 }))
      .filter((each) => /^[A-Z]/.test(each))
      .sort();
  // An axis that is seen end on has no label.
  expect([await seenFrom(0), await seenFrom(90)]).toEqual([
    ['North', 'Up'],
    ['East', 'Up'],
  ]);
});

test('lines that have no effect are warned of, and what cannot be drawn is refused', async () => {
  const text = 'y = x\ny2label "a"\nzlabel "b"\ncamera zoom 2\nlegend top\nview y2 0..1';
  const lines = [];
  await render(text, {}, { onWarning: ({ range }) => lines.push(text.slice(range.from, range.to)) });
  expect(lines.sort()).toEqual(text.split('\n').slice(1).sort());
  await expect(render('z = x with surface\ncamera elevation 100')).rejects.toThrow(/-90 to 90/);
  await expect(render(`y = x${'\npanel'.repeat(20)}\nfigure width 85mm`)).rejects.toThrow(
    /too small for 21 panels/,
  );
  await expect(render('y = x\nfigure width 16000px, height 16000px')).rejects.toThrow(/too large/);
});

test('curves meet only on one axis of one panel, and are sampled over their own panel', async () => {
  const input =
    'y = x + 20\ny = 22 - x\ny = 23 - x with y2\nview x 0..3\npanel right\ny = 24 - x\nview x 1..2';
  const run = async (...args) => (await ordinate([...args, '-', '--backend', 'portable'], { input })).stdout;
  const [points, samples] = await Promise.all([run('points'), run('sample', '--plot', '4', '-n', '2')]);
  expect(JSON.parse(points)).toMatchObject([{ kind: 'intersection', x: 1, y: 21 }]);
  expect(samples).toBe('x,y = 24 - x\n1,23\n2,22\n');
});
