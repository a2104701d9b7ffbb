import { BROKEN, UNKNOWN } from '../../../core/interval/registers.js';
import { douglasPeucker } from '../../../core/scene/polyline.js';
import { UNDECIDED } from './sampled-curve.js';
import type { SampledCurve } from './sampled-curve.js';
import { piecesOf } from './tracing.js';
import type { Tracing } from './tracing.js';

/** Cells to a pixel. */
const RESOLUTION = 2;

/** Remembers where a path has been, so that going over the same ground again adds nothing to the result. */
class CoverageMask {
  private readonly rows: number;
  private readonly cells: Uint8Array;

  constructor(private readonly curve: SampledCurve) {
    const count = ({ first, last }: SampledCurve['yScale']): number =>
      Math.ceil((last - first) * RESOLUTION) + 1;
    this.rows = count(curve.yScale);
    this.cells = new Uint8Array(count(curve.xScale) * this.rows);
  }

  /** Covers the line between two samples, and returns whether any of it was new. */
  add(a: number, b: number): boolean {
    const { curve, cells, rows } = this;
    const { u, v, xScale, yScale } = curve;
    if (curve.allHidden(a, a, b)) return false;
    const upright = Math.abs(u[b] - u[a]) < 1;
    if (!upright && !(curve.isVisible(a) && curve.isVisible(b))) return true;
    const column = (xScale.clip(u[a]) - xScale.first) * RESOLUTION;
    const row = (yScale.clip(v[a]) - yScale.first) * RESOLUTION;
    const width = (xScale.clip(u[b]) - xScale.first) * RESOLUTION - column;
    const height = (yScale.clip(v[b]) - yScale.first) * RESOLUTION - row;
    const steps = Math.ceil(Math.max(Math.abs(width), Math.abs(height), 1));
    let fresh = false;
    for (let i = 0; i <= steps; i++) {
      const cell = Math.floor(column + (width * i) / steps) * rows + Math.floor(row + (height * i) / steps);
      fresh ||= cells[cell] === 0;
      cells[cell] = 1;
    }
    return fresh;
  }

  /** The stretches of a line that cover something new. */
  uncovered(samples: readonly number[]): number[][] {
    const stretches: number[][] = [];
    let open: number[] | undefined;
    for (let i = 1; i < samples.length; i++) {
      if (!this.add(samples[i - 1], samples[i])) open = undefined;
      else if (open) open.push(samples[i]);
      else stretches.push((open = [samples[i - 1], samples[i]]));
    }
    return stretches;
  }
}

/** What a tracing draws. Each array holds x, y, x, y, …, and a pair of NaN ends a piece. */
export interface Outline {
  readonly lines: Float64Array;
  /** Polygons that dense oscillation fills. */
  readonly bands: Float64Array;
  /** Points at which the path is defined, or has this value, in isolation. */
  readonly dots: Float64Array;
  /** Samples that could be neither joined to their neighbours nor parted from them. */
  readonly loosePoints: Float64Array;
  /** Polygons around the undecided parts of an explicit curve. */
  readonly uncertainAreas: Float64Array;
  readonly uncertain: boolean;
  /** Whether the path has interval rules, but is too costly for them to look between all its samples. */
  readonly unchecked: boolean;
}

const MAX_LOOSE_POINTS = 8000;
/** With more points than this, those that cover nothing new are left out. */
const MANY_POINTS = 20_000;
const MAX_CHECKED_DOTS = 16;
/** A column is uncertain when this share of it is undecided. A located jump takes far less. */
const UNCERTAIN_SHARE = 0.25;
/** A piece smaller than this many pixels is a point. */
const POINT_SIZE = 0.01;

/** No line is longer than this many samples, so that simplifying takes linear time. */
const LONGEST_CHORD = 32;

/** Leaves out the samples within `tolerance` pixels of the line without them. */
function simplify(curve: SampledCurve, samples: number[], tolerance: number): number[] {
  const offChord = (a: number, m: number, b: number): number =>
    curve.offChord(samples[a], samples[m], samples[b]);
  return douglasPeucker(samples.length, offChord, tolerance, LONGEST_CHORD).map((i) => samples[i]);
}

function coordinates([xs, ys]: number[][], pieces: readonly (readonly number[])[]): Float64Array {
  const count = pieces.reduce((sum, piece) => sum + piece.length + 1, 0);
  const points = new Float64Array(2 * Math.max(count - 1, 0)).fill(NaN);
  let at = 0;
  for (const piece of pieces) {
    for (const sample of piece) {
      points[at++] = xs[sample];
      points[at++] = ys[sample];
    }
    at += 2;
  }
  return points;
}

