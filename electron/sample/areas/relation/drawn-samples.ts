import type { Drawing } from '../../../../core/scene/mark.js';
import type { Samples } from '../../plotter.js';

/** The lines and dots of a drawing, and the outlines of its solid areas, with a row of NaN between pieces. */
export function drawnSamples({ marks }: Drawing): Samples {
  const [xs, ys]: number[][] = [[], []];
  for (const mark of marks) {
    // What is see-through is undecided, or repeats a line.
    if (!('points' in mark) || ('opacity' in mark && (mark.opacity ?? 1) < 1)) continue;
    for (let k = 0; k < mark.points.length; k += 2) {
      if (xs.length > 0 && (k === 0 || mark.kind === 'dots')) {
        xs.push(NaN);
        ys.push(NaN);
      }
      xs.push(mark.points[k]);
      ys.push(mark.points[k + 1]);
    }
  }
  return {
    headers: ['x', 'y'],
    rowCount: xs.length,
    async *blocks(skip = 0) {
      yield await Promise.resolve([Float64Array.from(xs), Float64Array.from(ys)].slice(skip));
    },
  };
}
