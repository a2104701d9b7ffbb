import type { Series } from './series.js';

/** The corners of a line that holds each value until the next row's x. */
export function stepped({ x, y, base, breaks }: Series): Series {
  const length = Math.max(2 * x.length - 1, 0);
  const held = (values: Float64Array): Float64Array => new Float64Array(length).map((_, i) => values[i >> 1]);
  const corners = new Float64Array(length).map((_, i) => x[(i + 1) >> 1]);
  for (const row of breaks) corners[2 * row - 1] = NaN;
  return { x: corners, y: held(y), base: base && held(base), breaks: [] };
}
