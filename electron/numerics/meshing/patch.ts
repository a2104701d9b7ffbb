import type { BoundingBox } from '../../../core/scene/space.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';
import { evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';

/**
 * A sample is `STRIDE` numbers: its two parameters as fractions of their ranges, its x, y and z, and
 * then those as fractions of the box. All three fractions are NaN where it is undefined or infinite.
 */
export const STRIDE = 8;
export const POSITION = 2;
export const FRACTION = 5;

export const isDefined = (samples: ArrayLike<number>, index: number): boolean =>
  !Number.isNaN(samples[index * STRIDE + FRACTION]);

export function copySample(from: Float64Array, index: number, to: Float64Array, slot: number): void {
  for (let k = 0; k < STRIDE; k++) to[slot * STRIDE + k] = from[index * STRIDE + k];
}

const UNIT: Axis = { min: 0, max: 1, log: false };

/** A map from the unit square into space. A curve ignores the second parameter. */
export class Patch {
  /** The kernel has one varying input for each of `domain`, and gives x, y and z. */
  constructor(
    private readonly kernel: Kernel,
    readonly domain: readonly Axis[],
    readonly box: BoundingBox = [UNIT, UNIT, UNIT],
  ) {}

  within(box: BoundingBox): Patch {
    return new Patch(this.kernel, this.domain, box);
  }

  /** Fills in samples whose parameters are set. */
  evaluate(samples: Float64Array): Float64Array {
    const count = samples.length / STRIDE;
    if (count === 0) return samples;
    const inputs = this.domain.map((axis, k) => {
      const values = new Float64Array(count);
      for (let i = 0; i < count; i++) values[i] = fromFraction(axis, samples[i * STRIDE + k]);
      return values;
    });
    const outputs = evaluatePoints(this.kernel, inputs);
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      let sum = 0;
      for (let k = 0; k < 3; k++) {
        samples[at + POSITION + k] = outputs[k][i];
        sum += samples[at + FRACTION + k] = toFraction(this.box[k], outputs[k][i]);
      }
      if (!Number.isFinite(sum)) samples.fill(NaN, at + FRACTION, at + STRIDE);
    }
    return samples;
  }

  /** The first parameter runs fastest. */
  grid(columns: number, rows: number): Float64Array {
    const samples = new Float64Array(columns * rows * STRIDE);
    for (let i = 0; i < columns * rows; i++) {
      samples[i * STRIDE] = (i % columns) / (columns - 1);
      samples[i * STRIDE + 1] = rows > 1 ? Math.floor(i / columns) / (rows - 1) : 0;
    }
    return this.evaluate(samples);
  }

  /**
   * Moves each sample of `inner` towards its fellow in `outer`, as far as `holds` allows, and `outer`
   * up to meet it. All the pairs are bisected together.
   */
  bisect(
    inner: Float64Array,
    outer: Float64Array,
    holds: (samples: Float64Array, index: number) => boolean,
  ): void {
    const middles = new Float64Array(inner.length);
    for (let round = 0; round < 40; round++) {
      for (let at = 0; at < inner.length; at += STRIDE) {
        middles[at] = (inner[at] + outer[at]) / 2;
        middles[at + 1] = (inner[at + 1] + outer[at + 1]) / 2;
      }
      this.evaluate(middles);
      for (let i = 0; i * STRIDE < inner.length; i++)
        copySample(middles, i, holds(middles, i) ? inner : outer, i);
    }
  }
}

/** A growing list of samples. */
export class Vertices {
  count: number;

  constructor(public samples: Float64Array) {
    this.count = samples.length / STRIDE;
  }

  /** Returns the index of the copy. */
  add(from: Float64Array, index: number): number {
    if (this.count * STRIDE === this.samples.length) {
      const larger = new Float64Array((this.count + 64 + (this.count >> 2)) * STRIDE);
      larger.set(this.samples);
      this.samples = larger;
    }
    copySample(from, index, this.samples, this.count);
    return this.count++;
  }

  gather(indexes: readonly number[]): Float64Array {
    const gathered = new Float64Array(indexes.length * STRIDE);
    indexes.forEach((index, slot) => copySample(this.samples, index, gathered, slot));
    return gathered;
  }

  /** A sample on the straight line between two vertices. */
  between(a: number, b: number, share: number): Float64Array {
    const { samples } = this;
    const sample = new Float64Array(STRIDE);
    for (let k = 0; k < STRIDE; k++)
      sample[k] = samples[a * STRIDE + k] * (1 - share) + samples[b * STRIDE + k] * share;
    return sample;
  }
}
