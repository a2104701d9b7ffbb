import { STRIDE, copySample } from './patch.js';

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
