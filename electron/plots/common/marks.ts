import type { Style } from '../../../core/language/plot.js';
import type { Drawing, Mark } from '../../../core/scene/mark.js';
import type { Outline } from '../../numerics/curve-tracing/outline.js';

const LINE_WIDTH = 2;
const FAINT = 0.25;
export const SHADE_OPACITY = 0.25;
export const BAR_OPACITY = 0.85;

/** Each point as a piece of its own. */
export function apart(points: Float64Array): Float64Array {
  const spaced = new Float64Array(Math.max(2 * points.length - 2, 0)).fill(NaN);
  for (let i = 0; i < points.length; i += 2) spaced.set(points.subarray(i, i + 2), 2 * i);
  return spaced;
}

export function drawingOf(
  { lines, bands, dots, loosePoints, uncertainAreas, uncertain }: Outline,
  style: Style,
): Drawing {
  const { color, dashed, width = LINE_WIDTH } = style;
  const stroke = { kind: 'path', color, width, dashed: false } as const;
  const marks: (Mark & { points: Float64Array })[] = [
    { kind: 'area', points: uncertainAreas, color, opacity: FAINT },
    { kind: 'area', points: bands, color, opacity: 1 },
    { ...stroke, points: bands },
    // Over an uncertain area the samples stand out; alone, they must show the doubt themselves.
    { ...stroke, points: apart(loosePoints), opacity: uncertainAreas.length > 0 ? 1 : 2 * FAINT },
    { ...stroke, points: lines, dashed },
    { kind: 'dots', points: dots, color, radius: width / 2 + 1.5 },
  ];
  return { marks: marks.filter(({ points }) => points.length > 0), uncertain };
}
