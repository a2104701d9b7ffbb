import { quantile } from 'd3-array';
import { toFraction } from '../../../core/scene/view.js';
import type { Viewport } from '../../../core/scene/view.js';
import { NO_INPUTS } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { lattice, ScreenField, toScreen } from './screen-field.js';

const SPACING = 32;
/** As shares of the distance between arrows. The shortest still shows its direction. */
const LONGEST = 0.9;
const SHORTEST = 0.25;
/** Arrows above this rank all have the full length, so that a singularity does not shrink the rest. */
const FULL_LENGTH_RANK = 0.9;

export interface Arrows {
  /** Tail and tip, for the `arrows` mark. */
  readonly points: Float64Array;
  /** The centres of arrows at which the field is 0. */
  readonly equilibria: Float64Array;
  /** x, y and both components at each centre in view. */
  readonly columns: Float64Array[];
}

export function placeArrows(kernel: Kernel, viewport: Viewport): Arrows {
  const { view, width, height } = viewport;
  const across = lattice(view.x, width, SPACING);
  const up = lattice(view.y, height, SPACING);
  const n = across.values.length * up.values.length;
  const places = Float64Array.from([
    ...up.values.flatMap(() => across.values),
    ...up.values.flatMap((y) => across.values.map(() => y)),
  ]);
  const vectors = new Float64Array(2 * n);
  kernel.run(places, n, NO_INPUTS, 1, vectors);
  const velocities = vectors.slice();
  toScreen(viewport, places, n, velocities);

  const speeds = Array.from({ length: n }, (_, i) => Math.hypot(velocities[i], velocities[n + i]));
  const fullSpeed =
    quantile(
      speeds.filter((speed) => speed > 0 && speed < Infinity),
      FULL_LENGTH_RANK,
    ) ?? 1;
  const pitch = Math.min(across.pitch, up.pitch);
  const pixels: number[] = [];
  const equilibria: number[] = [];
  const inView: number[] = [];
  speeds.forEach((speed, i) => {
    const x = toFraction(view.x, places[i]) * width;
    const y = toFraction(view.y, places[n + i]) * height;
    if (x >= 0 && x <= width && y >= 0 && y <= height) inView.push(i);
    if (speed === 0) equilibria.push(places[i], places[n + i]);
    if (!(speed > 0 && speed < Infinity)) return;
    const half = (pitch * Math.max(SHORTEST, LONGEST * Math.min(1, speed / fullSpeed))) / 2;
    const dx = half * (velocities[i] / speed);
    const dy = half * (velocities[n + i] / speed);
    pixels.push(x - dx, y - dy, x + dx, y + dy);
  });
  return {
    points: new ScreenField(kernel, viewport).toWorld(pixels),
    equilibria: Float64Array.from(equilibria),
    columns: [places, vectors].flatMap((pairs) =>
      [0, n].map((offset) => Float64Array.from(inView, (i) => pairs[offset + i])),
    ),
  };
}
