import { evaluateGrid } from '../../../native/kernel.js';
import type { Kernel } from '../../../native/kernel.js';
import type { Extent } from '../../plotter.js';
import { doShare } from '../plane.js';
import type { Share } from '../plane.js';
import { frameX, frameY } from './frame.js';
import type { Frame } from './frame.js';
import { shade } from './shading.js';
import type { Shading } from './shading.js';
import { smooth, TILE } from './smooth.js';

export interface StripArgs {
  readonly frame: Frame;
  readonly shading: Shading;
  /** How many samples a cell gets where the function is finer than the cells. */
  readonly samples: number;
  readonly share: Share;
}

/** With the extent of the first output's finite values. */
export interface ShadedStrip extends Extent {
  readonly cells: Uint8Array;
}

export const stripCount = ({ rows }: Frame): number => Math.ceil(rows / TILE);

function finiteExtent(values: Float64Array): Extent {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  return { min, max };
}

export function shadeStrips(
  { grid, points }: Readonly<Record<'grid' | 'points', Kernel>>,
  { frame, shading, samples, share }: StripArgs,
): ShadedStrip[] {
  const xs = Float64Array.from({ length: frame.columns }, (_, i) => frameX(frame, i + 0.5));
  return doShare(share, stripCount(frame), (strip) => {
    const top = strip * TILE;
    const length = Math.min(TILE, frame.rows - top);
    const ys = Float64Array.from({ length }, (_, j) => frameY(frame, top + j + 0.5));
    const outputs = evaluateGrid(grid, xs, ys);
    const cells = shade(shading, outputs);
    if (samples > 1) smooth(points, shading, { top, xs, ys, cells }, samples);
    return { cells, ...finiteExtent(outputs[0]) };
  });
}
