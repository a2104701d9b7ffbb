import { expect, test } from 'vitest';
import { meshBytes } from '../../../electron/export/mesh-export.js';
import { greatest, square, viewport, withPlot } from '../dynamics/plotting.js';
import { SPHERE, area, dot, floorArea, normal, volume } from './geometry.js';

const even = (columns, rows = columns) => ({ kind: 'even', ...square(4), columns, rows });
const exported = (text, format, request = even(201)) =>
  withPlot(text, async (_, plot, run) => Buffer.from(await meshBytes(plot, run, request, format)));

function parseStl(bytes) {
  expect(bytes.toString('latin1', 0, 5)).not.toBe('solid');
  const count = bytes.readUInt32LE(80);
  expect(bytes.length).toBe(84 + 50 * count);
  const vector = (i, slot) => [0, 1, 2].map((k) => bytes.readFloatLE(84 + 50 * i + 12 * slot + 4 * k));
  return {
    normals: Array.from({ length: count }, (_, i) => vector(i, 0)),
    faces: Array.from({ length: count }, (_, i) => [1, 2, 3].map((slot) => vector(i, slot))),
  };
}

function parseObj(bytes) {
  const lines = bytes.toString().split('\n');
  const records = (tag) =>
    lines.filter((line) => line.startsWith(`${tag} `)).map((line) => line.split(' ').slice(1).map(Number));
  const vertices = records('v');
  const resolve = (indexes) => indexes.map((index) => vertices[index - 1]);
  return { vertices, faces: records('f').map(resolve), lines: records('l').map(resolve) };
}

const PARSERS = { stl: parseStl, obj: parseObj };

/** In a closed surface whose faces agree, each edge is walked once in each direction. */
function expectWatertight(faces) {
  const edges = faces.flatMap((face) => face.map((corner, k) => [String(corner), String(face[(k + 1) % 3])]));
  const walked = new Set(edges.map(([from, to]) => `${from} ${to}`));
  expect(walked.size).toBe(edges.length);
  expect(edges.filter(([from, to]) => !walked.has(`${to} ${from}`))).toEqual([]);
}

test.each([
  ['stl', SPHERE, 16 * Math.PI, (32 * Math.PI) / 3],
  ['obj', SPHERE, 16 * Math.PI, (32 * Math.PI) / 3],
  [
    'stl',
    '((3 + cos v) cos u, (3 + cos v) sin u, sin v) for u in 0..2pi, v in 0..2pi',
    12 * Math.PI ** 2,
    6 * Math.PI ** 2,
  ],
])('%s of %s is closed and faces outwards', async (format, text, exactArea, exactVolume) => {
  const { faces } = PARSERS[format](await exported(text, format));
  expect(area(faces) / exactArea).toBeCloseTo(1, 3);
  expect(volume(faces) / exactVolume).toBeCloseTo(1, 3);
  expectWatertight(faces);
});

test("STL's normals are unit vectors that agree with its corners", async () => {
  const { faces, normals } = parseStl(await exported(SPHERE, 'stl', even(21)));
  const cosine = (face, i) => dot(normal(face), normals[i]) / Math.hypot(...normal(face));
  expect(greatest(faces, (face, i) => Math.abs(cosine(face, i) - 1))).toBeLessThan(1e-6);
});

test('a graph has the requested grid, faces up, and reads back exactly', async () => {
  const { vertices, faces } = parseObj(await exported('z = x y/3 with surface', 'obj', even(7, 5)));
  expect([vertices.length, faces.length]).toEqual([35, 48]);
  expect(vertices.every(([x, y, z]) => z === (x * y) / 3)).toBe(true);
  expect(floorArea(faces)).toBeCloseTo(64, 9);
});

test('a mesh as drawn keeps its holes and the z range of the view', async () => {
  const text = 'view x -4..4, y -4..4, z 0..2\nz = sqrt(9 - x^2 - y^2) with surface';
  const { faces } = parseStl(await exported(text, 'stl', { kind: 'drawn', viewport: viewport(square(4)) }));
  expect(floorArea(faces) / (4 * Math.PI)).toBeCloseTo(1, 2);
});

test('a space curve is a line for each piece', async () => {
  const { lines } = parseObj(await exported('(t, 2t, 1/t) for t in -2..2', 'obj', even(5)));
  expect(lines).toEqual([
    [
      [-2, -4, -0.5],
      [-1, -2, -1],
    ],
    [
      [1, 2, 1],
      [2, 4, 0.5],
    ],
  ]);
});

test.each([
  ['z = x y', even(9), /flat.*with surface/],
  ['(t, t, t) for t in 0..1', even(9), /as OBJ/],
  ['z = sqrt(-1 - x^2) with surface', even(9), /empty/],
  [SPHERE, even(1), /at least 2/],
  [SPHERE, even(1e5), /2048 by 2048/],
])('the STL of %s is refused', async (text, request, message) => {
  await expect(exported(text, 'stl', request)).rejects.toThrow(message);
});
