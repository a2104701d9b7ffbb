import { TERMS } from './stepper.js';

/** The accepted steps, in the order taken. */
export class StepRecord {
  count = 0;
  /** For each step its end, then every unknown's polynomial. */
  private data = new Float64Array(1024);
  private readonly stride: number;

  constructor(
    private readonly start: number,
    private readonly unknowns: number,
  ) {
    this.stride = 1 + unknowns * TERMS;
  }

  get reached(): number {
    return this.knot(this.count);
  }

  add(end: number, polynomials: Float64Array): void {
    const at = this.count++ * this.stride;
    if (at + this.stride > this.data.length) {
      const larger = new Float64Array(2 * (at + this.stride));
      larger.set(this.data);
      this.data = larger;
    }
    this.data[at] = end;
    this.data.set(polynomials, at + 1);
  }

  /** Stretches the last step over a gap of a few ulps. */
  stretch(end: number): void {
    if (this.count > 0) this.data[(this.count - 1) * this.stride] = end;
  }

  /** Forgets the steps that end within this distance of the last. */
  trim(distance: number): void {
    const { reached } = this;
    while (this.count > 1 && Math.abs(this.reached - reached) < distance) this.count--;
  }

  /** See `solutionTables`. With no steps, the solution is undefined everywhere. */
  tables(): Float64Array[] {
    const { count, stride, data } = this;
    const backwards = this.reached < this.start;
    return Array.from({ length: this.unknowns }, (_, unknown) => {
      if (count === 0) return Float64Array.of(1, 1, 0, 1, NaN);
      const table = new Float64Array(3 + count * (1 + TERMS));
      table.set([count, TERMS]);
      for (let i = 0; i <= count; i++) table[2 + i] = this.knot(backwards ? count - i : i);
      for (let i = 0; i < count; i++) {
        const from = (backwards ? count - 1 - i : i) * stride + 1 + unknown * TERMS;
        const to = 3 + count + i * TERMS;
        for (let k = 0; k < TERMS; k++) table[to + k] = data[from + k];
        if (backwards) mirror(table, to);
      }
      return table;
    });
  }

  private knot(index: number): number {
    return index === 0 ? this.start : this.data[(index - 1) * this.stride];
  }
}

/** Turns the coefficients of p(s) into those of p(1 - s). */
function mirror(table: Float64Array, at: number): void {
  for (let low = 0; low < TERMS - 1; low++) {
    for (let k = TERMS - 2; k >= low; k--) table[at + k] += table[at + k + 1];
  }
  for (let k = 1; k < TERMS; k += 2) table[at + k] = -table[at + k];
}
