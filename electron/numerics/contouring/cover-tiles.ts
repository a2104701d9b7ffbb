// Finds how much of each cell a region covers. Intervals fill or discard whole squares; in the patches left,
// the cells whose corners disagree are supersampled, or all of them if probes show a pattern finer than the
// cells.

import type { Tape } from '../../../core/tape/tape.js';
import type { Kernel } from '../../native/kernel.js';
import { doShare } from '../../runtime/deal.js';
import type { Share } from '../../runtime/deal.js';
import type { TaskContext } from '../../runtime/task.js';
import { formulaOf } from '../formula/formula.js';
import type { Formula } from '../formula/formula.js';
import { Lattice } from '../formula/lattice.js';
import type { LatticeSpec } from '../formula/lattice.js';
import { descend, PATCH, TILE, tileAt, tileCount } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { R2_X, R2_Y, r2Start } from '../sampling/low-discrepancy.js';

export interface CoverArgs {
  readonly spec: LatticeSpec;
  /** In place of the kernel, which gives 1 inside the region and 0 outside. */
  readonly tape?: Tape;
  readonly share: Share;
}

const SAMPLES = 8;
const NODES = PATCH + 1;
/** This many probes that contradict all four corners of their cells show a pattern finer than the cells. */
const FINE_PATTERN = 4;

/** Each sample has an eighth of the cell's width and height to itself, which makes clean edges. */
const EVEN_X = Float64Array.from({ length: SAMPLES }, (_, k) => (k + 0.5) / SAMPLES);
const EVEN_Y = Float64Array.from({ length: SAMPLES }, (_, k) => (((3 * k + 1) % SAMPLES) + 0.5) / SAMPLES);

/** Cells go by their numbers, row by row. One in four gets a probe. */
const PROBED_CELLS = Array.from({ length: PATCH * PATCH }, (_, cell) => cell).filter(
  (cell) => cell % 2 === 0 && cell % (2 * PATCH) < PATCH,
);

/** Samples one patch. */
class Cover {
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  constructor(
    lattice: Lattice,
    private readonly square: Square,
    private readonly inside: Formula,
  ) {
    for (let k = 0; k < NODES; k++) {
      this.xs.push(lattice.x(square.i + k));
      this.ys.push(lattice.y(square.j + k));
    }
  }

  /** For each cell, how many of its four corners are inside. */
  corners(): Uint8Array {
    const xs = new Float64Array(NODES * NODES);
    const ys = new Float64Array(NODES * NODES);
    for (let at = 0; at < xs.length; at++) {
      xs[at] = this.xs[at % NODES];
      ys[at] = this.ys[(at / NODES) | 0];
    }
    const values = this.inside.valuesAt(xs, ys);
    const counts = new Uint8Array(PATCH * PATCH);
    for (let cell = 0; cell < counts.length; cell++) {
      const at = cell + ((cell / PATCH) | 0);
      counts[cell] = values[at] + values[at + 1] + values[at + NODES] + values[at + NODES + 1];
    }
    return counts;
  }

  /** For each of these cells, how many of `count` samples are inside. */
  sample(cells: readonly number[], count: number, scattered: boolean): number[] {
    if (cells.length === 0) return [];
    const xs = new Float64Array(cells.length * count);
    const ys = new Float64Array(cells.length * count);
    const us = scattered ? R2_X : EVEN_X;
    const vs = scattered ? R2_Y : EVEN_Y;
    for (let m = 0, at = 0; m < cells.length; m++) {
      const i = cells[m] % PATCH;
      const j = (cells[m] / PATCH) | 0;
      const start = scattered ? r2Start(this.square.i + i, this.square.j + j) : 0;
      for (let k = start; k < start + count; k++, at++) {
        xs[at] = this.xs[i] + us[k] * (this.xs[i + 1] - this.xs[i]);
        ys[at] = this.ys[j] + vs[k] * (this.ys[j + 1] - this.ys[j]);
      }
    }
    const values = this.inside.valuesAt(xs, ys);
    const hits = cells.map(() => 0);
    for (let at = 0; at < values.length; at++) hits[(at / count) | 0] += values[at] | 0;
    return hits;
  }
}

/** Writes the share of each cell of a patch that is inside, from 0 to 255, into its tile from `corner` on. */
function coverPatch(cover: Cover, tile: Uint8Array, corner: number): void {
  const corners = cover.corners();
  const contradictions = cover
    .sample(PROBED_CELLS, 1, true)
    .filter((hit, k) => corners[PROBED_CELLS[k]] === 4 - 4 * hit);
  const fine = contradictions.length >= FINE_PATTERN;
  const mixed: number[] = [];
  const placeOf = (cell: number): number => corner + ((cell / PATCH) | 0) * TILE + (cell % PATCH);
  for (let cell = 0; cell < corners.length; cell++) {
    if (fine || corners[cell] % 4 !== 0) mixed.push(cell);
    else if (corners[cell] === 4) tile[placeOf(cell)] = 255;
  }
  const hits = cover.sample(mixed, SAMPLES, fine);
  for (let m = 0; m < mixed.length; m++) tile[placeOf(mixed[m])] = (255 * hits[m]) / SAMPLES + 0.5;
}

/** For each tile that a region reaches, how much of each cell it covers, row by row from the bottom. */
export function coverTiles(
  kernels: { readonly inside?: Kernel },
  { spec, tape, share }: CoverArgs,
  { check, scalar }: TaskContext,
): (Uint8Array | undefined)[] {
  const lattice = new Lattice(spec);
  const formula = formulaOf(kernels.inside, tape, scalar);
  return doShare(share, tileCount(lattice), (index) => {
    const tile = tileAt(lattice, index);
    let cells: Uint8Array | undefined;
    const cornerOf = ({ i, j }: Square): number => (j - tile.j) * TILE + i - tile.i;
    descend(lattice, tile, formula, {
      settle(square, { lo, hi }) {
        for (let row = 0, at = cornerOf(square); lo === 1 && row < square.size; row++, at += TILE) {
          (cells ??= new Uint8Array(TILE * TILE)).fill(255, at, at + square.size);
        }
        return lo === hi;
      },
      leaf(square, inside) {
        check();
        cells ??= new Uint8Array(TILE * TILE);
        coverPatch(new Cover(lattice, square, inside), cells, cornerOf(square));
      },
    });
    return cells;
  });
}
