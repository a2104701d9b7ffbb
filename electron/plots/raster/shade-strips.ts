import type { Extent, Point } from '../../../core/scene/view.js';
import { evaluateGrid } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { doShare } from '../../runtime/deal.js';
import type { Share } from '../../runtime/deal.js';
import { antialias, TILE } from './antialias.js';
import type { Filter } from './antialias.js';
import { frameX, frameY } from './frame.js';
import type { Frame } from './frame.js';
import { shade } from './shading.js';
import type { Shading } from './shading.js';

export interface StripArgs {
  readonly frame: Frame;
  readonly shading: Shading;
  readonly filter: Filter;
  readonly share: Share;
}

/** The least and the greatest finite value of the first output, and where they are. */
export interface Extremes extends Extent {
  readonly minAt: Point;
  readonly maxAt: Point;
}

export interface ShadedStrip {
  readonly cells: Uint8Array;
  readonly extremes: Extremes;
}

export const stripCount = ({ rows }: Frame): number => Math.ceil(rows / TILE);

function extremesOf(values: Float64Array, xs: Float64Array, ys: Float64Array): Extremes {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  const placeOf = (value: number): Point => {
    const at = Math.max(values.indexOf(value), 0);
    return { x: xs[at % xs.length], y: ys[Math.floor(at / xs.length)] };
  };
  return { min, max, minAt: placeOf(min), maxAt: placeOf(max) };
}

export function shadeStrips(
  { grid, points }: Readonly<Record<'grid' | 'points', Kernel>>,
  { frame, shading, filter, share }: StripArgs,
): ShadedStrip[] {
  const xs = Float64Array.from({ length: frame.columns }, (_, i) => frameX(frame, i + 0.5));
  return doShare(share, stripCount(frame), (strip) => {
    const top = strip * TILE;
    const length = Math.min(TILE, frame.rows - top);
    const ys = Float64Array.from({ length }, (_, j) => frameY(frame, top + j + 0.5));
    const outputs = evaluateGrid(grid, xs, ys);
    const cells = shade(shading, outputs);
    if (filter.samples > 1) antialias(points, shading, { top, xs, ys, cells }, filter);
    return { cells, extremes: extremesOf(outputs[0], xs, ys) };
  });
}
