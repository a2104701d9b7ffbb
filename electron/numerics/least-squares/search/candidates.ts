// Draws values for the parameters that are not linear: sizes evenly in the logarithm, positions at the rows
// that the best fit so far explains worst, and frequencies at the peaks of its residuals' periodogram.

import { jitter } from '../../sampling/uneven.js';
import type { Limits } from '../linear-model.js';
import { scalesOf } from './structure.js';
import type { Monomial, Structure } from './structure.js';

export interface Prior extends Structure, Limits {
  /** Each probe in the rows that are searched, and how many rows of the data there are to each of those. */
  readonly probes: readonly Float64Array[];
  readonly thinning: number;
}

/** By how many e-folds a size may leave its range, and how often. The widest serves where the analysis has failed. */
const MARGINS = [
  { share: 0.5, width: 1.5 },
  { share: 0.9, width: 5 },
  { share: 0.98, width: 14 },
  { share: 1, width: 80 },
];
const OVERSAMPLING = 4;
const MOST_FREQUENCIES = 60_000;
const PEAKS = 6;

const valueOf = ({ factor, powers }: Monomial, values: Float64Array): number =>
  powers.reduce((product, power, j) => (power === 0 ? product : product * values[j] ** power), factor);

/** Sets one parameter so that a monomial takes a value, or as nearly as its sign allows. */
function solveFor(parameter: number, monomial: Monomial, target: number, values: Float64Array): void {
  values[parameter] = 1;
  const ratio = target / valueOf(monomial, values);
  const power = monomial.powers[parameter];
  values[parameter] = Math.abs(ratio) ** (1 / power) * (Math.abs(power % 2) === 1 ? Math.sign(ratio) : 1);
}

/** The angular frequencies of the highest peaks of Schuster's periodogram, which needs no even spacing. */
function strongestFrequencies(times: Float64Array, residuals: Float64Array, thinning: number): number[] {
  const { spread, gap } = scalesOf(times, thinning);
  const step = (2 * Math.PI) / (OVERSAMPLING * spread);
  const count = Math.min(Math.ceil(Math.PI / gap / step), MOST_FREQUENCIES);
  const [re, im] = [new Float64Array(count + 2), new Float64Array(count + 2)];
  const mean = residuals.reduce((sum, value) => sum + value) / residuals.length;
  times.forEach((time, i) => {
    const [cos, sin] = [Math.cos(step * (time - times[0])), Math.sin(step * (time - times[0]))];
    for (let k = 0, c = residuals[i] - mean, s = 0; k < re.length; k++) {
      re[k] += c;
      im[k] += s;
      const turned = c * cos - s * sin;
      s = c * sin + s * cos;
      c = turned;
    }
  });
  const power = re.map((value, k) => value * value + im[k] * im[k]);
  const peaks: number[] = [];
  for (let k = 1; k <= count; k++) if (power[k] > power[k - 1] && power[k] >= power[k + 1]) peaks.push(k);
  return peaks
    .sort((a, b) => power[b] - power[a])
    .slice(0, PEAKS)
    .map((k) => k * step);
}

/** The same problem always gets the same candidates. */
export class Candidates {
  private drawn = 0;
  private residuals: Float64Array = new Float64Array(0);
  private misfit = new Float64Array(0);
  private readonly frequencies = new Map<number, number[]>();
  private readonly nyquists: number[];

  constructor(private readonly prior: Prior) {
    this.nyquists = prior.waves.map(
      ({ angle }) => Math.PI / scalesOf(prior.probes[angle.probe], prior.thinning).gap,
    );
  }

  random(): number {
    return jitter(++this.drawn);
  }

  /** Later candidates go for what these residuals leave unexplained. */
  aimAt(residuals: Float64Array): void {
    if (residuals === this.residuals) return;
    let total = 0;
    this.residuals = residuals;
    this.misfit = residuals.map((value) => (total += value * value));
    this.frequencies.clear();
  }

  /** `base` with new values for the `chosen` parameters. */
  draw(base: Float64Array, chosen: readonly number[]): Float64Array {
    const { waves, positions, probes, low, high } = this.prior;
    const values = base.slice();
    for (const j of chosen) values[j] = this.sized(j);
    for (const { parameter, angle } of waves) {
      if (chosen.includes(parameter) && this.random() < 0.85)
        solveFor(parameter, angle, this.frequency(angle.probe), values);
    }
    for (const { parameter, own, other } of positions) {
      if (!chosen.includes(parameter) || this.random() > 0.8) continue;
      solveFor(parameter, own, valueOf(other, values) * probes[other.probe][this.row()], values);
    }
    for (const j of chosen) {
      if (values[j] >= low[j] && values[j] <= high[j]) continue;
      const inwards =
        low[j] > -Infinity ? low[j] + Math.abs(this.sized(j)) : high[j] - Math.abs(this.sized(j));
      values[j] = Number.isFinite(high[j] - low[j]) ? low[j] + this.random() * (high[j] - low[j]) : inwards;
    }
    return values;
  }

  /** Whether some wave is faster than the rows can show, and so fits only as a slower one does. */
  isAliased(values: Float64Array): boolean {
    return this.prior.waves.some(
      ({ angle }, k) => Math.abs(valueOf(angle, values)) > 1.02 * this.nyquists[k],
    );
  }

  private sized(parameter: number): number {
    const [least, most] = this.prior.sizes[parameter];
    const luck = this.random();
    const { width } = MARGINS.find(({ share }) => luck < share) ?? MARGINS[0];
    return (
      (this.random() < 0.35 ? -1 : 1) * Math.exp(least - width + this.random() * (most - least + 2 * width))
    );
  }

  private row(): number {
    const { misfit } = this;
    if (this.random() < 0.4) return Math.floor(this.random() * misfit.length);
    const target = this.random() * misfit[misfit.length - 1];
    return Math.max(
      0,
      misfit.findIndex((total) => total >= target),
    );
  }

  private frequency(probe: number): number {
    const { probes, thinning } = this.prior;
    const peaks =
      this.frequencies.get(probe) ?? strongestFrequencies(probes[probe], this.residuals, thinning);
    this.frequencies.set(probe, peaks);
    return peaks[Math.floor(this.random() ** 2 * peaks.length)];
  }
}
