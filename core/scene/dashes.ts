import type { Dash } from '../language/plot.js';
import type { Stroke } from './command.js';

/** Not 0, as painters drop a dash of no length, caps and all. */
const DOT = 0.01;

/**
 * A line in a pattern that has already run for `before` pixels. A stroke has one dash and one gap, so
 * dashes and dots are two strokes of one period.
 */
export function patterned(line: Omit<Stroke, 'cap'>, dashed: Exclude<Dash, false>, before = 0): Stroke[] {
  const { width } = line;
  const stroke = (cap: Stroke['cap'], start: number, on: number, period: number): Stroke => ({
    ...line,
    cap,
    dash: { on, off: period - on, offset: (before + period - start) % period },
  });
  const [dash, gap] = [3 + 2.5 * width, 2 + 1.5 * width];
  if (dashed === 'dotted') return [stroke('round', 0, DOT, 1.5 + 1.75 * width)];
  if (dashed === true) return [stroke('butt', 0, dash, dash + gap)];
  const period = dash + 2 * gap;
  return [stroke('butt', 0, dash, period), stroke('round', dash + gap, DOT, period)];
}
