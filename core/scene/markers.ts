import type { Marker } from '../language/option-table.js';
import { type Box, contains, grow } from './box.js';
import type { Command, Pixels } from './command.js';
import { distanceToSegment } from './polyline.js';

/** How the dots of a plot look, but for their size and colour. */
export interface MarkerStyle {
  readonly marker?: Marker;
  /** Only the outline is drawn. */
  readonly open?: boolean;
  readonly opacity?: number;
}

const closed = (...corners: number[]): Pixels => [...corners, corners[0], corners[1]];

/** About the origin, for a radius of 1, with y downwards. They look as heavy as the circle. */
const OUTLINES: Record<Exclude<Marker, 'circle'>, Pixels> = {
  square: closed(-0.89, -0.89, 0.89, -0.89, 0.89, 0.89, -0.89, 0.89),
  triangle: closed(0, -1.4, 1.212, 0.7, -1.212, 0.7),
  diamond: closed(0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0),
  cross: [-0.9, -0.9, 0.9, 0.9, NaN, NaN, -0.9, 0.9, 0.9, -0.9],
  plus: [-1.2, 0, 1.2, 0, NaN, NaN, 0, -1.2, 0, 1.2],
};

/** The width of the lines that a marker is made of, or undefined if it is filled. */
function lineWidth({ marker, open }: MarkerStyle, radius: number): number | undefined {
  if (marker === 'cross' || marker === 'plus') return Math.min(Math.max(0.75, 0.42 * radius), 3);
  return open ? Math.min(Math.max(0.6, 0.33 * radius), 2) : undefined;
}

/** How far from its centre a marker may ink. */
export const markerReach = ({ marker = 'circle' }: MarkerStyle, radius: number): number =>
  (marker === 'circle' ? radius : 1.4 * radius) + 1;

/** Markers of one size and colour. Each is painted alone, so translucent ones darken where they pile up. */
export function markerCommands(
  centres: Pixels,
  style: MarkerStyle,
  radius: number,
  color: string,
  frame?: Box,
): Command[] {
  const { marker = 'circle', opacity = 1 } = style;
  const width = lineWidth(style, radius);
  const reach = frame && grow(frame, markerReach(style, radius));
  const shown: number[] = [];
  for (let i = 0; i < centres.length; i += 2) {
    if (!reach || contains(reach, { x: centres[i], y: centres[i + 1] }))
      shown.push(centres[i], centres[i + 1]);
  }
  if (shown.length === 0) return [];
  const outline = marker === 'circle' ? undefined : OUTLINES[marker].map((length) => length * radius);
  return [{ kind: 'discs', centres: shown, color, radius, opacity, outline, width }];
}

/** The share of the cell at (x, y) from a marker's centre that it covers. A cell is 1/`density` of a pixel. */
export function markerCoverage(
  style: MarkerStyle,
  radius: number,
  density: number,
  x: number,
  y: number,
): number {
  const { marker = 'circle' } = style;
  const scale = radius * density;
  let distance = Math.abs(Math.hypot(x, y) - scale);
  let inside = Math.hypot(x, y) < scale;
  if (marker !== 'circle') {
    const p = OUTLINES[marker].map((length) => length * scale);
    [distance, inside] = [Infinity, true];
    for (let i = 2; i < p.length; i += 2) {
      if (Number.isNaN(p[i - 2] + p[i])) continue;
      distance = Math.min(distance, distanceToSegment(x, y, p[i - 2], p[i - 1], p[i], p[i + 1]));
      inside &&= (p[i] - p[i - 2]) * (y - p[i - 1]) >= (p[i + 1] - p[i - 1]) * (x - p[i - 2]);
    }
  }
  const width = lineWidth(style, radius);
  const depth = width === undefined ? (inside ? distance : -distance) : (width * density) / 2 - distance;
  return Math.min(Math.max(depth + 0.5, 0), 1);
}
