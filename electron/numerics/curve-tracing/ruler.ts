import type { Axis } from '../../../core/scene/view.js';

/** Infinite values are placed here, where products of distances are still finite. */
const FAR = 1e150;
/** A line this many pixels outside the view may still show in it. */
const MARGIN = 8;

/** Measures one axis in pixels. A value is first scaled: on a log axis, its logarithm is taken. */
export class Ruler {
  /** Pixels to a scaled unit. */
  readonly factor: number;
  /** The pixels that matter: the view and its margin. */
  readonly first = -MARGIN;
  readonly last: number;
  private readonly origin: number;
  private readonly log: boolean;

  constructor({ min, max, log }: Axis, length: number) {
    this.log = log;
    this.origin = log ? Math.log(min) : min;
    this.factor = length / 2 / ((log ? Math.log(max) : max) / 2 - this.origin / 2);
    this.last = length + MARGIN;
  }

  scaled(value: number): number {
    return this.log ? Math.log(value) : value;
  }

  pixel(value: number): number {
    return this.scaledPixel(this.scaled(value));
  }

  scaledPixel(scaled: number): number {
    const pixel = (scaled - this.origin) * this.factor;
    return pixel > FAR ? FAR : pixel < -FAR ? -FAR : pixel;
  }

  value(pixel: number): number {
    const scaled = Math.abs(pixel) >= FAR ? pixel * Infinity : this.origin + pixel / this.factor;
    return this.log ? Math.exp(scaled) : scaled;
  }

  clip(pixel: number): number {
    return pixel < this.first ? this.first : pixel > this.last ? this.last : pixel;
  }

  /** Whether all from `low` to `high` is out of sight. */
  misses(low: number, high: number): boolean {
    return high < this.first || low > this.last;
  }
}
