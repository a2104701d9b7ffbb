import { evaluatePoints } from '../../../native/kernel.js';
import type { Kernel } from '../../../native/kernel.js';
import { SCATTER_X, SCATTER_Y, scatterStart } from '../scatter.js';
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
/** A probe surprises if it misses its prediction by this share of the tile's contrast, and visibly. */
const SURPRISE = 0.16;
const VISIBLE = 4;

const tent = (u: number): number => (u < 0.5 ? Math.sqrt(2 * u) - 1 : 1 - Math.sqrt(2 - 2 * u));
/** A tent as wide as two cells has no response at the frequencies that would alias to slow waves. */
const TENT_X = SCATTER_X.map(tent);
const TENT_Y = SCATTER_Y.map(tent);

/** The distance from one coordinate to its neighbour. */
const stepAt = (coordinates: Float64Array, i: number): number =>
  i > 0 ? coordinates[i] - coordinates[i - 1] : coordinates[1] - coordinates[0];

function contrastOf({ xs, ys, cells }: Strip, channels: number, left: number, right: number): number {
  let contrast = 0;
  for (let channel = 0; channel < Math.min(channels, 3); channel++) {
    let [least, most] = [255, 0];
    for (let j = 0; j < ys.length; j++) {
      for (let at = j * xs.length + left; at < j * xs.length + right; at++) {
        const byte = cells[channels * at + channel];
        if (byte < least) least = byte;
        if (byte > most) most = byte;
      }
    }
    contrast = Math.max(contrast, most - least);
  }
  return contrast;
}

/** The left edges of the tiles whose cells do not predict the colours between them. */
function roughTiles(kernel: Kernel, shading: Shading, strip: Strip): number[] {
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
      picks[probe] = scatterStart(i, top + j);
      px[probe] = xs[i] + SCATTER_X[picks[probe]] * (xs[i + 1] - xs[i]);
      py[probe] = ys[j] + SCATTER_Y[picks[probe]] * (ys[j + 1] - ys[j]);
    }
  }
  const probes = shade(shading, evaluatePoints(kernel, [px, py]));
  const channels = channelsOf(shading);
  const missOf = (probe: number): number => {
    const corner = ((probe % down) * xs.length + Math.floor(probe / down)) * PROBE_SPACING + xs.length + 1;
    const u = SCATTER_X[picks[probe]];
    const v = SCATTER_Y[picks[probe]];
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
  const rough: number[] = [];
  for (let left = 0; left < across * PROBE_SPACING; left += TILE) {
    const first = (left / PROBE_SPACING) * down;
    const end = Math.min(first + (TILE / PROBE_SPACING) * down, across * down);
    const misses: number[] = [];
    for (let probe = first; probe < end; probe++) {
      const miss = missOf(probe);
      if (miss > VISIBLE) misses.push(miss);
    }
    const enough = (end - first) / 5;
    if (misses.length < enough) continue;
    const tolerated = SURPRISE * contrastOf(strip, channels, left, Math.min(left + TILE, xs.length));
    if (misses.filter((miss) => miss > tolerated).length >= enough) rough.push(left);
  }
  return rough;
}

function average(kernel: Kernel, shading: Shading, strip: Strip, left: number, samples: number): void {
  const { top, xs, ys, cells } = strip;
  const right = Math.min(left + TILE, xs.length);
  const count = (right - left) * ys.length * samples;
  const [px, py] = [new Float64Array(count), new Float64Array(count)];
  for (let j = 0, at = 0; j < ys.length; j++) {
    const height = stepAt(ys, j);
    for (let i = left; i < right; i++) {
      const start = scatterStart(i, top + j);
      const width = stepAt(xs, i);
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
export function smooth(kernel: Kernel, shading: Shading, strip: Strip, samples: number): void {
  for (const left of roughTiles(kernel, shading, strip)) average(kernel, shading, strip, left, samples);
}
