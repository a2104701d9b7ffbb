import type { TaskContext } from '../../../engine/task.js';
import type { Kernel } from '../../../native/kernel.js';
import type { Formula } from '../formula/formula.js';
import { formulaOf } from '../formula/formula-of.js';
import type { Tape } from '../formula/tape.js';
import { descend, PATCH, TILE, tileAt, tileCount } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { Lattice } from '../lattice.js';
import type { LatticeSpec } from '../lattice.js';
import { doShare } from '../plane.js';
import type { Share } from '../plane.js';
import { SCATTER_X, SCATTER_Y, scatterStart } from '../scatter.js';

export interface CoverArgs {
  readonly spec: LatticeSpec;
  /** In place of the kernel, which gives 1 inside the region and 0 outside. */
  readonly tape?: Tape;
  readonly share: Share;
}

const SAMPLES = 16;
const NODES = PATCH + 1;
/** This many probes that contradict all four corners of their cells show a pattern finer than the cells. */
const FINE_PATTERN = 4;

/** Each sample has a sixteenth of the cell's width and height to itself, which makes clean edges. */
const EVEN_X = Float64Array.from({ length: SAMPLES }, (_, k) => (k + 0.5) / SAMPLES);
const EVEN_Y = Float64Array.from({ length: SAMPLES }, (_, k) => (((5 * k + 2) % SAMPLES) + 0.5) / SAMPLES);

/** The share of each cell of a patch that is inside, from 0 to 255. */
function coverPatch(lattice: Lattice, { i: left, j: bottom }: Square, inside: Formula): Uint8Array {
  const nodeX = Array.from({ length: NODES }, (_, k) => lattice.x(left + k));
  const nodeY = Array.from({ length: NODES }, (_, k) => lattice.y(bottom + k));
  let xs = new Float64Array(NODES * NODES + (PATCH * PATCH) / 4);
  let ys = new Float64Array(xs.length);
  let count = 0;
  const place = (i: number, j: number, u: number, v: number): void => {
    xs[count] = nodeX[i] + u * (nodeX[i + 1] - nodeX[i]);
    ys[count++] = nodeY[j] + v * (nodeY[j + 1] - nodeY[j]);
  };
  for (let j = 0; j < NODES; j++) {
    for (let i = 0; i < NODES; i++) {
      xs[count] = nodeX[i];
      ys[count++] = nodeY[j];
    }
  }
  for (let j = 0; j < PATCH; j += 2) {
    for (let i = 0; i < PATCH; i += 2) {
      const k = scatterStart(left + i, bottom + j);
      place(i, j, SCATTER_X[k], SCATTER_Y[k]);
    }
  }
  const values = inside.valuesAt(xs, ys);

  const cells = new Uint8Array(PATCH * PATCH);
  let mixed: number[] = [];
  let contradictions = 0;
  for (let j = 0, probe = NODES * NODES; j < PATCH; j++) {
    for (let i = 0; i < PATCH; i++) {
      const at = j * NODES + i;
      const corners = values[at] + values[at + 1] + values[at + NODES] + values[at + NODES + 1];
      const probed = (i | j) & 1 ? values[at] : values[probe++];
      if (corners % 4 !== 0) mixed.push(j * PATCH + i);
      else if (probed !== values[at]) contradictions++;
      if (corners === 4) cells[j * PATCH + i] = 255;
    }
  }
  const fine = contradictions >= FINE_PATTERN;
  if (fine) mixed = [...cells.keys()];
  if (mixed.length === 0) return cells;

  [xs, ys, count] = [new Float64Array(mixed.length * SAMPLES), new Float64Array(mixed.length * SAMPLES), 0];
  const [us, vs] = fine ? [SCATTER_X, SCATTER_Y] : [EVEN_X, EVEN_Y];
  for (const cell of mixed) {
    const i = cell % PATCH;
    const j = (cell - i) / PATCH;
    const start = fine ? scatterStart(left + i, bottom + j) : 0;
    for (let k = start; k < start + SAMPLES; k++) place(i, j, us[k], vs[k]);
  }
  const samples = inside.valuesAt(xs, ys);
  mixed.forEach((cell, m) => {
    let sum = 0;
    for (let k = m * SAMPLES; k < (m + 1) * SAMPLES; k++) sum += samples[k];
    cells[cell] = (255 * sum) / SAMPLES + 0.5;
  });
  return cells;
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
    const rowOf = ({ i, j, size }: Square, row: number): Uint8Array => {
      const start = (j - tile.j + row) * TILE + i - tile.i;
      return (cells ??= new Uint8Array(TILE * TILE)).subarray(start, start + size);
    };
    descend(lattice, tile, formula, {
      settle(square, { lo, hi }) {
        for (let row = 0; lo === 1 && row < square.size; row++) rowOf(square, row).fill(255);
        return lo === hi;
      },
      leaf(square, inside) {
        check();
        const covered = coverPatch(lattice, square, inside);
        for (let row = 0; row < PATCH; row++)
          rowOf(square, row).set(covered.subarray(row * PATCH, (row + 1) * PATCH));
      },
    });
    return cells;
  });
}
