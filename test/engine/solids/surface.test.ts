import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../../support/engine.js';
import { axis, draw, greatest, pieces, sample, square, tuples, viewport } from '../dynamics/plotting.js';
import { SPHERE, area, facesOf, floorArea } from './geometry.js';

const { abs, floor, hypot, PI, sign } = Math;

async function graph(formula, view = square(4), options = {}) {
  const drawing = await draw(`z = ${formula} with surface`, view, options);
  const [mesh] = drawing.solids;
  return { ...drawing, faces: facesOf(mesh), vertices: tuples(mesh.positions, 3), z: drawing.bounds.box[2] };
}

/** Triangles whose corners fall in different classes. */
const straddling = (faces, classOf) => faces.filter((face) => new Set(face.map(classOf)).size > 1);

describe.each(BACKENDS)('on $name', (backend) => {
  test('a dome reaches its rim all round', async () => {
    const { faces, vertices, z } = await graph('sqrt(9 - x^2 - y^2)', square(4), { backend });
    expect(greatest(vertices, (vertex) => abs(hypot(...vertex) - 3))).toBeLessThan(1e-12);
    expect(floorArea(faces) / (9 * PI)).toBeCloseTo(1, 3);
    expect(area(faces) / (18 * PI)).toBeCloseTo(1, 2);
    expect([z.min, z.max]).toEqual([expect.closeTo(0, 4), expect.closeTo(3, 9)]);
  });

  test('a helix has its length', async () => {
    const { solids } = await draw('(cos t, sin t, t) for t in 0..100', square(4), { backend });
    const [line, ...others] = pieces(solids[0].positions, 3);
    const length = line
      .slice(1)
      .reduce((sum, point, i) => sum + hypot(...point.map((value, k) => value - line[i][k])), 0);
    expect(others).toEqual([]);
    expect(length / (100 * Math.SQRT2)).toBeCloseTo(1, 2);
  });
});

test.each([
  ['1/x', ([x]) => sign(x)],
  ['1/(x - 0.123)', ([x]) => sign(x - 0.123)],
  ['1/(x - y/3 - 0.1)^2', ([x, y]) => sign(x - y / 3 - 0.1)],
  ['log(|x - y/3 - 0.1|)', ([x, y]) => sign(x - y / 3 - 0.1)],
  ['1/(x^2 + y^2 - 5)', ([x, y]) => sign(x * x + y * y - 5)],
  ['tan(2x + y/3)', ([x, y]) => floor((2 * x + y / 3) / PI + 0.5)],
])('z = %s has no wall across its poles, and is clipped', async (formula, side) => {
  const { faces, vertices, z } = await graph(formula);
  expect(straddling(faces, side)).toEqual([]);
  expect(z.max - z.min).toBeLessThan(200);
  expect(greatest(vertices, ([, , height]) => Math.max(height - z.max, z.min - height))).toBeLessThan(1e-6);
  expect(floorArea(faces) / 64).toBeGreaterThan(0.9);
});

test.each([
  ['floor(x + 0.37) + floor(y)', ([, , z]) => z],
  ['if(x^2 + y^2 < 5, 1, 0)', ([, , z]) => z],
  ['x + 0.1 floor(y - x/2)', ([x, , z]) => Math.round(10 * (z - x))],
  ['mod(x, 1.3)', ([x, , z]) => Math.round((x - z) / 1.3)],
])('z = %s has no risers, and no gaps seen from above', async (formula, tread) => {
  const { faces } = await graph(formula);
  expect(straddling(faces, tread)).toEqual([]);
  expect(floorArea(faces)).toBeCloseTo(64, 4);
});

test('a branch cut is open up to its end', async () => {
  const { faces } = await graph('atan2(y - 0.01, x - 0.02)');
  const tall = faces.filter(([a, b, c]) => Math.max(a[2], b[2], c[2]) - Math.min(a[2], b[2], c[2]) > 3.5);
  expect(tall).toEqual([]);
  expect(floorArea(faces)).toBeCloseTo(64, 4);
});

test.each(['atan(1e6 (x - 0.123))', 'cbrt(x - y)', 'sqrt(|x - 0.1|)', 'sin(hypot(x, y))/hypot(x, y)'])(
  'z = %s is continuous, so it is in one piece',
  async (formula) => {
    const { solids, faces } = await graph(formula);
    const parent = Array.from({ length: solids[0].positions.length / 3 }, (_, i) => i);
    const root = (i) => {
      while (parent[i] !== i) i = parent[i] = parent[parent[i]];
      return i;
    };
    for (const [a, b, c] of tuples(solids[0].triangles, 3)) parent[root(a)] = parent[root(b)] = root(c);
    expect(new Set(parent.map(root)).size).toBe(1);
    expect(floorArea(faces)).toBeCloseTo(64, 6);
  },
);

test('where cuts holes with square corners', async () => {
  const { faces } = await graph('x + y where |x| < 1.01 and |y| < 2.01');
  expect(floorArea(faces)).toBeCloseTo(2.02 * 4.02, 6);
});