/** Groups columns into runs of consecutive ones. */
function runsOf(columns: Iterable<number>): number[][] {
  const runs: number[][] = [];
  let last = -2;
  for (const column of Int32Array.from(columns).sort()) {
    if (column > last + 1) runs.push([]);
    runs[runs.length - 1].push((last = column));
  }
  return runs;
}

function bandPolygons({ curve, bands, tolerance }: Tracing): number[][] {
  return runsOf(bands.keys()).flatMap((run) => {
    const [first, last] = [[run[0]], [run[run.length - 1] + 1]].map((end) =>
      end.filter((i) => curve.isDefined(i)),
    );
    const [top, bottom] = (['top', 'bottom'] as const).map((side) =>
      simplify(
        curve,
        run.map((column) => bands.get(column)?.[side] ?? column),
        tolerance,
      ),
    );
    const polygon = [...first, ...top, ...last, ...bottom.reverse()];
    return [[...polygon, polygon[0]]];
  });
}

/** For each column that is largely undecided, the lowest and highest pixels of that part. */
function uncertainColumns({ curve, columns, bands }: Tracing): Map<number, [number, number]> {
  const { t, v, next, link } = curve;
  const found = new Map<number, [number, number]>();
  if (!link.includes(UNDECIDED)) return found;
  for (let column = 0; column < columns; column++) {
    let [undecided, bottom, top] = [0, Infinity, -Infinity];
    for (let a = column; a !== column + 1 && !bands.has(column); a = next[a]) {
      if (link[a] !== UNDECIDED) continue;
      undecided += t[next[a]] - t[a];
      for (const pixel of [v[a], v[next[a]]]) {
        if (pixel < bottom) bottom = pixel;
        if (pixel > top) top = pixel;
      }
    }
    if (undecided > UNCERTAIN_SHARE * (t[column + 1] - t[column])) found.set(column, [bottom, top]);
  }
  return found;
}

function uncertainPolygons(curve: SampledCurve, uncertain: Map<number, [number, number]>): number[][] {
  const { t, yScale } = curve;
  return runsOf(uncertain.keys()).map((run) => {
    const [bottom, top] = [0, 1].map((side) =>
      run.flatMap((column) => {
        const y = yScale.value(yScale.clip(uncertain.get(column)?.[side] ?? 0) + side - 0.5);
        return [column, column + 1].map((end) => curve.add(t[end], t[end], y));
      }),
    );
    return [...simplify(curve, top, 0.25), ...simplify(curve, bottom, 0.25).reverse()];
  });
}

/** Leaves out points such as (1 + x)^(1/x) at 0, which owe their value to a division by zero. */
function trueDots({ enclosure }: Tracing, dots: number[]): number[] {
  return dots.filter((dot, i) => {
    if (!enclosure || i >= MAX_CHECKED_DOTS) return true;
    enclosure.cover(dot, dot);
    return (enclosure.flags & (BROKEN | UNKNOWN)) !== BROKEN;
  });
}

/** With `turned`, x and y change places. */
export function outlineOf(tracing: Tracing, turned: boolean): Outline {
  const { curve, tolerance } = tracing;
  const uncertain = uncertainColumns(tracing);
  let lines: number[][] = [];
  const dots: number[] = [];
  let loosePoints: number[] = [];
  for (const { samples, complete } of piecesOf(tracing)) {
    const [first] = samples;
    if (samples.some((sample) => curve.distance(first, sample) > POINT_SIZE)) {
      lines.push(simplify(curve, samples, tolerance / 8));
    } else if (curve.isVisible(first) && (complete || uncertain.size > 0)) {
      (complete ? dots : loosePoints).push(first);
    }
  }
  if (lines.reduce((count, line) => count + line.length, loosePoints.length) > MANY_POINTS) {
    const mask = new CoverageMask(curve);
    lines = lines.flatMap((line) => mask.uncovered(line));
    loosePoints = loosePoints.filter((point) => mask.add(point, point));
  }
  const axes = turned ? [curve.y, curve.x] : [curve.x, curve.y];
  const stride = Math.ceil(loosePoints.length / MAX_LOOSE_POINTS);
  return {
    lines: coordinates(axes, lines),
    bands: coordinates(axes, bandPolygons(tracing)),
    dots: coordinates(axes, [trueDots(tracing, dots)]),
    loosePoints: coordinates(axes, [loosePoints.filter((_, i) => i % stride === 0)]),
    uncertainAreas: coordinates(axes, curve.explicit ? uncertainPolygons(curve, uncertain) : []),
    uncertain: uncertain.size > 0,
    unchecked: tracing.unchecked,
  };
}
