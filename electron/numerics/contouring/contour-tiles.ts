// Contours a function at many levels from one grid of samples. Each crossing is found by a root search on
// its edge, not by interpolation, so a pole or a jump gives no line. Blocks that the grid does not resolve
// are left bare.

import { bisectLeft, bisectRight } from 'd3-array';
import { evaluateGrid, evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { doShare } from '../../runtime/deal.js';
import type { Share } from '../../runtime/deal.js';
import { edgeId, Lattice } from '../formula/lattice.js';
import type { LatticeSpec } from '../formula/lattice.js';
import { tileAt, tileCount } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { R2_X, R2_Y, r2Start } from '../sampling/low-discrepancy.js';
import { joinChains, simplify } from './chains.js';
import type { Chain } from './chains.js';
import { axisLine, findRoot, SearchBatch } from './line-searches.js';
import type { Search } from './line-searches.js';
import { addSegments, cellVertices } from './marching-squares.js';

type Kernels = Readonly<Record<'grid' | 'points', Kernel>>;

export interface ContourArgs {
  readonly spec: LatticeSpec;
  /** Rising. */
  readonly levels: readonly number[];
  readonly share: Share;
}

/** Cells along the side of a block, which is contoured or left bare as a whole. */
const BLOCK = 8;
/** A block is left bare if this share of its probes lie far from the mean of their cells' corners. */
const ALIASED = 0.35;
/** In cells. */
const TOLERANCE = 0.02;

interface Samples {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly values: Float64Array;
}

function cornersOf({ xs, values }: Samples, i: number, j: number): number[] {
  const at = j * xs.length + i;
  return [values[at], values[at + 1], values[at + xs.length + 1], values[at + xs.length]];
}

/**
 * The cells that levels pass through, but for blocks where the function is finer than the cells: there,
 * lines would be invented. A scattered probe in each cell shows what its corners miss.
 */
function cellsToContour(
  { points }: Kernels,
  tile: Square,
  samples: Samples,
  levels: readonly number[],
): number[][] {
  const { xs, ys } = samples;
  const [columns, rows] = [xs.length - 1, ys.length - 1];
  const [px, py] = [new Float64Array(columns * rows), new Float64Array(columns * rows)];
  for (let j = 0, at = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++, at++) {
      const k = r2Start(tile.i + i, tile.j + j);
      px[at] = xs[i] + (0.3 + 0.4 * R2_X[k]) * (xs[i + 1] - xs[i]);
      py[at] = ys[j] + (0.3 + 0.4 * R2_Y[k]) * (ys[j + 1] - ys[j]);
    }
  }

  const [probes] = evaluatePoints(points, [px, py]);
  const noticeable = 0.02 * (levels.length > 1 ? levels[1] - levels[0] : 0);
  const cells: number[][] = [];
  for (let bottom = 0; bottom < rows; bottom += BLOCK) {
    for (let left = 0; left < columns; left += BLOCK) {
      const passed: number[][] = [];
      let misfits = 0;
      for (let j = bottom; j < Math.min(bottom + BLOCK, rows); j++) {
        for (let i = left; i < Math.min(left + BLOCK, columns); i++) {
          const [a, b, c, d] = cornersOf(samples, i, j);
          const [min, max] = [Math.min(a, b, c, d), Math.max(a, b, c, d)];
          const miss = Math.abs(probes[j * columns + i] - (a + b + c + d) / 4);
          if (miss > 0.3 * (max - min) + noticeable) misfits++;
          if (bisectRight(levels, min) < bisectLeft(levels, max)) passed.push([i, j]);
        }
      }
      const probed = Math.min(BLOCK, rows - bottom) * Math.min(BLOCK, columns - left);
      if (misfits < ALIASED * probed) cells.push(...passed);
    }
  }
  return cells;
}

function contourTile(kernels: Kernels, lattice: Lattice, tile: Square, levels: readonly number[]): Chain[][] {
  const nodes = (cells: number): ArrayLike<unknown> => ({ length: Math.min(tile.size, cells) + 1 });
  const xs = Float64Array.from(nodes(lattice.columns - tile.i), (_, k) => lattice.x(tile.i + k));
  const ys = Float64Array.from(nodes(lattice.rows - tile.j), (_, k) => lattice.y(tile.j + k));
  const [values] = evaluateGrid(kernels.grid, xs, ys);
  const samples = { xs, ys, values };

  /** For each edge searched, where each level crosses it, as a share of its length. */
  const crossings = new Map<number, number[]>();
  const batch = new SearchBatch();
  const searchEdge = (i: number, j: number, upward: boolean): number[] => {
    const id = edgeId(i, j, upward);
    const shares = crossings.get(id) ?? [];
    if (crossings.has(id)) return shares;
    crossings.set(id, shares);
    const at = j * xs.length + i;
    const from = { at: upward ? ys[j] : xs[i], value: values[at] };
    const to = { at: upward ? ys[j + 1] : xs[i + 1], value: values[at + (upward ? xs.length : 1)] };
    function* search(level: number): Search {
      shares[level] = ((yield* findRoot(from, to, false, levels[level])) - from.at) / (to.at - from.at);
    }
    // A level that a node has exactly is that of a terrace, whose edge is a jump or a crease.
    const end = bisectLeft(levels, Math.max(from.value, to.value));
    for (let level = bisectRight(levels, Math.min(from.value, to.value)); level < end; level++) {
      batch.add(axisLine(upward, upward ? xs[i] : ys[j]), search(level));
    }
    return shares;
  };
  const cells = cellsToContour(kernels, tile, samples, levels).map(([i, j]) => ({
    i,
    j,
    sides: [
      searchEdge(i, j, false),
      searchEdge(i + 1, j, true),
      searchEdge(i, j + 1, false),
      searchEdge(i, j, true),
    ],
  }));
  const valuesAt = (px: Float64Array, py: Float64Array): Float64Array =>
    evaluatePoints(kernels.points, [px, py])[0];
  batch.run(valuesAt);

  const segments = levels.map((): Chain[] => []);
  for (const { i, j, sides } of cells) {
    levels.forEach((value, level) => {
      const vertices = cellVertices(
        tile.i + i,
        tile.j + j,
        sides.map((shares) => shares[level]),
      );
      if (vertices.length !== 2 && vertices.length !== 4) return;
      addSegments(vertices, segments[level], {
        corners: cornersOf(samples, i, j).map((corner) => corner - value),
        at: (u, v) => valuesAt(Float64Array.of(lattice.x(u)), Float64Array.of(lattice.y(v)))[0] - value,
      });
    });
  }
  return segments.map((level) => joinChains(level).map((chain) => simplify(chain, TOLERANCE)));
}

/** For each tile, the lines of each level. */
export function contourTiles(kernels: Kernels, { spec, levels, share }: ContourArgs): Chain[][][] {
  const lattice = new Lattice(spec);
  return doShare(share, tileCount(lattice), (index) =>
    contourTile(kernels, lattice, tileAt(lattice, index), levels),
  );
}
