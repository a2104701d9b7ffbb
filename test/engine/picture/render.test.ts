import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { renderPicture } from '../../../electron/picture/render-picture.js';
import { ordinate } from '../../support/cli.js';
import { withRun } from '../../support/engine.js';
import { readImage } from '../../support/image.js';
import { pixelsOf } from '../../support/picture.js';
import { scratchFolder } from '../../support/scratch.js';

const render = (text, options = {}, more = {}) =>
  withRun(
    text,
    (run) => renderPicture(run, { format: 'svg', size: { width: 640, height: 400 }, ...options }),
    {
      backend: 'portable',
      ...more,
    },
  );
const svgOf = async (text, options = {}) => Buffer.from(await render(text, options)).toString();
const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]* x="([^"]+)"[^>]*>([^<]*)/g)].map(([, x, text]) => ({ x: Number(x), text }));
const labelsOf = (svg) => textsOf(svg).map(({ text }) => text);

describe('a bare picture', () => {
  it('is filled exactly by its ranges, and has nothing but the marks', async () => {
    const pixels = await pixelsOf('(3, -1)\nx = -4', {
      x: [-4, 4],
      y: [-2, 6],
      size: [800, 200],
      backend: 'portable',
    });
    expect([pixels.near(3, -1, 0), pixels.near(3.1, -1), pixels.near(3, -1.4)]).toEqual([true, false, false]);
    expect(pixels.within([-4, -4], [-2, 6])).toBe(1);
    expect(pixels.within([-3.9, 2.8], [-2, 6])).toBe(0);
  });

  it('places curves and cells on log axes', async () => {
    const text = 'z = if(y > 10, 1, 0) with colormap gray\nx = 100 with color "#ff0000", width 4';
    const pixels = await pixelsOf(text, { x: [1, 1e4], y: [1, 1e3], log: 'xy', backend: 'portable' });
    expect([pixels.colorAt(3, 9.5), pixels.colorAt(3, 10.5), pixels.colorAt(100, 3)]).toEqual([
      [0, 0, 0],
      [255, 255, 255],
      [255, 0, 0],
    ]);
  });
});

describe('a figure', () => {
  it.each(['x^2 + y^2 = 1', 'z = 1e-9 x + 1', 'w = z'])('has equal scales by default: %s', async (text) => {
    const svg = await svgOf(text, { pixelRatio: 0.25 });
    const pixelsToAUnit = (anchor, axis) => {
      const pattern = new RegExp(`<text[^>]* ${axis}="([^"]+)"[^>]*"${anchor}"[^>]*>(\\d+)<`, 'g');
      const [[, zeroAt], [, nextAt, next]] = svg.matchAll(pattern);
      return (Number(nextAt) - Number(zeroAt)) / Number(next);
    };
    expect(pixelsToAUnit('middle', 'x')).toBeCloseTo(-pixelsToAUnit('end', 'y'), 1);
  });

  it('labels a deep zoom distinctly, and zero as 0', async () => {
    const labels = labelsOf(await svgOf('y = x\nview x 1..1+1e-9, y -0.65..0.65'));
    expect(labels).toEqual(expect.arrayContaining(['1', '1.0000000002', '1.000000001', '−0.2', '0', '0.2']));
    expect(new Set(labels).size).toBe(labels.length);
  });

  it('has a legend, π ticks and a colour bar', async () => {
    const svg = await svgOf('z = x\ny = 1 with label "α < 1"\nview x -7..7, y -2..2, z 100..300 with pi');
    expect(labelsOf(svg)).toEqual(expect.arrayContaining(['α &lt; 1', '−2π', 'π', '100', '200', '300']));
  });

  it('widens its margin for a colour bar with long labels', async () => {
    const texts = textsOf(await svgOf('z = 1 + 1e-10 x')).filter(({ text }) => text.startsWith('1.0000'));
    expect(texts.length).toBeGreaterThan(0);
    // A digit of DejaVu Sans is 0.636 of its size wide, and a point half that.
    for (const { x, text } of texts) expect(x + 12 * 0.636 * (text.length - 0.5)).toBeLessThan(640);
  });

  it('draws solids with their axes', async () => {
    const svg = await svgOf('z = x y with surface', { size: { width: 400, height: 300 }, pixelRatio: 1 });
    expect(labelsOf(svg)).toEqual(expect.arrayContaining(['x', 'y', 'z']));
    expect((await readImage(Buffer.from(svg))).pixel(165, 140)).not.toEqual([255, 255, 255]);
  });

  it.each([
    [1, 1],
    [40, 900],
    [90, 70],
  ])('can be as small as %dx%d', async (width, height) => {
    const image = await readImage(
      await render('z = x\ny = x with label "line"', { format: 'png', size: { width, height } }),
    );
    expect(image).toMatchObject({ width, height });
    expect(image.pixel(width / 2, height / 2)).not.toEqual([255, 255, 255]);
  });

  it.each([
    ['z = x y with surface\ny = x\ny = 1 with hidden', 'leaves it out'],
    ['y = sign(sin(1e6 x))\ny = x', 'uncertain'],
  ])('warns of what %j does not show', async (text, warning) => {
    const warnings = [];
    await render(text, { format: 'png' }, { onWarning: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });

  it('warns of characters that a PDF cannot show', async () => {
    const warnings = [];
    await render(
      'y = x with label "θ 温"',
      { format: 'pdf' },
      { onWarning: ({ message }) => warnings.push(message) },
    );
    expect(warnings).toEqual([expect.stringContaining('has no 温;')]);
  });
});

describe('ordinate render', () => {
  it('takes the format from the name, ranges with a minus, and a scale', async () => {
    const cwd = scratchFolder();
    const args = [
      '--x',
      '-4..4',
      '--y',
      '-1..3',
      '--size',
      '80x40',
      '--scale',
      '2',
      '--bare',
      '-o',
      'é a.PNG',
    ];
    expect(await ordinate(['render', '-e', '(-2, 2) with color "#ff0000"', ...args], { cwd })).toMatchObject({
      exitCode: 0,
      stdout: '',
    });
    const image = await readImage(readFileSync(join(cwd, 'é a.PNG')));
    expect([image.width, image.height, image.pixel(40, 20)]).toEqual([160, 80, [255, 0, 0]]);
  });

  it('writes to standard output, and keeps a log axis under another range', async () => {
    const { stdout } = await ordinate(['render', '-', '--y', '1..1e4', '--format', 'svg'], {
      input: 'y = x\nview y 1..2 log',
    });
    expect(labelsOf(stdout)).toEqual(expect.arrayContaining(['1', '10', '100', '1000', '10000']));
  });

  it.each([
    [['-o', 'old.png', '--size', '100000x100000'], 1, /too large: the limit is/],
    [['-o', 'old.png', '--size', '800'], 2, /WxH/],
    [['-o', 'new.bmp'], 2, /\.png, \.svg or \.pdf/],
    [['-o', 'old.png', '-e', 'view x 2..1'], 1, /2:1: error/],
    [['-o', 'missing/new.png'], 1, /folder does not exist/],
  ])('refuses %j and harms nothing', async (args, exitCode, message) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'old.png'), 'old');
    expect(await ordinate(['render', '-e', 'y = x', ...args], { cwd })).toMatchObject({
      exitCode,
      stderr: expect.stringMatching(message),
    });
    expect([readdirSync(cwd), readFileSync(join(cwd, 'old.png'), 'utf8')]).toEqual([['old.png'], 'old']);
  });
});
