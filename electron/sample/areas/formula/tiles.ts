import type { Lattice } from '../lattice.js';
import { ANYTHING } from './formula.js';
import type { Enclosure, Formula } from './formula.js';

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
  /** The formulas and bounds hold for the patch and one cell all round it. */
  leaf(patch: Square, formulas: readonly Formula[], bounds: Enclosure): void;
}

/** Walks the quadtree of a tile by the bounds on the first formula, narrowing all of them on the way down. */
export function descend(
  lattice: Lattice,
  tile: Square,
  formulas: readonly Formula[],
  visitor: Visitor,
): void {
  let work = 0;
  const visit = (square: Square, [first, ...others]: readonly Formula[]): void => {
    const { i, j, size } = square;
    if (i >= lattice.columns || j >= lattice.rows) return;
    const box = lattice.box(i - 1, j - 1, size + 2);
    const before = first.work;
    const bounds = first.interpreted || work < QUADTREE_WORK ? first.enclose(box) : ANYTHING;
    work += first.work - before;
    if (visitor.settle(square, bounds)) return;
    for (const other of others) if (other.interpreted) other.enclose(box);
    const narrowed = [first, ...others].map((formula) => formula.narrowed());
    if (size === PATCH) visitor.leaf(square, narrowed, bounds);
    else for (const quarter of quarters(square)) visit(quarter, narrowed);
  };
  visit(tile, formulas);
}
