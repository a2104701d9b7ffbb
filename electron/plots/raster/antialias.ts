// Adaptive supersampling of a raster. Probes between the cells are compared with bilinear interpolation, and
// only the tiles that fail are resampled, through a tent filter. Colours are averaged, not values.

import { evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { R2_X, R2_Y, r2Start } from '../../numerics/sampling/low-discrepancy.js';
import { channelsOf, shade } from './shading.js';
import type { Shading } from './shading.js';

/** Whole rows of a raster, shaded at the centres of their cells. */
export interface Strip {
  /** The number of its first row in the raster. */
  readonly top: number;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly cells: Uint8Array;
}

export const TILE = 16;
/** There is one probe for each square of this many cells across. */
const PROBE_SPACING = 4;
/** A probe that misses its prediction by more than this, out of 255, shows something that the cells do not. */
const VISIBLE = 4;
/** Probes that miss by this many times the cells' own spread, on average, show that the cells alias. */
const ALIASED = 0.6;
/** The sharpness of waves of about six cells, where smoothing starts, and of three, where it is full. */
const RESOLVED = 1;
const UNRESOLVED = 3;

/** How a cell is averaged where the function is finer than the cells. */
export interface Filter {
  readonly samples: number;
  /** In cells. At 2, the tent that weighs the samples lets through next to nothing that would alias. */
  readonly radius: number;
}

const tent = (u: number): number => (u < 0.5 ? Math.sqrt(2 * u) - 1 : 1 - Math.sqrt(2 - 2 * u));
const TENT_X = R2_X.map(tent);
const TENT_Y = R2_Y.map(tent);

/** The distance from one coordinate to its neighbour. */
const stepAt = (coordinates: Float64Array, i: number): number =>
  i > 0 ? coordinates[i] - coordinates[i - 1] : coordinates[1] - coordinates[0];

/**
 * Of a tile's most varied channel: the standard deviation of its cells and, in units of that, the size of their
 * second differences. For a wave of p cells, this sharpness is 4 sin²(π/p).
 */
function textureOf(
  { xs, ys, cells }: Strip,
  channels: number,
  left: number,
): { spread: number; sharpness: number } {
  const right = Math.min(left + TILE, xs.length);
  const stride = channels * xs.length;
  const count = (right - left - 2) * (ys.length - 2);
  let texture = { spread: 0, sharpness: 0 };
  for (let channel = 0; channel < Math.min(channels, 3); channel++) {
    let [sum, squares, across, down] = [0, 0, 0, 0];
    for (let j = 1; j < ys.length - 1; j++) {
      for (let i = left + 1; i < right - 1; i++) {
        const at = j * stride + i * channels + channel;
        sum += cells[at];
        squares += cells[at] ** 2;
        across += (cells[at - channels] + cells[at + channels] - 2 * cells[at]) ** 2;
        down += (cells[at - stride] + cells[at + stride] - 2 * cells[at]) ** 2;
      }
    }
    const spread = Math.sqrt(squares / count - (sum / count) ** 2);
    if (spread > texture.spread)
      texture = { spread, sharpness: (Math.sqrt(across / count) + Math.sqrt(down / count)) / spread };
  }
  return texture;
}

/** For each tile, from 0 to 1, how far its cells fail to resolve the function. It rises gradually, to leave no seam. */
function aliasing(kernel: Kernel, shading: Shading, strip: Strip): number[] {
  const { top, xs, ys, cells } = strip;
  const across = Math.floor(xs.length / PROBE_SPACING);
  const down = Math.floor(ys.length / PROBE_SPACING);
  if (across * down === 0) return [];
  const [px, py] = [new Float64Array(across * down), new Float64Array(across * down)];
  const picks = new Uint16Array(across * down);
  for (let a = 0, probe = 0; a < across; a++) {
    for (let d = 0; d < down; d++, probe++) {
      const i = a * PROBE_SPACING + 1;
      const j = d * PROBE_SPACING + 1;
      picks[probe] = r2Start(i, top + j);
      px[probe] = xs[i] + R2_X[picks[probe]] * (xs[i + 1] - xs[i]);
      py[probe] = ys[j] + R2_Y[picks[probe]] * (ys[j + 1] - ys[j]);
    }
  }
  const probes = shade(shading, evaluatePoints(kernel, [px, py]));
  const channels = channelsOf(shading);
  const missOf = (probe: number): number => {
    const corner = ((probe % down) * xs.length + Math.floor(probe / down)) * PROBE_SPACING + xs.length + 1;
    const u = R2_X[picks[probe]];
    const v = R2_Y[picks[probe]];
    let miss = 0;
    for (let channel = 0; channel < channels; channel++) {
      const at = channels * corner + channel;
      const under = at + channels * xs.length;
      const upper = cells[at] + u * (cells[at + channels] - cells[at]);
      const lower = cells[under] + u * (cells[under + channels] - cells[under]);
      miss = Math.max(miss, Math.abs(upper + v * (lower - upper) - probes[channels * probe + channel]));
    }
    return miss;
  };
  const perTile = (TILE / PROBE_SPACING) * down;
  return Array.from({ length: Math.ceil(picks.length / perTile) }, (_, tile) => {
    const count = Math.min(perTile, picks.length - tile * perTile);
    let [total, visible] = [0, 0];
    for (let probe = tile * perTile; probe < tile * perTile + count; probe++) {
      const miss = missOf(probe);
      total += miss;
      if (miss > VISIBLE) visible++;
    }
    // One edge through the tile is seen by fewer probes than this.
    if (visible < count / 4) return 0;
    const { spread, sharpness } = textureOf(strip, channels, tile * TILE);
    if (total / count > ALIASED * spread) return 1;
    return Math.min((sharpness - RESOLVED) / (UNRESOLVED - RESOLVED), 1);
  });
}

function supersample(
  kernel: Kernel,
  shading: Shading,
  strip: Strip,
  left: number,
  { samples, radius }: Filter,
): void {
  const { top, xs, ys, cells } = strip;
  const right = Math.min(left + TILE, xs.length);
  const count = (right - left) * ys.length * samples;
  const [px, py] = [new Float64Array(count), new Float64Array(count)];
  for (let j = 0, at = 0; j < ys.length; j++) {
    const height = radius * stepAt(ys, j);
    for (let i = left; i < right; i++) {
      const start = r2Start(i, top + j);
      const width = radius * stepAt(xs, i);
      for (let k = start; k < start + samples; k++, at++) {
        px[at] = xs[i] + TENT_X[k] * width;
        py[at] = ys[j] + TENT_Y[k] * height;
      }
    }
  }
  const shades = shade(shading, evaluatePoints(kernel, [px, py]));
  const channels = channelsOf(shading);
  for (let j = 0, first = 0; j < ys.length; j++) {
    for (let i = left; i < right; i++, first += channels * samples) {
      const end = first + channels * samples;
      let defined = 0;
      for (let at = first + channels - 1; at < end; at += channels) if (shades[at] > 0) defined++;
      for (let channel = 0; channel < channels; channel++) {
        let sum = 0;
        for (let at = first + channel; at < end; at += channels) sum += shades[at];
        cells[channels * (j * xs.length + i) + channel] = 2 * defined < samples ? 0 : sum / defined + 0.5;
      }
    }
  }
}

/** Where the function is finer than the cells, gives each the mean colour of scattered samples. */
export function antialias(kernel: Kernel, shading: Shading, strip: Strip, { samples, radius }: Filter): void {
  aliasing(kernel, shading, strip).forEach((share, tile) => {
    if (share > 0)
      supersample(kernel, shading, strip, tile * TILE, { samples, radius: radius * Math.sqrt(share) });
  });
}
