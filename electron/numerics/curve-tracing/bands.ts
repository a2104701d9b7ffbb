import { jitter } from '../sampling/uneven.js';
import type { Cell, Tracing } from './cell.js';
import { climb } from './climb.js';
import { keepSolid } from './solid.js';
import type { Probed } from './solid.js';

const PROBES = 24;
/** A change of direction counts once the curve has come back this many pixels. */
const SWING = 0.5;
/** How many columns to each side of a turn may hide more turns. */
const ROUGH_REACH = 4;

/** Calls `onTurn` wherever a run of pixels changes direction, or passes in or out of its domain. */
function findTurns(pixels: ArrayLike<number>, count: number, onTurn: (index: number) => void): void {
  let direction = 0;
  let extreme = pixels[0];
  for (let i = 1; i < count; i++) {
    const change = pixels[i] - extreme;
    if (Number.isNaN(change)) {
      if (Number.isNaN(pixels[i]) !== Number.isNaN(extreme)) onTurn(i);
      extreme = pixels[i];
      direction = 0;
    } else if (change * direction > 0 || Math.abs(change) > SWING) {
      if (change * direction < 0) onTurn(i);
      direction = Math.sign(change);
      extreme = pixels[i];
    }
  }
}

/** The cells near a turn of the first samples. Noise turns all the time, so these hold all of it. */
function roughCells({ trail, columns }: Tracing, cells: Cell[]): Cell[] {
  const rough = new Uint8Array(columns);
  findTurns(trail.v, columns + 1, (i) => rough.fill(1, Math.max(i - 1 - ROUGH_REACH, 0), i + ROUGH_REACH));
  return cells.filter((cell) => rough[cell.column] === 1);
}

function probe({ trail }: Tracing, cells: Cell[]): Probed[] {
  const ts = new Float64Array(cells.length * PROBES);
  cells.forEach(({ a, b }, i) => {
    for (let k = 0; k < PROBES; k++) {
      ts[i * PROBES + k] = trail.t[a] + ((k + jitter(a * PROBES + k)) / PROBES) * (trail.t[b] - trail.t[a]);
    }
  });
  const { ys } = trail.evaluate(ts);
  const pixels = new Float64Array(ys.length);
  for (let i = 0; i < ys.length; i++) pixels[i] = trail.up.pixel(ys[i]);
  return cells.map((cell, i) => {
    const [from, to] = [i * PROBES, (i + 1) * PROBES];
    const probed = {
      cell,
      ts: ts.subarray(from, to),
      ys: ys.subarray(from, to),
      pixels: pixels.subarray(from, to),
      turns: 0,
    };
    findTurns(probed.pixels, PROBES, () => probed.turns++);
    return probed;
  });
}

/** Runs of columns that each hold a crest and a trough, and somewhere more than that. */
function denseRuns(probes: Probed[]): Probed[][] {
  const runs: Probed[][] = [];
  let last = -2;
  for (const probed of probes.filter(({ turns }) => turns >= 2)) {
    if (probed.cell.column > last + 1) runs.push([]);
    runs[runs.length - 1].push(probed);
    last = probed.cell.column;
  }
  return runs.filter((run) => run.some(({ turns }) => turns >= 4));
}

/** Makes bands of the columns in which an explicit curve goes up and down more than once. */
export function findBands(tracing: Tracing, cells: Cell[]): void {
  const probes = probe(tracing, roughCells(tracing, cells));
  // A wave of about a column's length can pass one test of straightness by luck.
  for (const { cell, turns } of probes) if (turns > 0) cell.patience = 4;
  const runs = denseRuns(probes);
  // Among dense jumps, luck would come too often.
  for (const { cell } of runs.flat()) cell.patience = Infinity;
  const dense = runs.flatMap((run) => keepSolid(tracing.trail, run));
  climb(tracing, dense).forEach((band, i) => tracing.bands.set(dense[i].cell.column, band));
}
