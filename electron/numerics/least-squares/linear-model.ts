import { svd, dot, norm } from './svd.js';
import type { SingularTriplet } from './svd.js';

export interface Step {
  readonly change: Float64Array;
  /** The fall in the sum of squares, were the model linear. */
  readonly predicted: number;
}

/** Each parameter's bounds, which may be infinite. */
export interface Limits {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

export const clamped = (values: Float64Array, { low, high }: Limits): Float64Array =>
  values.map((value, j) => Math.min(Math.max(value, low[j]), high[j]));

function stepAlong(
  terms: readonly SingularTriplet[],
  target: Float64Array,
  scales: Float64Array,
  damping: number,
): Step {
  const change = new Float64Array(scales.length);
  let predicted = 0;
  for (const { value, left, right } of terms) {
    const part = dot(left, target);
    const share = (value * value) / (value * value + damping);
    predicted += part * part * share * (2 - share);
    for (let j = 0; j < change.length; j++) change[j] += (right[j] * part * share) / value / scales[j];
  }
  return { change, predicted };
}

/** The least-squares problem near one point: the QR factor of the Jacobian beside the residuals. */
export class LinearModel {
  readonly rss: number;
  /** The lengths of the Jacobian's columns. */
  readonly lengths: Float64Array;
  /** The parameters that press against a bound. Steps leave them there. */
  readonly pinned: readonly number[];
  private readonly columns: Float64Array[];
  /** The part of the residuals that the parameters can reach. */
  private readonly target: Float64Array;
  private split?: { scales: Float64Array; known: SingularTriplet[]; lost: SingularTriplet[] };

  /** Singular values under `rankTolerance` times the largest count as zero. */
  constructor(
    readonly at: Float64Array,
    triangle: Float64Array,
    private readonly rankTolerance: number,
    readonly limits: Limits,
  ) {
    const size = at.length + 1;
    const column = (j: number): Float64Array => at.map((_, i) => triangle[i * size + j]);
    this.columns = Array.from(at, (_, j) => column(j));
    this.target = column(at.length);
    this.pinned = [...at.keys()].filter((j) => {
      const pull = dot(this.columns[j], this.target);
      return (at[j] <= limits.low[j] && pull < 0) || (at[j] >= limits.high[j] && pull > 0);
    });
    for (const j of this.pinned) this.columns[j].fill(0);
    this.lengths = Float64Array.from(this.columns, norm);
    this.rss = dot(this.target, this.target) + triangle[size * size - 1] ** 2;
  }

  /** The Gauss-Newton step, in the directions that the data determines. */
  fullStep(): Step {
    const { known, scales } = this.directions();
    return stepAlong(known, this.target, scales, 0);
  }

  /** The best step whose length, with each parameter multiplied by its scale, is about `radius`. */
  dampedStep(scales: Float64Array, radius: number): Step {
    const terms = svd(this.columns, scales).filter(({ value }) => value * value > 0);
    const pulls = Float64Array.from(terms, ({ value, left }) => value * dot(left, this.target));
    const length = (damping: number): number =>
      norm(pulls.map((pull, k) => pull / (terms[k].value ** 2 + damping)));
    let high = Math.log(norm(pulls) / radius);
    let low = high - 300;
    while (high - low > 0.02) {
      const middle = (low + high) / 2;
      if (length(Math.exp(middle)) > radius) low = middle;
      else high = middle;
    }
    return stepAlong(terms, this.target, scales, Math.exp(high));
  }

  get rank(): number {
    return this.directions().known.length;
  }

  /** The greatest singular value over the least that counts. */
  get condition(): number {
    const { known } = this.directions();
    return known.length > 0 ? known[0].value / known[known.length - 1].value : 1;
  }

  /** The parameters that can move, alone or together, with no effect on the model. */
  undetermined(): number[] {
    const { lost } = this.directions();
    return [...this.at.keys()].filter(
      (j) => !this.pinned.includes(j) && lost.some(({ right }) => Math.abs(right[j]) > 1e-5),
    );
  }

  /** The parameters' standard errors, given the residuals' standard deviation. */
  errors(deviation: number): Float64Array {
    const { known, scales } = this.directions();
    const errors = scales.map(
      (scale, j) => (deviation * Math.hypot(...known.map(({ value, right }) => right[j] / value))) / scale,
    );
    for (const j of [...this.undetermined(), ...this.pinned]) errors[j] = NaN;
    return errors;
  }

  /** Independent changes of the parameters, each of one standard deviation. Their outer products add up to the covariance. */
  modes(deviation: number): Float64Array[] {
    const { known, scales } = this.directions();
    return known.map(({ value, right }) => right.map((part, j) => (deviation * part) / value / scales[j]));
  }

  /** With columns of equal length, so that the parameters' units do not decide the rank. */
  private directions(): { scales: Float64Array; known: SingularTriplet[]; lost: SingularTriplet[] } {
    if (!this.split) {
      const scales = this.lengths.map((length) => length || 1);
      const terms = svd(this.columns, scales);
      const rank = terms.filter(({ value }) => value > this.rankTolerance * terms[0].value).length;
      this.split = { scales, known: terms.slice(0, rank), lost: terms.slice(rank) };
    }
    return this.split;
  }
}
