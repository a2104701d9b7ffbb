// A lattice is cut into tiles, and each tile is the root of a quadtree that interval bounds prune.
// Bounds are taken one cell beyond a square, so a leaf may sample that far with its simplified formula.
// Budgets are per tile, so a picture does not depend on how many threads share the tiles.

import { ANYTHING } from '../../../core/tape/evaluator.js';
import type { Enclosure } from '../../../core/tape/evaluator.js';
import type { Formula } from './formula.js';
import type { Lattice } from './lattice.js';

/** Cells along the side of a tile, the unit that threads share out, and of a patch, the leaf of its quadtree. */
export const TILE = 128;
export const PATCH = 16;

/** Interval instructions that one tile may spend on its quadtree. Beyond it, every patch is sampled. */
const QUADTREE_WORK = 400_000;

/** A square of cells, by its bottom left node. */
export interface Square {
  readonly i: number;
  readonly j: number;
  readonly size: number;
}

export const tileCount = ({ columns, rows }: Lattice): number =>
  Math.ceil(columns / TILE) * Math.ceil(rows / TILE);

export function tileAt({ columns }: Lattice, index: number): Square {
  const across = Math.ceil(columns / TILE);
  return { i: (index % across) * TILE, j: Math.floor(index / across) * TILE, size: TILE };
}

export function quarters({ i, j, size }: Square): Square[] {
  const half = size / 2;
  return [
    { i, j, size: half },
    { i: i + half, j, size: half },
    { i, j: j + half, size: half },
    { i: i + half, j: j + half, size: half },
  ];
}

export interface Visitor {
  /** Deals with a square if the bounds on it leave nothing to look for, and says whether they did. */
  settle(square: Square, bounds: Enclosure): boolean;
  /** The formula and bounds hold for the patch and one cell all round it. */
  leaf(patch: Square, formula: Formula, bounds: Enclosure): void;
}

/** Walks the quadtree of a tile by the bounds on a formula, simplifying it on the way down if it can be. */
export function descend(lattice: Lattice, tile: Square, whole: Formula, visitor: Visitor): void {
  const deadline = whole.simplified ? Infinity : whole.work + QUADTREE_WORK;
  const visit = (square: Square, formula: Formula): void => {
    const { i, j, size } = square;
    if (i >= lattice.columns || j >= lattice.rows) return;
    const bounds = whole.work < deadline ? formula.enclose(lattice.box(i - 1, j - 1, size + 2)) : ANYTHING;
    if (visitor.settle(square, bounds)) return;
    const simplified = formula.simplified?.() ?? formula;
    if (size === PATCH) visitor.leaf(square, simplified, bounds);
    else for (const quarter of quarters(square)) visit(quarter, simplified);
  };
  visit(tile, whole);
}
