import { range } from 'd3-array';
import type { Listed, Selection } from '../../core/ipc/export.js';
import { multipleOf, nearestStep } from '../../core/round-step.js';
import type { Axis, View } from '../../core/scene/view.js';
import { isBestAsDrawn } from '../state/export-defaults.js';
import type { Source } from '../state/export-defaults.js';

const TYPED_ROWS = 101;
const SWEEP_ROWS = { sweep: 41, sweeps: 11 };

export interface Steps {
  readonly from: number;
  readonly step: number;
}

/** About `wanted` steps of a round size that lie within the axis, from a multiple of that size. */
function stepsWithin({ min, max }: Axis, wanted: number): Steps & { count: number } {
  const step = multipleOf(nearestStep((max - min) / wanted), 1);
  const first = Math.ceil(min / step);
  const from = Number((first * step).toPrecision(15));
  return { from, step, count: Math.max(2, Math.floor(max / step) - first + 1) };
}

/** Steps of a short decimal land on short decimals, 0 among them. */
function pointsOf({ from, step }: Steps, count: number): number[] {
  const points = Array.from({ length: count }, (_, k) => from + k * step);
  const digits = 13 - Math.floor(Math.log10(Math.abs(from) + count * step));
  const round = (value: number): number => Number(value.toFixed(digits)) + 0;
  const isDecimal = digits >= 0 && digits <= 100 && round(from) === from && round(step) === step;
  return isDecimal ? points.map(round) : points;
}

/** Round numbers in each decade, from the most to the fewest. */
const MANTISSAS = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1]];
const MOST_LOG_ROWS = 40;

/** Within less than a decade, even steps serve a log axis as well. */
export const needsLogSteps = ({ min, max, log }: Axis): boolean => log && max / min >= 10;

/** As many round values in each decade as in any other. */
function logPoints({ min, max }: Axis): number[] {
  const [first, last] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const decades = Math.log10(max) - Math.log10(min);
  const mantissas = MANTISSAS.find(({ length }) => length * decades <= MOST_LOG_ROWS) ?? [1];
  const stride = Math.ceil(decades / MOST_LOG_ROWS);
  return range(first, last + 1)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)))
    .filter((value) => value >= min && value <= max);
}

/** Undefined unless the source is a function of one axis. */
export function stepsInView({ domain }: Source, view: View): (Steps & { count: number }) | undefined {
  return domain === 'x' || domain === 'y' ? stepsWithin(view[domain], 20) : undefined;
}

/** Round values across the view, unless the user has typed where to start and how to step. */
export function tablePoints(source: Source, view: View, typed?: Steps): Selection | Listed | undefined {
  const { plots, domain } = source;
  const steps = stepsInView(source, view);
  if ((domain === 'x' || domain === 'y') && !typed && needsLogSteps(view[domain]))
    return { plots, at: logPoints(view[domain]) };
  if (steps) {
    const at = typed ? pointsOf(typed, TYPED_ROWS) : pointsOf(steps, steps.count);
    return at.every(Number.isFinite) ? { plots, at } : undefined;
  }
  if (isBestAsDrawn(source)) return { plots, sampling: { kind: 'drawn' } };
  if (domain === 'sweep' || domain === 'sweeps') {
    return {
      plots,
      sampling: { kind: 'even', ...view, columns: SWEEP_ROWS[domain], rows: SWEEP_ROWS[domain] },
    };
  }
  const [x, y] = [view.x, view.y].map((axis) => {
    if (needsLogSteps(axis)) {
      const [first, last] = [Math.ceil(Math.log10(axis.min)), Math.floor(Math.log10(axis.max))];
      const powers = { min: Number(`1e${first}`), max: Number(`1e${last}`), log: true };
      return last - first >= 3 && last - first <= 20
        ? { axis: powers, count: last - first + 1 }
        : { axis, count: 11 };
    }
    const { from, step, count } = stepsWithin(axis, 10);
    return { axis: { min: from, max: from + step * (count - 1), log: false }, count };
  });
  return { plots, sampling: { kind: 'even', x: x.axis, y: y.axis, columns: x.count, rows: y.count } };
}
