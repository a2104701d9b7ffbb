// Clipping to a rectangle in double precision, as canvases and files misplace coordinates far outside it.
// Segments are cut to one pair of edges and then the other; polygons by Sutherland and Hodgman's method.

import type { Box } from './box.js';

/** A visible stretch of a line. */
export interface Stretch {
  readonly points: number[];
  /** The length of its piece before it, so that dashes stay in place as the edge moves. */
  readonly before: number;
}

/** An excursion longer than this has too few exact digits to carry the rhythm of dashes. */
const LONGEST_COUNTED = 1e7;

/** The v where a segment has u = `edge`. Starting from the nearer end keeps the digits that a far one lacks. */
function crossing(au: number, av: number, bu: number, bv: number, edge: number): number {
  return Math.abs(edge - au) <= Math.abs(edge - bu)
    ? av + (bv - av) * ((edge - au) / (bu - au))
    : bv + (av - bv) * ((edge - bu) / (au - bu));
}

/** Cuts `ends` (u, v, u, v, with u at `along`) to the band between two values of u; false if nothing is left. */
function cutToBand(ends: Float64Array, along: 0 | 1, low: number, high: number): boolean {
  const au = ends[along];
  const bu = ends[2 + along];
  if ((au < low && bu < low) || (au > high && bu > high)) return false;
  const av = ends[1 - along];
  const bv = ends[3 - along];
  for (let end = 0; end < 4; end += 2) {
    const edge = Math.min(Math.max(ends[end + along], low), high);
    if (edge === ends[end + along]) continue;
    ends[end + along] = edge;
    ends[end + 1 - along] = crossing(au, av, bu, bv, edge);
  }
  return true;
}

/** Calls `visit` with the start and the end (exclusive) of each run of points between breaks. */
export function forEachPiece(pixels: ArrayLike<number>, visit: (start: number, end: number) => void): void {
  let start = 0;
  for (let i = 0; i <= pixels.length; i += 2) {
    if (i < pixels.length && !Number.isNaN(pixels[i])) continue;
    if (i > start) visit(start, i);
    start = i + 2;
  }
}

/** The parts of a line inside a box, without the points that lie within `tolerance` of the one before. */
export function clipLine(pixels: ArrayLike<number>, box: Box, tolerance = 0): Stretch[] {
  const stretches: Stretch[] = [];
  const ends = new Float64Array(4);
  const counted = (dx: number, dy: number): number => {
    const length = Math.sqrt(dx * dx + dy * dy);
    return length < LONGEST_COUNTED ? length : 0;
  };
  forEachPiece(pixels, (start, end) => {
    let open: number[] | undefined;
    let travelled = 0;
    // A piece of one point is a segment from that point to itself.
    for (let to = Math.min(start + 2, end - 2), from = start; to < end; from = to, to += 2) {
      const ax = (ends[0] = pixels[from]);
      const ay = (ends[1] = pixels[from + 1]);
      const bx = (ends[2] = pixels[to]);
      const by = (ends[3] = pixels[to + 1]);
      if (cutToBand(ends, 1, box.y, box.y + box.height) && cutToBand(ends, 0, box.x, box.x + box.width)) {
        if (!open) {
          open = [ends[0], ends[1]];
          stretches.push({ points: open, before: travelled + counted(ends[0] - ax, ends[1] - ay) });
        }
        const leaves = ends[2] !== bx || ends[3] !== by;
        const moved = Math.abs(ends[2] - open[open.length - 2]) + Math.abs(ends[3] - open[open.length - 1]);
        if (leaves || to === end - 2 || moved >= tolerance) open.push(ends[2], ends[3]);
        if (leaves) open = undefined;
      }
      travelled += counted(bx - ax, by - ay);
    }
  });
  return stretches;
}

/** One step of Sutherland and Hodgman: keeps the side of u = `edge` that `sign` points to. */
function cutPolygon(polygon: readonly number[], along: 0 | 1, edge: number, sign: 1 | -1): number[] {
  const kept: number[] = [];
  for (let to = 0, from = polygon.length - 2; to < polygon.length; from = to, to += 2) {
    const inside = sign * (polygon[to + along] - edge) >= 0;
    if (inside !== sign * (polygon[from + along] - edge) >= 0) {
      const [au, av] = [polygon[from + along], polygon[from + 1 - along]];
      const v = crossing(au, av, polygon[to + along], polygon[to + 1 - along], edge);
      kept.push(along === 0 ? edge : v, along === 0 ? v : edge);
    }
    if (inside) kept.push(polygon[to], polygon[to + 1]);
  }
  return kept;
}

/** Polygons that cover the same part of the box as the given ones, and nothing outside it. */
export function clipPolygons(pixels: Float64Array, { x, y, width, height }: Box): number[][] {
  const polygons: number[][] = [];
  forEachPiece(pixels, (start, end) => {
    const level = cutPolygon(cutPolygon(Array.from(pixels.subarray(start, end)), 1, y, 1), 1, y + height, -1);
    const polygon = cutPolygon(cutPolygon(level, 0, x, 1), 0, x + width, -1);
    if (polygon.length >= 6) polygons.push(polygon);
  });
  return polygons;
}

export function joinPieces(pieces: readonly (readonly number[])[]): number[] {
  const joined: number[] = [];
  for (const piece of pieces) {
    if (joined.length > 0) joined.push(NaN, NaN);
    for (const coordinate of piece) joined.push(coordinate);
  }
  return joined;
}