test('a narrow peak is shown whole, and rounding noise is not magnified', async () => {
  expect((await graph('exp(-50 (x^2 + y^2))')).z.max).toBeCloseTo(1, 9);
  const { z } = await graph('sin(x)^2 + cos(x)^2');
  expect(z.max - z.min).toBeGreaterThan(1);
});

test('the z range of the view clips, even a surface that crosses it within one cell', async () => {
  const { faces, key } = await graph('1000 (x - 0.11)', square(4), { z: axis(-1, 1) });
  expect(floorArea(faces)).toBeCloseTo(8 * 0.002, 8);
  expect(key).toEqual({ kind: 'colorbar', colormap: 'viridis', min: -1, max: 1, log: false });
});

test('on log axes the grid is even as drawn, and heights below zero are left out', async () => {
  const view = { x: axis(1e-3, 1e3, true), y: axis(-1, 1) };
  const { vertices } = await graph('x y', view, { z: axis(1e-4, 1e3, true) });
  expect(vertices.filter(([x]) => x < 1).length / vertices.length).toBeCloseTo(0.5, 1);
  expect(greatest(vertices, ([, , z]) => -z)).toBeCloseTo(-1e-4, 8);
});

test('a surface that is nowhere defined is empty', async () => {
  expect((await graph('sqrt(-1 - x^2)')).faces).toEqual([]);
});

test('ripples finer than the mesh get a warning', async () => {
  expect((await graph('sin(1000x)')).warnings).toEqual([expect.stringMatching(/faster than its mesh/)]);
  expect((await graph('sin(5x) + floor(3y)')).warnings).toEqual([]);
});

test('a draft has a coarser mesh in the same box', async () => {
  const [draft, full] = [await graph('tan x', square(4), { detail: 0.25 }), await graph('tan x')];
  expect(draft.faces.length).toBeLessThan(full.faces.length / 10);
  expect(draft.z).toEqual(full.z);
});

test('a graph carries its heatmap for windows without WebGL', async () => {
  const { marks } = await graph('x y', square(4), { vector: false });
  expect(marks).toMatchObject([{ kind: 'raster', paint: { colormap: 'viridis' } }]);
});

test('a parametric surface has a box of its own, and a chosen colour replaces the colour map', async () => {
  const { solids, bounds, key } = await draw(`${SPHERE} with color "#dd3333"`, square(10));
  expect(area(facesOf(solids[0])) / (16 * PI)).toBeCloseTo(1, 3);
  for (const { min, max } of bounds.box)
    expect([min, max]).toEqual([expect.closeTo(-2, 9), expect.closeTo(2, 9)]);
  expect([solids[0].color, solids[0].colormap, key]).toEqual(['#dd3333', undefined, undefined]);
});

test('a labelled surface is a patch in the legend', async () => {
  const { legend } = await draw(`${SPHERE} with color "#808080", label "ball"`, square(10));
  expect(legend).toEqual([{ label: 'ball', color: '#808080', symbol: 'area' }]);
});

test('a space curve breaks at poles, jumps and gaps, and reaches their edges', async () => {
  const piecesOf = async (text) => pieces((await draw(text, square(4))).solids[0].positions, 3);
  expect(await piecesOf('(t, t, tan t) for t in -5..5')).toHaveLength(5);
  const ends = async (text) => (await piecesOf(text)).flatMap((piece) => [piece[0][0], piece.at(-1)[0]]);
  const near = (values) => values.map((value) => expect.closeTo(value, 9));
  expect(await ends('(t, 0, floor t) for t in 0.5..2.5')).toEqual(near([0.5, 1, 1, 2, 2, 2.5]));
  expect(await ends('(t, 1, sqrt(t^2 - 1)) for t in 2..-2')).toEqual(near([2, 1, -1, -2]));
});

test('even samples start with the parameters', async () => {
  const request = { kind: 'even', x: axis(5, 6), y: axis(7, 8), columns: 2, rows: 2 };
  expect(await sample('(s, t, s t) for s in 1..2, t in 3..4', request)).toMatchObject({
    headers: ['s', 't', 'x', 'y', 'z'],
    rows: [
      [1, 3, 1, 3, 3],
      [2, 3, 2, 3, 6],
      [1, 4, 1, 4, 4],
      [2, 4, 2, 4, 8],
    ],
  });
  expect((await sample('(t, 2t, 3t) for t in 1..2', request)).rows).toEqual([
    [1, 1, 2, 3],
    [2, 2, 4, 6],
  ]);
  expect((await sample('z = x y with surface', request)).rows).toEqual([
    [5, 7, 35],
    [6, 7, 42],
    [5, 8, 40],
    [6, 8, 48],
  ]);
});

test.each([
  ['z = x y with surface', ([x, y, z]) => z - x * y],
  ['(s, t, s t) for s in 1..2, t in 3..4', ([s, t, x, y, z]) => hypot(x - s, y - t, z - s * t)],
  ['(t, 2t, t^2) for t in 1..2', ([t, x, y, z]) => hypot(x - t, y - 2 * t, z - t * t)],
])('the drawn samples of %s are exact', async (text, error) => {
  const { rows } = await sample(text, { kind: 'drawn', viewport: viewport(square(4)) });
  expect(rows.length).toBeGreaterThan(500);
  expect(greatest(rows, (row) => abs(error(row)))).toBe(0);
});
