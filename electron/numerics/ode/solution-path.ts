import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';

/** A step's polynomial turns at most a couple of times, so this many points find its extremes. */
const POINTS_A_PIECE = 6;

/** M4 decimation: keeps the first, least, greatest and last point of each column of pixels, in their order. */
class M4Filter {
  readonly points: number[] = [];
  private column = NaN;
  /** t and value of the least, the greatest and the last. */
  private readonly held = new Float64Array(6);

  add(column: number, t: number, value: number): void {
    const { held } = this;
    if (column !== this.column) {
      this.flush();
      this.column = column;
      this.points.push(t, value);
      held[1] = held[3] = value;
      held[0] = held[2] = t;
    } else if (value < held[1]) {
      held[0] = t;
      held[1] = value;
    } else if (value > held[3]) {
      held[2] = t;
      held[3] = value;
    }
    held[4] = t;
    held[5] = value;
  }

  flush(): void {
    const { held, points } = this;
    for (const at of held[0] < held[2] ? [0, 2, 4] : [2, 0, 4]) {
      if (held[at] > points[points.length - 2]) points.push(held[at], held[at + 1]);
    }
  }
}

/**
 * An unknown against time as t, value, t, value, …, with at most four points in each of `columns`.
 * Every step is visited, so no spike is lost however narrow.
 */
export function solutionPath(table: Float64Array, axis: Axis, columns: number): Float64Array {
  const [pieces, terms] = table;
  const filter = new M4Filter();
  for (let piece = 0; piece < pieces; piece++) {
    const [start, end] = [table[2 + piece], table[3 + piece]];
    if (start > axis.max) break;
    const at = 3 + pieces + piece * terms;
    if (end < axis.min || Number.isNaN(table[at])) continue;
    const [low, high] = [Math.max(start, axis.min), Math.min(end, axis.max)];
    const from = toFraction(axis, low);
    const width = toFraction(axis, high) - from;
    const count = Math.max(POINTS_A_PIECE, Math.ceil(width * columns));
    const last = high < end || piece === pieces - 1;
    for (let i = 0; i < (last ? count + 1 : count); i++) {
      const fraction = from + (width * i) / count;
      const t =
        i === 0 ? low : i === count ? high : Math.min(high, Math.max(low, fromFraction(axis, fraction)));
      const s = (t - start) / (end - start);
      let value = 0;
      for (let k = terms - 1; k >= 0; k--) value = value * s + table[at + k];
      filter.add(Math.floor(fraction * columns), t, value);
    }
  }
  filter.flush();
  return Float64Array.from(filter.points);
}
