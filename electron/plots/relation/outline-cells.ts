// Turns the coverage of cells into filled polygons, by contouring it at one half. Empty cells frame the
// lattice, so every outline is closed.

import type { Color, Mark } from '../../../core/scene/mark.js';
import { joinChains, simplify } from '../../numerics/contouring/chains.js';
import type { Chain } from '../../numerics/contouring/chains.js';
import { addSegments, cellVertices } from '../../numerics/contouring/marching-squares.js';
import { Lattice } from '../../numerics/formula/lattice.js';
import type { LatticeSpec } from '../../numerics/formula/lattice.js';
import { TILE, tileAt } from '../../numerics/formula/tiles.js';

export interface OutlineArgs {
  readonly spec: LatticeSpec;
  /** A byte a cell, for the tiles that have any. */
  readonly tiles: readonly (Uint8Array | undefined)[];
  /** The bytes that mean a full cell. Without it, each byte is the share of its cell that is covered. */
  readonly kinds?: readonly number[];
  readonly color: Color;
  readonly opacity: number;
}

/** An outline through more than this share of the cells would be slower to paint than a raster, and no truer. */
const INTRICATE = 0.15;
const HALF = 127.5;
/** In cells. */
const TOLERANCE = 0.15;

/** The coverage of the whole lattice, inside a frame of empty cells that closes every outline. */
function assemble(lattice: Lattice, { tiles, kinds }: OutlineArgs): Uint8Array {
  const { columns, rows } = lattice;
  const grid = new Uint8Array((columns + 2) * (rows + 2));
  const coverage = kinds && Uint8Array.from({ length: 256 }, (_, byte) => (kinds.includes(byte) ? 255 : 0));
  tiles.forEach((tile, index) => {
    if (!tile) return;
    const { i, j } = tileAt(lattice, index);
    const cells = coverage ? tile.map((byte) => coverage[byte]) : tile;
    for (let row = 0; row < Math.min(TILE, rows - j); row++) {
      const line = cells.subarray(row * TILE, row * TILE + Math.min(TILE, columns - i));
      grid.set(line, (j + row + 1) * (columns + 2) + i + 1);
    }
  });
  return grid;
}

/** The contour of half coverage, between the centres of the cells; undefined if the outline is too intricate. */
function outline(lattice: Lattice, grid: Uint8Array): Chain[] | undefined {
  const stride = lattice.columns + 2;
  const most = INTRICATE * grid.length + 1000;
  const segments: Chain[] = [];
  const crossing = (from: number, to: number): number =>
    grid[from] < HALF === grid[to] < HALF ? NaN : (HALF - grid[from]) / (grid[to] - grid[from]);
  for (let j = 0; j <= lattice.rows; j++) {
    for (let i = 0, at = j * stride; i <= lattice.columns; i++, at++) {
      const corner = grid[at];
      const differing =
        (corner ^ grid[at + 1]) | (corner ^ grid[at + stride]) | (corner ^ grid[at + stride + 1]);
      if (differing < HALF) continue;
      const above = at + stride;
      const sides = [
        crossing(at, at + 1),
        crossing(at + 1, above + 1),
        crossing(above, above + 1),
        crossing(at, above),
      ];
      addSegments(cellVertices(i - 0.5, j - 0.5, sides), segments);
    }
    if (segments.length > most) return undefined;
  }
  return joinChains(segments).map((ring) => simplify(ring, TOLERANCE));
}

/** Covered cells as polygons or, if those would be too intricate, as a raster. No mark if there are none. */
export function outlineCells(_kernels: object, args: OutlineArgs): Mark[] {
  const { spec, color, opacity } = args;
  const lattice = new Lattice(spec);
  const grid = assemble(lattice, args);
  const rings = outline(lattice, grid);
  if (rings?.length === 0) return [];
  if (rings)
    return [{ kind: 'area', points: lattice.toPoints(rings.map(({ points }) => points)), color, opacity }];
  const { columns, rows } = lattice;
  const cells = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const first = (rows - row) * (columns + 2) + 1;
    for (let i = 0; i < columns; i++) cells[row * columns + i] = grid[first + i] * opacity + 0.5;
  }
  const extent = {
    x: { ...spec.view.x, min: lattice.x(0), max: lattice.x(columns) },
    y: { ...spec.view.y, min: lattice.y(0), max: lattice.y(rows) },
  };
  return [{ kind: 'raster', extent, columns, rows, cells, paint: { kind: 'coverage', color } }];
}
