// Where a column holds more than one wave, lines between samples would alias, so its envelope is filled.
// Columns near a turn are probed at jittered points, and their turns counted. A band claims that the
// curve takes every height in it: where continuity is not proved, bisection must first land in the widest
// gap between the probes. Its top and bottom are samples, so a band never exceeds the true range.

import { UNKNOWN } from '../../../core/interval/registers.js';
import { jitter, middle } from '../sampling/uneven.js';
import type { SampledCurve } from './sampled-curve.js';
import type { Band, Cell, Tracing } from './tracing.js';

/** A column and some samples spread over it. */
interface Probed {
  readonly cell: Cell;
  readonly ts: Float64Array;
  readonly ys: Float64Array;
  readonly pixels: Float64Array;
  turns: number;
}

/** Columns are judged together, so that their samples are many enough to show a real gap. */
const GROUP = 16;
const TRIES = 6;
const HALVINGS = 40;

/** A range of heights, in pixels, that no sample has. */
interface Gap {
  readonly low: number;
  readonly high: number;
}

function widestGap({ yScale }: SampledCurve, columns: Probed[]): Gap {
  const size = columns[0].pixels.length;
  const pixels = new Float64Array(columns.length * size);
  for (let i = 0; i < pixels.length; i++)
    pixels[i] = yScale.clip(columns[Math.floor(i / size)].pixels[i % size]);
  pixels.sort();
  let gap = { low: 0, high: 0 };
  for (let i = 1; i < pixels.length; i++) {
    if (pixels[i] - pixels[i - 1] > gap.high - gap.low) gap = { low: pixels[i - 1], high: pixels[i] };
  }
  return gap;
}

/** Bisects between a point below a gap and one above. It ends inside the gap, or at a jump over it. */
function enters(
  curve: SampledCurve,
  below: number,
  above: number,
  { low, high }: Gap,
  undefinedIsBelow: boolean,
): boolean {
  const centre = (low + high) / 2;
  for (let i = 0; i < HALVINGS; i++) {
    const t = middle(Math.min(below, above), Math.max(below, above));
    const pixel = curve.yScale.pixel(curve.yAt(t));
    if (Math.abs(pixel - centre) < 0.35 * (high - low)) return true;
    if (Number.isNaN(pixel) ? undefinedIsBelow : pixel < centre) below = t;
    else above = t;
  }
  return false;
}

/** Whether the curve leaves a gap empty in columns that have samples on both sides of it. */
function skips(curve: SampledCurve, columns: Probed[], gap: Gap): boolean {
  if (gap.low === gap.high) return true;
  const centre = (gap.low + gap.high) / 2;
  const straddling = columns.filter(
    ({ pixels }) => pixels.some((v) => v < centre) && pixels.some((v) => v > centre),
  );
  const isEntered = ({ ts, pixels }: Probed): boolean => {
    const below = ts.filter((_, k) => pixels[k] < centre);
    const above = ts.filter((_, k) => pixels[k] > centre);
    // A sawtooth or a tangent crosses one way and jumps the other.
    const pairs = [
      [below[0], above[above.length - 1]],
      [below[below.length - 1], above[0]],
    ];
    const sides = pixels.some((v) => Number.isNaN(v)) ? [true, false] : [true];
    return pairs.some(([p, q]) => sides.some((side) => enters(curve, p, q, gap, side)));
  };
  return straddling.length > 0 && !straddling.slice(0, TRIES).some(isEntered);
}

/**
 * The columns of a run in which the curve takes every height between its extremes. A continuous one
 * does; so do a fast tangent and a sawtooth, but a square wave and a secant do not.
 */
function gaplessColumns(curve: SampledCurve, run: Probed[]): Probed[] {
  const gapless = run.filter(({ cell }) => cell.flags === 0);
  const unproved = run.filter(({ cell }) => cell.flags !== 0);
  const groups = Math.ceil(unproved.length / GROUP);
  for (let i = 0; i < groups; i++) {
    const group = unproved.slice((i * unproved.length) / groups, ((i + 1) * unproved.length) / groups);
    const hasGap = (columns: Probed[]): boolean => skips(curve, columns, widestGap(curve, columns));
    // A gap that slopes shows only in a few columns at a time, and so few can mislead once.
    if (!hasGap(group) && !(hasGap(group.slice(0, 3)) && hasGap(group.slice(-3)))) gapless.push(...group);
  }
  return gapless;
}

const MAX_ROUNDS = 32;
const OFFSETS = [-0.8, -0.3, 0.3, 0.8];
const SHRINK = 0.4;

/** A search for the top (`sign` 1) or the bottom (-1) of a column. Heights are pixels times the sign. */
interface ExtremumSearch {
  readonly sign: number;
  readonly from: number;
  readonly to: number;
  /** No height beyond this exists, or matters. */
  readonly ceiling: number;
  t: number;
  y: number;
  height: number;
  radius: number;
}

