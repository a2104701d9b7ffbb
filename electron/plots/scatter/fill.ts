import type { Mark } from '../../../core/scene/mark.js';
import { envelope } from './bars.js';
import { BREAK, m4Rows } from './line.js';
import type { DrawContext } from './pixel-grid.js';
import type { Series } from './series.js';

/** The shading between the line through the rows and that through their `base`, or 0. */
export function drawFill(series: Series, context: DrawContext, opacity: number): Mark {
  const { grid, color, budget } = context;
  const { x, y, base = new Float64Array(x.length), breaks } = series;
  // On a log axis, shading runs off the bottom where a line would end.
  const floor = grid.y.log ? Number.MIN_VALUE : -Infinity;
  const edges = [y, base].map((edge) =>
    edge.map((value, row) => (Number.isFinite(y[row] + base[row]) ? Math.max(value, floor) : NaN)),
  );
  const [upper, lower] = edges.map((edge) => m4Rows({ x, y: edge, breaks }, grid));
  if (upper.length > budget + 4 * grid.columns)
    return { kind: 'boxes', points: envelope({ x, y, base, breaks }, 0, context).points, color, opacity };
  const points: number[] = [];
  for (let i = 0, j = 0; i < upper.length; i++) {
    if (upper[i] !== BREAK) {
      points.push(x[upper[i]], edges[0][upper[i]]);
      continue;
    }
    const end = lower.indexOf(BREAK, j);
    for (let k = end - 1; k >= j; k--) points.push(x[lower[k]], edges[1][lower[k]]);
    points.push(NaN, NaN);
    j = end + 1;
  }
  return { kind: 'area', points: Float64Array.from(points), color, opacity };
}
