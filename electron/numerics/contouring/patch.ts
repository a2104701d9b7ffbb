import type { Formula } from '../formula/formula.js';
import type { IntervalBox, Lattice } from '../formula/lattice.js';
import { PATCH } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { LOOSE } from './chains.js';
import type { Chain } from './chains.js';
import type { Sample } from './line-searches.js';
import { addSegments, cellVertices } from './marching-squares.js';

// What a cell can be, other than crossed by lines.
/** Solutions lie closer together than the cells. */
export const DENSE = 1;
/** The equation holds throughout. */
export const FLAT = 2;
export const UNDECIDED = 3;
/** The function is finer than the cells, but has no solution there. */
export const CLEARED = 4;

/** Nodes along a side, with one more beyond each end. */
export const SPAN = PATCH + 3;
/** Where a node is in `Patch.values`. */
export const nodeIndex = (i: number, j: number): number => (j + 1) * SPAN + i + 1;

const nodeXs = new Float64Array(SPAN * SPAN);
const nodeYs = new Float64Array(SPAN * SPAN);

/** The samples of one leaf of the quadtree, and what is found there. Positions count from its corner. */
export class Patch {
  readonly values: Float64Array;
  /** One of the kinds above for each cell, row by row, or 0. */
  readonly cells = new Uint8Array(PATCH * PATCH);
  /** Solutions that cross no edge. */
  readonly isolated: Chain[] = [];
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];
  /** For each edge, the first and the last crossing as shares of its length. */
  private readonly crossings = new Array<[number, number] | undefined>(2 * (PATCH + 1) ** 2);

  constructor(
    readonly lattice: Lattice,
    readonly square: Square,
    readonly formula: Formula,
    /** Whether the function is proved defined and continuous here. */
    readonly continuous: boolean,
  ) {
    for (let k = -1; k <= PATCH + 1; k++) {
      this.xs.push(lattice.x(square.i + k));
      this.ys.push(lattice.y(square.j + k));
    }

    for (let j = 0, at = 0; j < SPAN; j++) {
      for (let i = 0; i < SPAN; i++, at++) {
        nodeXs[at] = this.xs[i];
        nodeYs[at] = this.ys[j];
      }
    }
    this.values = formula.valuesAt(nodeXs, nodeYs);
  }

  /** For nodes from -1 to PATCH + 1. */
  value(i: number, j: number): number {
    return this.values[nodeIndex(i, j)];
  }

  x(i: number): number {
    return interpolate(this.xs, i + 1);
  }

  y(j: number): number {
    return interpolate(this.ys, j + 1);
  }

  box(i: number, j: number, width: number, height = width): IntervalBox {
    return { left: this.x(i), right: this.x(i + width), bottom: this.y(j), top: this.y(j + height) };
  }

  /** Node k of a line of the lattice. */
  sample(upward: boolean, line: number, k: number): Sample {
    return upward
      ? { at: this.y(k), value: this.value(line, k) }
      : { at: this.x(k), value: this.value(k, line) };
  }

  corners(i: number, j: number): number[] {
    return [this.value(i, j), this.value(i + 1, j), this.value(i + 1, j + 1), this.value(i, j + 1)];
  }

  /** A cell beyond the patch counts as the nearest one within it. */
  cell(i: number, j: number): number {
    return this.cells[within(j) * PATCH + within(i)];
  }

  fill(i: number, j: number, size: number, kind: number): void {
    for (let row = j; row < j + size; row++) this.cells.fill(kind, row * PATCH + i, row * PATCH + i + size);
  }

  crossingsOn(i: number, j: number, upward: boolean): readonly [number, number] | undefined {
    return this.crossings[edgeIndex(i, j, upward)];
  }

  isCrossed(i: number, j: number, upward: boolean): boolean {
    return this.crossings[edgeIndex(i, j, upward)] !== undefined;
  }

  /** How many of a cell's sides are crossed. */
  crossedSides(i: number, j: number): number {
    const vertical = Number(this.isCrossed(i, j, true)) + Number(this.isCrossed(i + 1, j, true));
    return vertical + Number(this.isCrossed(i, j, false)) + Number(this.isCrossed(i, j + 1, false));
  }

  /** Notes a solution at coordinate `at` of a line, on the edge from node k or the one before. NaN is none. */
  cross(upward: boolean, line: number, k: number, at: number): void {
    const nodes = upward ? this.ys : this.xs;
    if (at < nodes[k + 1]) k--;
    if (k < 0 || k >= PATCH || Number.isNaN(at)) return;
    const share = (at - nodes[k + 1]) / (nodes[k + 2] - nodes[k + 1]) || 0;
    const index = upward ? edgeIndex(line, k, true) : edgeIndex(k, line, false);
    const [first, last] = this.crossings[index] ?? [share, share];
    this.crossings[index] = [Math.min(first, share), Math.max(last, share)];
  }

  /** Notes a solution within a cell. */
  addIsolated(i: number, j: number, x: number, y: number): void {
    const { left, right, bottom, top } = this.box(i, j, 1);
    const points = [
      this.square.i + i + ((x - left) / (right - left) || 0),
      this.square.j + j + ((y - bottom) / (top - bottom) || 0),
    ];
    const known = this.isolated.some(
      (other) => Math.hypot(other.points[0] - points[0], other.points[1] - points[1]) < 0.5,
    );
    const overhangs = points[0] > this.lattice.columns || points[1] > this.lattice.rows;
    if (!known && !overhangs) this.isolated.push({ points, head: LOOSE, tail: LOOSE });
  }

  /** The crossings, joined within each cell, in positions of the whole lattice. A lone one goes to `finish`. */
  segments(finish = (_i: number, _j: number, stub: Chain): Chain => stub): Chain[] {
    const segments: Chain[] = [];
    const { lattice, formula } = this;
    const at = (i: number, j: number): number =>
      formula.valuesAt(Float64Array.of(lattice.x(i)), Float64Array.of(lattice.y(j)))[0];
    // The last patches overhang the lattice.
    const columns = Math.min(PATCH, lattice.columns - this.square.i);
    const rows = Math.min(PATCH, lattice.rows - this.square.j);
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i < columns; i++) {
        if (this.cells[j * PATCH + i] !== 0 || this.crossedSides(i, j) === 0) continue;
        const vertices = cellVertices(this.square.i + i, this.square.j + j, [
          this.crossingsOn(i, j, false),
          this.crossingsOn(i + 1, j, true),
          this.crossingsOn(i, j + 1, false),
          this.crossingsOn(i, j, true),
        ]);
        const [first] = vertices;
        if (vertices.length > 1) addSegments(vertices, segments, { corners: this.corners(i, j), at });
        else segments.push(finish(i, j, { points: [first.i, first.j], head: first.key, tail: LOOSE }));
      }
    }
    return segments;
  }
}

const edgeIndex = (i: number, j: number, upward: boolean): number =>
  2 * (j * (PATCH + 1) + i) + (upward ? 1 : 0);

const within = (k: number): number => Math.min(Math.max(k, 0), PATCH - 1);

function interpolate(nodes: readonly number[], position: number): number {
  const k = Math.floor(position);
  return k === position ? nodes[k] : nodes[k] + (position - k) * (nodes[k + 1] - nodes[k]);
}