function startSearches({ curve, enclosure }: Tracing, { cell, ts, ys, pixels }: Probed): ExtremumSearch[] {
  const [from, to] = [curve.t[cell.a], curve.t[cell.b]];
  const proof = cell.errorBound !== undefined && !(cell.flags & UNKNOWN) ? enclosure : undefined;
  proof?.cover(cell.a, cell.b);
  return [1, -1].map((sign) => {
    let best = pixels.findIndex((pixel) => !Number.isNaN(pixel));
    for (let k = best; k < ts.length; k++) if (sign * pixels[k] > sign * pixels[best]) best = k;
    const bound = proof ? (sign > 0 ? proof.v.high : proof.v.low) : sign * Infinity;
    const ceiling = sign * curve.yScale.clip(bound);
    const radius = (2 * (to - from)) / ts.length;
    return { sign, from, to, ceiling, t: ts[best], y: ys[best], height: sign * pixels[best], radius };
  });
}

/**
 * Finds each column's envelope by sampling ever closer around its best sample. While the steps are longer
 * than the wave that is a random search; once they are shorter it closes in on a crest.
 */
function findEnvelopes(tracing: Tracing, columns: Probed[]): Band[] {
  const { curve, tolerance, maxEvaluations } = tracing;
  const searches = columns.map((column) => startSearches(tracing, column));
  let active = searches.flat();
  for (let round = 0; round < MAX_ROUNDS && curve.evaluations < maxEvaluations / 2; round++) {
    active = active.filter(({ height, ceiling }) => height < ceiling - tolerance);
    const ts = new Float64Array(active.length * OFFSETS.length);
    for (let i = 0; i < ts.length; i++) {
      const { t, radius, from, to } = active[Math.floor(i / OFFSETS.length)];
      const offset = OFFSETS[i % OFFSETS.length] + 0.2 * (jitter(i + round) - 0.5);
      ts[i] = Math.min(Math.max(t + offset * radius, from), to);
    }
    const { ys } = curve.evaluate(ts);
    active = active.filter((search, index) => {
      let lowest = search.height;
      for (let i = index * OFFSETS.length; i < (index + 1) * OFFSETS.length; i++) {
        const height = search.sign * curve.yScale.pixel(ys[i]);
        lowest = Math.min(lowest, height);
        if (!(height > search.height)) continue;
        search.t = ts[i];
        search.y = ys[i];
        search.height = height;
      }
      search.radius *= SHRINK;
      return !(search.height - lowest <= 2 * tolerance);
    });
  }
  return searches.map(([top, bottom]) => ({
    top: curve.add(top.t, top.t, top.y),
    bottom: curve.add(bottom.t, bottom.t, bottom.y),
  }));
}

const PROBES = 24;
/** A change of direction counts once the curve has come back this many pixels. */
const HYSTERESIS = 0.5;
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
    } else if (change * direction > 0 || Math.abs(change) > HYSTERESIS) {
      if (change * direction < 0) onTurn(i);
      direction = Math.sign(change);
      extreme = pixels[i];
    }
  }
}

/** The cells near a turn of the first samples. Noise turns all the time, so these hold all of it. */
function roughCells({ curve, columns }: Tracing, cells: Cell[]): Cell[] {
  const rough = new Uint8Array(columns);
  findTurns(curve.v, columns + 1, (i) => rough.fill(1, Math.max(i - 1 - ROUGH_REACH, 0), i + ROUGH_REACH));
  return cells.filter((cell) => rough[cell.column] === 1);
}

function probeColumns({ curve }: Tracing, cells: Cell[]): Probed[] {
  const ts = new Float64Array(cells.length * PROBES);
  cells.forEach(({ a, b }, i) => {
    for (let k = 0; k < PROBES; k++) {
      ts[i * PROBES + k] = curve.t[a] + ((k + jitter(a * PROBES + k)) / PROBES) * (curve.t[b] - curve.t[a]);
    }
  });
  const { ys } = curve.evaluate(ts);
  const pixels = new Float64Array(ys.length);
  for (let i = 0; i < ys.length; i++) pixels[i] = curve.yScale.pixel(ys[i]);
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
  const probes = probeColumns(tracing, roughCells(tracing, cells));
  // A wave of about a column's length can pass one test of straightness by luck.
  for (const { cell, turns } of probes) if (turns > 0) cell.confirmations = 4;
  const runs = denseRuns(probes);
  // Among dense jumps, luck would come too often.
  for (const { cell } of runs.flat()) cell.confirmations = Infinity;
  const dense = runs.flatMap((run) => gaplessColumns(tracing.curve, run));
  findEnvelopes(tracing, dense).forEach((band, i) => tracing.bands.set(dense[i].cell.column, band));
}
