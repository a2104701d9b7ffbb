import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { arrangeBare } from '../../../core/scene/arrange.js';
import { missingCharacters } from '../../../electron/picture/font-subset.js';
import { encode, measured, paperOf, sizeProblem } from '../../../electron/picture/formats.js';
import { readImage } from '../../support/image.js';
import { scratchFolder } from '../../support/scratch.js';
import { figureOf, HUNDRED, layer, line, picture } from '../../unit/scene/samples.js';

const paperMedium = (format, size) => measured(paperOf(format, {}, { size, bare: true }));
const points = (...values) => Float64Array.from(values);
const HOSTILE = '</text><script>α & "β" (γ) \\ ]]>';

const marks = picture(
  HUNDRED,
  layer([
    { ...line([0, 90, 1e300, 90]), color: '#ff0000', width: 6 },
    { ...line([0, 80, 100, 80], true), color: '#000000', width: 4 },
    { kind: 'dots', points: points(20, 60), color: '#00ff00', radius: 8 },
    {
      kind: 'area',
      points: points(50, 45, 90, 45, 90, 70, 50, 70, NaN, NaN, 65, 52, 75, 52, 75, 63, 65, 63),
      color: '#0000ff',
      opacity: 0.5,
    },
    {
      kind: 'raster',
      extent: { x: HUNDRED.x, y: { min: 0, max: 40, log: false } },
      columns: 2,
      rows: 2,
      cells: Uint8Array.of(255, 255, 0, 255, 0, 255, 255, 255, 255, 0, 255, 255, 0, 0, 0, 0),
      paint: { kind: 'rgba' },
    },
  ]),
);

function tool(name, bytes, args) {
  const file = join(scratchFolder(), 'picture');
  writeFileSync(file, bytes);
  return execFileSync(name, args(file));
}

async function figure(format) {
  const labelled = picture(
    HUNDRED,
    layer([line([0, 0, 100, 100])], { legend: [{ label: `${HOSTILE}\u0001`, color: 0, symbol: 'line' }] }),
  );
  const medium = await paperMedium(format, { width: 640, height: 400 });
  const captions = { title: 'Ωmega', ylabel: 'θ / rad' };
  return Buffer.from(await encode(format, figureOf({ ...labelled, captions }, medium), medium));
}

describe.each(['png', 'svg', 'pdf'] as const)('%s', (format) => {
  it('shows every kind of mark where it belongs', async () => {
    const medium = await paperMedium(format, { width: 200, height: 200 });
    const bytes = await encode(format, figureOf(marks, medium, arrangeBare), medium);
    const image = await readImage(
      format === 'pdf' ? tool('pdftoppm', bytes, (file) => ['-png', '-r', '72', file]) : bytes,
    );
    const at = (x, y) => image.pixel(2 * x, 200 - 2 * y);
    const about = (...rgb) => rgb.map((value) => expect.closeTo(value, -1));
    expect([image.width, image.height]).toEqual([200, 200]);
    expect(at(95, 90)).toEqual(about(255, 0, 0));
    expect([at(3, 80), at(8.5, 80)]).toEqual([about(0, 0, 0), about(255, 255, 255)]);
    expect([at(22, 61), at(26, 60)]).toEqual([about(0, 255, 0), about(255, 255, 255)]);
    expect([at(55, 57), at(70, 57)]).toEqual([about(127, 127, 255), about(255, 255, 255)]);
    expect([at(3, 37), at(97, 37), at(3, 3), at(97, 1)]).toEqual([
      about(255, 255, 0),
      about(0, 255, 255),
      about(255, 0, 255),
      about(255, 255, 255),
    ]);
  });
});

it('writes a PDF of one page, with real text in an embedded font', async () => {
  const pdf = await figure('pdf');
  const text = String(tool('pdftotext', pdf, (file) => [file, '-']));
  for (const wanted of [HOSTILE, 'Ωmega', 'θ / rad', '100']) expect(text).toContain(wanted);
  expect(
    String(tool('pdffonts', pdf, (file) => [file]))
      .trim()
      .split('\n')
      .slice(2),
  ).toEqual([expect.stringMatching(/DejaVuSans .* yes +yes +yes/)]);
  expect(String(tool('pdfinfo', pdf, (file) => [file]))).toMatch(/Pages: +1\n[^]*Page size: +640 x 400 pts/);
});

it("writes a well-formed SVG in which the user's text stays text", async () => {
  const script = `import json, sys, xml.etree.ElementTree as tree
print(json.dumps([[e.tag.split('}')[1], e.text] for e in tree.parse(sys.argv[1]).iter()]))`;
  const elements = JSON.parse(String(tool('python3', await figure('svg'), (file) => ['-c', script, file])));
  expect(elements).toContainEqual(['text', `${HOSTILE} `]);
  expect(elements).toContainEqual(['style', expect.stringContaining('data:font/ttf')]);
  expect(new Set(elements.map(([name]) => name))).toEqual(
    new Set(['svg', 'style', 'path', 'clipPath', 'rect', 'g', 'text']),
  );
});

it('knows which characters the font lacks', () => {
  expect(missingCharacters('αβΩ π² 10⁻⁹ −×… ∫√ é Ж')).toEqual([]);
  expect(missingCharacters('a 温度')).toEqual(['温', '度']);
});

it('limits the size', () => {
  expect(sizeProblem({ width: 10_000, height: 10_000 })).toBeUndefined();
  expect(sizeProblem({ width: 20_000, height: 10 })).toMatch(/20000x10 .* limit is 16384/);
  expect(sizeProblem({ width: 4000, height: 4000 }, 3)).toMatch(/12000x12000 .* too large/);
  expect(sizeProblem({ width: NaN, height: 10 })).toMatch(/at least/);
});
