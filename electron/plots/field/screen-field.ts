import { multipleOf, stepAtLeast } from '../../../core/round-step.js';
import { fromFraction, logRatio } from '../../../core/scene/view.js';
import type { Axis, Viewport } from '../../../core/scene/view.js';
import { NO_INPUTS } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';

/** Pixels to a unit of the axis at this value. */
function stretch({ min, max, log }: Axis, length: number, value: number): number {
  return log ? length / (value * logRatio(max, min)) : length / (max - min);
}

/** A field as it looks: in pixels from the bottom left corner, so that log axes and unequal scales need no more thought. */
export class ScreenField {
  private places = new Float64Array(0);

  /** The kernel takes x and y, both varying, and gives both components. */
  constructor(
    private readonly kernel: Kernel,
    readonly viewport: Viewport,
  ) {}

  /** `pixels` holds n abscissae and then n ordinates, and so does `out`. */
  velocities(pixels: Float64Array, n: number, out: Float64Array): void {
    const { view, width, height } = this.viewport;
    if (this.places.length < 2 * n) this.places = new Float64Array(4 * n);
    const { places } = this;
    for (let i = 0; i < n; i++) {
      places[i] = fromFraction(view.x, pixels[i] / width);
      places[n + i] = fromFraction(view.y, pixels[n + i] / height);
    }
    this.kernel.run(places, n, NO_INPUTS, 1, out);
    toScreen(this.viewport, places, n, out);
  }

  /** From x, y, x, y, … in pixels to the worksheet's coordinates. */
  toWorld(pixels: readonly number[]): Float64Array {
    const { view, width, height } = this.viewport;
    return Float64Array.from(pixels, (pixel, i) =>
      i % 2 === 0 ? fromFraction(view.x, pixel / width) : fromFraction(view.y, pixel / height),
    );
  }
}

/** Turns the vectors at `places` into pixels per unit of time. */
export function toScreen(
  { view, width, height }: Viewport,
  places: Float64Array,
  n: number,
  vectors: Float64Array,
): void {
  for (let i = 0; i < n; i++) {
    vectors[i] *= stretch(view.x, width, places[i]);
    vectors[n + i] *= stretch(view.y, height, places[n + i]);
  }
}

/** Closer than those of ticks, so that the spacing hardly changes with the zoom. */
const MANTISSAS = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

/**
 * Round values at least `spacing` pixels apart, from just before the axis to just after it. They are
 * fixed in the plane, so a pan carries them along.
 */
export function lattice(axis: Axis, length: number, spacing: number): { values: number[]; pitch: number } {
  const [low, high] = axis.log ? [Math.log10(axis.min), Math.log10(axis.max)] : [axis.min, axis.max];
  const perPixel = high / length - low / length;
  // The margin keeps a pan's rounding errors from tipping the choice.
  const least = perPixel * spacing * (1 - 1e-6);
  const step = stepAtLeast(least, MANTISSAS);
  const first = Math.floor(low / step.size);
  const values = Array.from({ length: Math.ceil(high / step.size) - first + 1 }, (_, i) =>
    multipleOf(step, first + i),
  );
  return { values: axis.log ? values.map((value) => 10 ** value) : values, pitch: step.size / perPixel };
}
