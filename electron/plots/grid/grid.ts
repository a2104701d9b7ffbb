import type { Extent } from '../../../core/scene/view.js';

/** Values at the nodes of a rectangular grid, along x first. NaN is a node with no value. */
export interface Grid {
  /** Rising, and two or more. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly values: Float64Array;
  /** Of the finite values; `min` is above `max` if there are none. */
  readonly range: Extent;
}

/** The bounds of the cells round the nodes: halfway between them as the axis is drawn, and as far beyond the ends. */
export function edgesOf(nodes: Float64Array, log: boolean): Float64Array {
  const geometric = log && nodes[0] > 0;
  const at = (i: number): number => (geometric ? Math.log(nodes[i]) : nodes[i]);
  const last = nodes.length - 1;
  return Float64Array.from({ length: nodes.length + 1 }, (_, i) => {
    const edge =
      i === 0
        ? at(0) - (at(1) - at(0)) / 2
        : i > last
          ? at(last) + (at(last) - at(last - 1)) / 2
          : at(i - 1) / 2 + at(i) / 2;
    return geometric ? Math.exp(edge) : edge;
  });
}
