// Marching squares, a cell at a time: the crossings on a cell's sides become vertices, and the vertices are
// paired into segments. How crossings are found is the caller's affair, so a side may have two and a cell an
// odd number, as beside a pole.
//
// - Sides, corners and vertices all run anticlockwise from the bottom left.
// - A vertex's key depends on its edge alone, so `joinChains` joins the segments of any cells and tiles.

import { edgeId } from '../formula/lattice.js';
import { LOOSE } from './chains.js';
import type { Chain } from './chains.js';

/** Where an edge is crossed, as shares of its length: once, or first and last. NaN is nowhere too. */
export type Crossings = number | readonly [number, number] | undefined;

/** Where a line passes the border of a cell. */
export interface CellVertex {
  readonly i: number;
  readonly j: number;
  readonly key: number;
  readonly side: number;
}

/** The function whose zeros are joined: at a cell's corners, and at any position of the lattice. */
export interface CellValues {
  readonly corners: readonly number[];
  readonly at: (i: number, j: number) => number;
}

type Pair = [CellVertex, CellVertex];

/** Crossings closer than this share of an edge are one. */
const SAME_CROSSING = 0.02;

function vertexOf(i: number, j: number, side: number, share: number, slot: number): CellVertex {
  const upward = side % 2 === 1;
  const column = side === 1 ? i + 1 : i;
  const row = side === 2 ? j + 1 : j;
  const key = 2 * edgeId(column, row, upward) + slot;
  return { i: upward ? column : column + share, j: upward ? row + share : row, key, side };
}

/** Of the cell whose bottom left corner is at (i, j), given the crossings on its four sides. */
export function cellVertices(i: number, j: number, sides: readonly Crossings[]): CellVertex[] {
  const vertices: CellVertex[] = [];
  for (let side = 0; side < 4; side++) {
    const crossings = sides[side];
    if (typeof crossings === 'number') {
      if (crossings >= 0) vertices.push(vertexOf(i, j, side, crossings, 0));
    } else if (crossings) {
      const [first, last] = crossings;
      if (last - first < SAME_CROSSING) vertices.push(vertexOf(i, j, side, (first + last) / 2, 0));
      else if (side < 2) vertices.push(vertexOf(i, j, side, first, 0), vertexOf(i, j, side, last, 1));
      else vertices.push(vertexOf(i, j, side, last, 1), vertexOf(i, j, side, first, 0));
    }
  }
  return vertices;
}

const segment = (p: CellVertex, q: CellVertex): Chain => ({
  points: [p.i, p.j, q.i, q.j],
  head: p.key,
  tail: q.key,
});

/** Two vertices on one side are more likely two lines than one that turns back. */
const cost = (p: CellVertex, q: CellVertex): number =>
  p.side === q.side ? 4 : Math.hypot(p.i - q.i, p.j - q.j);

/** Neighbours two by two, round the cell from `first`; with an odd count, one is left over. */
function pairsFrom(vertices: readonly CellVertex[], first: number): Pair[] {
  const at = (k: number): CellVertex => vertices[(first + k) % vertices.length];
  return Array.from({ length: vertices.length >> 1 }, (_, k) => [at(2 * k), at(2 * k + 1)]);
}

/** One vertex on each side, between corners of alternate signs: the value where the two chords meet decides. */
function saddlePairs(vertices: readonly CellVertex[], { corners, at }: CellValues): Pair[] | undefined {
  const signs = corners.map(Math.sign);
  if (vertices.length !== 4 || vertices.some(({ side }, k) => side !== k || signs[k] !== -signs[(k + 1) % 4]))
    return undefined;
  const [bottom, right, top, left] = vertices;
  const [lean, rise] = [top.i - bottom.i, right.j - left.j];
  const across = (bottom.i - left.i + lean * (left.j - bottom.j)) / (1 - lean * rise);
  const value = at(left.i + across, left.j + across * rise);
  if (Math.abs(value) > 0.1 * Math.min(...corners.map(Math.abs)))
    return pairsFrom(vertices, Math.sign(value) === signs[0] ? 0 : 1);
  return [
    [bottom, top],
    [right, left],
  ];
}

function shortestPairs(vertices: readonly CellVertex[]): Pair[] {
  const total = (pairs: Pair[]): number => pairs.reduce((sum, [p, q]) => sum + cost(p, q), 0);
  return vertices
    .map((_, first) => pairsFrom(vertices, first))
    .reduce((a, b) => (total(b) < total(a) ? b : a));
}

/** Adds the segments between a cell's two or more vertices. Without `values` to go by, they pair in order. */
export function addSegments(vertices: readonly CellVertex[], segments: Chain[], values?: CellValues): void {
  if (vertices.length === 2) {
    segments.push(segment(vertices[0], vertices[1]));
    return;
  }
  const pairs = values ? (saddlePairs(vertices, values) ?? shortestPairs(vertices)) : pairsFrom(vertices, 0);
  for (const [p, q] of pairs) segments.push(segment(p, q));
  const spare = vertices.find((vertex) => !pairs.some((pair) => pair.includes(vertex)));
  if (!spare) return;
  const nearest = vertices.reduce((p, q) => (cost(spare, q) < cost(spare, p) ? q : p));
  segments.push(segment(spare, { ...nearest, key: LOOSE }));
}
