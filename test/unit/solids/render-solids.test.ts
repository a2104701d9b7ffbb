import { expect, test } from 'vitest';
import { THEMES } from '../../../core/scene/theme.js';
import { HOME_CAMERA, magnify, orbit } from '../../../core/solid/camera.js';
import { picker } from '../../../core/solid/pick.js';
import { project } from '../../../core/solid/projection.js';
import { renderSolids } from '../../../core/solid/render-solids.js';
import { stageOf } from '../../../core/solid/stage.js';

const UNIT = { min: -1, max: 1, log: false };
const ABOVE = { azimuth: -Math.PI / 2, elevation: Math.PI / 2, zoom: 1 };
const BELOW = { ...ABOVE, elevation: -Math.PI / 2 };
const SIZE = { width: 100, height: 100 };

const mesh = (corners, color, colormap?) => ({
  kind: 'mesh',
  positions: Float64Array.from(corners.flat()),
  triangles: Uint32Array.from(corners.length === 3 ? [0, 1, 2] : [0, 1, 2, 0, 2, 3]),
  color,
  colormap,
});
const sheet = (z, color) =>
  mesh(
    [
      [-1, -1, z],
      [1, -1, z],
      [1, 1, z],
      [-1, 1, z],
    ],
    color,
  );

const pictureOf = (solids, box = [UNIT, UNIT, UNIT]) => ({
  view: { x: UNIT, y: UNIT },
  piTicks: false,
  layers: solids.map((solid, id) => ({
    id,
    marks: [],
    legend: [],
    solids: [solid],
    bounds: { box, toScale: true },
  })),
});

function render(solids, options = {}) {
  const all = { ...SIZE, pixelRatio: 1, theme: THEMES.light, camera: ABOVE, bare: true, ...options };
  const drawn = renderSolids(pictureOf(solids), all);
  const { cells, columns } = drawn.image;
  const pixel = (x, y) => [...cells.subarray(4 * (y * columns + x), 4 * (y * columns + x + 1))];
  const alphas = cells.filter((_, i) => i % 4 === 3);
  const coverage = alphas.reduce((sum, alpha) => sum + alpha, 0) / 255 / alphas.length;
  return { ...drawn, pixel, alphas, coverage };
}

const hue = ([red, , blue]) => (red > blue ? 'red' : 'blue');

test('the nearer solid hides the farther, whichever is drawn first', () => {
  const sheets = [sheet(0.5, '#ff0000'), sheet(-0.5, '#0000ff')];
  for (const solids of [sheets, sheets.toReversed()]) {
    expect(hue(render(solids).pixel(50, 50))).toBe('red');
    expect(hue(render(solids, { camera: BELOW }).pixel(50, 50))).toBe('blue');
  }
});

test('bare, the box fills the picture and has no axes', () => {
  expect(render([sheet(0, 0)])).toMatchObject({ coverage: 1, lines: [], labels: [] });
  // Large enough to be drawn in several bands.
  expect(render([sheet(0, 0)], { pixelRatio: 8 }).coverage).toBe(1);
});

test('x runs right and y up, and edges are antialiased', () => {
  const { pixel, coverage, alphas } = render([
    mesh(
      [
        [0, 0, 0],
        [1, 0, 0],
        [1, 0.6, 0],
      ],
      0,
    ),
  ]);
  expect([pixel(95, 45)[3], pixel(95, 55)[3], pixel(5, 45)[3]]).toEqual([255, 0, 0]);
  expect(coverage).toBeCloseTo(0.3 / 4, 3);
  expect(alphas.filter((alpha) => alpha > 0 && alpha < 255).length).toBeGreaterThan(30);
});

test('a face turned to the lamp is brighter', () => {
  const slope = (rise) =>
    mesh(
      [
        [-1, -1, -rise],
        [1, -1, rise],
        [1, 1, rise],
        [-1, 1, -rise],
      ],
      '#808080',
    );
  expect(render([slope(0.8)]).pixel(50, 50)[0]).toBeGreaterThan(render([slope(-0.8)]).pixel(50, 50)[0] + 20);
});

test('a colour map runs with height', () => {
  const { pixel } = render([
    mesh(
      [
        [-1, -1, -1],
        [1, -1, 1],
        [1, 1, 1],
        [-1, 1, -1],
      ],
      0,
      'coolwarm',
    ),
  ]);
  expect([hue(pixel(5, 50)), hue(pixel(95, 50))]).toEqual(['blue', 'red']);
});

test('a wire has its width, keeps its breaks, and shows in a surface but not through it', () => {
  const wire = (z) => ({
    kind: 'wire',
    positions: Float64Array.of(-1, 0, z, -0.2, 0, z, NaN, NaN, NaN, 0.2, 0, z, 1, 0, z),
    color: '#ff0000',
    width: 4,
  });
  const { pixel } = render([wire(0)]);
  expect([47, 48, 51, 52].map((y) => pixel(20, y)[3])).toEqual([0, 255, 255, 0]);
  expect(pixel(50, 50)[3]).toBe(0);
  expect(hue(render([wire(0), sheet(0, '#0000ff')]).pixel(20, 50))).toBe('red');
  expect(hue(render([wire(-0.5), sheet(0, '#0000ff')]).pixel(20, 50))).toBe('blue');
});

test('from every side, all three axes are named and numbered inside the picture', () => {
  for (let turn = 0.2; turn < 6.3; turn += 0.35) {
    for (const tilt of [0.1, -1]) {
      const { labels } = render([], {
        width: 640,
        height: 480,
        bare: false,
        draft: true,
        camera: orbit(HOME_CAMERA, turn, tilt),
      });
      expect(
        labels
          .filter(({ role }) => role === 'title')
          .map(({ text }) => text)
          .sort(),
      ).toEqual(['x', 'y', 'z']);
      expect(labels.filter(({ text }) => text === '0')).toHaveLength(3);
    }
  }
});

test('a magnified box stays within the picture', () => {
  const { lines } = render([sheet(0, 0)], { bare: false, camera: magnify(HOME_CAMERA, 4) });
  expect(lines.length).toBeGreaterThan(0);
  expect(
    lines.flatMap(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2]).every((at) => Math.abs(at - 50) < 50.001),
  ).toBe(true);
});

test('a thin surface keeps its proportions in a padded box', () => {
  const { box, half } = stageOf(pictureOf([sheet(0, 0)], [UNIT, UNIT, { min: -0.1, max: 0.1, log: false }]));
  expect(half[2] / half[0]).toBeCloseTo((box[2].max - box[2].min) / 2, 12);
  expect(box[2].max).toBeGreaterThan(0.2);
});

test('picking finds the nearest corner of the nearest solid', () => {
  const picture = pictureOf([
    sheet(-0.5, 0),
    mesh(
      [
        [0, 0, 0.5],
        [1, 0, 0.5],
        [1, 1, 0.5],
      ],
      1,
    ),
  ]);
  const stage = stageOf(picture);
  const pick = picker(picture, stage, project(stage, ABOVE, SIZE, true));
  expect(pick({ x: 95, y: 10 })).toMatchObject({ plot: 1, position: [1, 1, 0.5] });
  expect(pick({ x: 5, y: 90 })).toMatchObject({ plot: 0, position: [-1, -1, -0.5] });
  expect(pick({ x: 120, y: 10 })).toBeUndefined();
});
