import { bisectLeft, bisectRight } from 'd3-array';
import { colormapCell } from '../../../core/scene/colormap.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';
import type { Frame } from '../raster/frame.js';
import { edgesOf } from './grid.js';
import type { Grid } from './grid.js';

/** For each pixel along an axis, the first node that colours it and the one after the last. */
function nodesByPixel(nodes: Float64Array, axis: Axis, count: number): { from: Int32Array; to: Int32Array } {
  const edges = edgesOf(nodes, axis.log);
  const [from, to] = [new Int32Array(count), new Int32Array(count)];
  for (let pixel = 0; pixel < count; pixel++) {
    from[pixel] = bisectLeft(nodes, fromFraction(axis, pixel / count));
    to[pixel] = bisectLeft(nodes, fromFraction(axis, (pixel + 1) / count));
    if (to[pixel] > from[pixel]) continue;
    const cell = bisectRight(edges, fromFraction(axis, (pixel + 0.5) / count)) - 1;
    if (cell >= 0 && cell < nodes.length) [from[pixel], to[pixel]] = [cell, cell + 1];
  }
  return { from, to };
}

/** Each node colours its cell evenly. A pixel that holds several shows their mean, so that none is passed over. */
export function shadeGrid({ xs, ys, values }: Grid, { view, columns, rows }: Frame, range: Axis): Uint8Array {
  const [across, up] = [nodesByPixel(xs, view.x, columns), nodesByPixel(ys, view.y, rows)];
  const cells = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const start = (rows - 1 - row) * columns;
    if (row > 0 && up.from[row] === up.from[row - 1] && up.to[row] === up.to[row - 1]) {
      cells.copyWithin(start, start + columns, start + 2 * columns);
      continue;
    }
    for (let column = 0; column < columns; column++) {
      let sum = 0;
      let count = 0;
      for (let j = up.from[row]; j < up.to[row]; j++) {
        for (let i = across.from[column]; i < across.to[column]; i++) {
          const value = values[j * xs.length + i];
          if (Number.isNaN(value)) continue;
          sum += value;
          count++;
        }
      }
      cells[start + column] = colormapCell(toFraction(range, sum / count));
    }
  }
  return cells;
}
