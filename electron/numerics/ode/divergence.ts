/**
 * Tells a singularity from a jump, as both shrink the steps to nothing. Only towards a singularity
 * does a rate keep on growing, step after step.
 */
export class DivergenceWatch {
  private readonly last: Float64Array;
  /** For each unknown's present run of growth: its factor, a jump counting for 2 at most, and its longest step. */
  private readonly growth: Float64Array;
  private readonly longest: Float64Array;

  constructor(size: number) {
    this.last = new Float64Array(size);
    this.growth = new Float64Array(size);
    this.longest = new Float64Array(size);
  }

  note(rates: Float64Array, step: number): void {
    const { last, growth, longest } = this;
    for (let i = 0; i < rates.length; i++) {
      const ratio = Math.abs(rates[i]) / last[i];
      const growing = ratio > 1.001;
      growth[i] = growing ? Math.max(growth[i], 1) * Math.min(ratio, 2) : 1;
      longest[i] = growing ? Math.max(longest[i], step) : 0;
      last[i] = Math.abs(rates[i]);
    }
  }

  /** Whether a rate has run away while the steps shrank a millionfold, down to `step`. */
  diverges(step: number): boolean {
    return this.growth.some((growth, i) => growth > 30 && step < 1e-6 * this.longest[i]);
  }
}
