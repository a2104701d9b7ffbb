import { UNKNOWN } from '../../../core/interval/registers.js';
import { jitter } from '../sampling/uneven.js';
import type { Band, Tracing } from './cell.js';
import type { Probed } from './solid.js';

const MAX_ROUNDS = 32;
const OFFSETS = [-0.8, -0.3, 0.3, 0.8];
const SHRINK = 0.4;

/** A search for the top (`sign` 1) or the bottom (-1) of a column. Heights are pixels times the sign. */
interface Climber {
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

function start({ trail, enclosure }: Tracing, { cell, ts, ys, pixels }: Probed): Climber[] {
  const [from, to] = [trail.t[cell.a], trail.t[cell.b]];
  const proof = cell.doubt !== undefined && !(cell.flags & UNKNOWN) ? enclosure : undefined;
  proof?.cover(cell.a, cell.b);
  return [1, -1].map((sign) => {
    let best = pixels.findIndex((pixel) => !Number.isNaN(pixel));
    for (let k = best; k < ts.length; k++) if (sign * pixels[k] > sign * pixels[best]) best = k;
    const bound = proof ? (sign > 0 ? proof.v.high : proof.v.low) : sign * Infinity;
    const ceiling = sign * trail.up.clip(bound);
    const radius = (2 * (to - from)) / ts.length;
    return { sign, from, to, ceiling, t: ts[best], y: ys[best], height: sign * pixels[best], radius };
  });
}

/**
 * Finds each column's envelope by sampling ever closer around its best sample. While the steps are longer
 * than the wave that is a random search; once they are shorter it closes in on a crest.
 */
export function climb(tracing: Tracing, columns: Probed[]): Band[] {
  const { trail, tolerance, maxEvaluations } = tracing;
  const climbers = columns.map((column) => start(tracing, column));
  let active = climbers.flat();
  for (let round = 0; round < MAX_ROUNDS && trail.evaluations < maxEvaluations / 2; round++) {
    active = active.filter(({ height, ceiling }) => height < ceiling - tolerance);
    const ts = new Float64Array(active.length * OFFSETS.length);
    for (let i = 0; i < ts.length; i++) {
      const { t, radius, from, to } = active[Math.floor(i / OFFSETS.length)];
      const offset = OFFSETS[i % OFFSETS.length] + 0.2 * (jitter(i + round) - 0.5);
      ts[i] = Math.min(Math.max(t + offset * radius, from), to);
    }
    const { ys } = trail.evaluate(ts);
    active = active.filter((climber, index) => {
      let lowest = climber.height;
      for (let i = index * OFFSETS.length; i < (index + 1) * OFFSETS.length; i++) {
        const height = climber.sign * trail.up.pixel(ys[i]);
        lowest = Math.min(lowest, height);
        if (!(height > climber.height)) continue;
        climber.t = ts[i];
        climber.y = ys[i];
        climber.height = height;
      }
      climber.radius *= SHRINK;
      return !(climber.height - lowest <= 2 * tolerance);
    });
  }
  return climbers.map(([top, bottom]) => ({
    top: trail.add(top.t, top.t, top.y),
    bottom: trail.add(bottom.t, bottom.t, bottom.y),
  }));
}
