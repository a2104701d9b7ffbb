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

/** Undefined unless the source is a function of one axis. */
export function stepsInView({ domain }: Source, view: View): (Steps & { count: number }) | undefined {
  return domain === 'x' || domain === 'y' ? stepsWithin(view[domain], 20) : undefined;
}

/** Round values across the view, unless the user has typed where to start and how to step. */
export function tablePoints(source: Source, view: View, typed?: Steps): Selection | Listed | undefined {
  const { plots, domain } = source;
  const steps = stepsInView(source, view);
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
    const { from, step, count } = stepsWithin(axis, 10);
    return { axis: { min: from, max: from + step * (count - 1), log: false }, count };
  });
  return { plots, sampling: { kind: 'even', x: x.axis, y: y.axis, columns: x.count, rows: y.count } };
}
