import { BROKEN, UNKNOWN } from '../../../core/interval/registers.js';
import type { Tracing } from './cell.js';
import { Ink } from './ink.js';
import { piecesOf, simplify } from './pieces.js';
import { UNDECIDED } from './trail.js';
import type { Trail } from './trail.js';

/** What a tracing draws. Each array holds x, y, x, y, …, and a pair of NaN ends a piece. */
export interface Outline {
  readonly lines: Float64Array;
  /** Polygons that dense oscillation fills. */
  readonly bands: Float64Array;
  /** Points at which the path is defined, or has this value, in isolation. */
  readonly dots: Float64Array;
  /** Samples that could be neither joined to their neighbours nor parted from them. */
  readonly specks: Float64Array;
  /** Polygons around the undecided parts of an explicit curve. */
  readonly haze: Float64Array;
  readonly uncertain: boolean;
  /** Whether the path has interval rules, but is too costly for them to look between all its samples. */
  readonly unchecked: boolean;
}

const MAX_SPECKS = 8000;
/** With more points than this, those that add no ink are left out. */
const MANY_POINTS = 20_000;
const MAX_CHECKED_DOTS = 16;
/** A column is uncertain when this share of it is undecided. A located jump takes far less. */
const UNCERTAIN_SHARE = 0.25;
/** A piece smaller than this many pixels is a point. */
const POINT_SIZE = 0.01;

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

function bandPolygons({ trail, bands, tolerance }: Tracing): number[][] {
  return runsOf(bands.keys()).flatMap((run) => {
    const [first, last] = [[run[0]], [run[run.length - 1] + 1]].map((end) =>
      end.filter((i) => trail.isDefined(i)),
    );
    const [top, bottom] = (['top', 'bottom'] as const).map((side) =>
      simplify(
        trail,
        run.map((column) => bands.get(column)?.[side] ?? column),
        tolerance,
      ),
    );
    const polygon = [...first, ...top, ...last, ...bottom.reverse()];
    return [[...polygon, polygon[0]]];
  });
}

/** For each column that is largely undecided, the lowest and highest pixels of that part. */
function uncertainColumns({ trail, columns, bands }: Tracing): Map<number, [number, number]> {
  const { t, v, next, link } = trail;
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

function hazePolygons(trail: Trail, uncertain: Map<number, [number, number]>): number[][] {
  const { t, up } = trail;
  return runsOf(uncertain.keys()).map((run) => {
    const [bottom, top] = [0, 1].map((side) =>
      run.flatMap((column) => {
        const y = up.value(up.clip(uncertain.get(column)?.[side] ?? 0) + side - 0.5);
        return [column, column + 1].map((end) => trail.add(t[end], t[end], y));
      }),
    );
    return [...simplify(trail, top, 0.25), ...simplify(trail, bottom, 0.25).reverse()];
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
  const { trail, tolerance } = tracing;
  const uncertain = uncertainColumns(tracing);
  let lines: number[][] = [];
  const dots: number[] = [];
  let specks: number[] = [];
  for (const { samples, complete } of piecesOf(tracing)) {
    const [first] = samples;
    if (samples.some((sample) => trail.distance(first, sample) > POINT_SIZE)) {
      lines.push(simplify(trail, samples, tolerance / 8));
    } else if (trail.isVisible(first) && (complete || uncertain.size > 0)) {
      (complete ? dots : specks).push(first);
    }
  }
  if (lines.reduce((count, line) => count + line.length, specks.length) > MANY_POINTS) {
    const ink = new Ink(trail);
    lines = lines.flatMap((line) => ink.fresh(line));
    specks = specks.filter((speck) => ink.add(speck, speck));
  }
  const axes = turned ? [trail.y, trail.x] : [trail.x, trail.y];
  const stride = Math.ceil(specks.length / MAX_SPECKS);
  return {
    lines: coordinates(axes, lines),
    bands: coordinates(axes, bandPolygons(tracing)),
    dots: coordinates(axes, [trueDots(tracing, dots)]),
    specks: coordinates(axes, [specks.filter((_, i) => i % stride === 0)]),
    haze: coordinates(axes, trail.explicit ? hazePolygons(trail, uncertain) : []),
    uncertain: uncertain.size > 0,
    unchecked: tracing.unchecked,
  };
}
