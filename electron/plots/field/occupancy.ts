import type { Size } from '../../../core/scene/view.js';

/** The points of the streamlines so far, in pixels, bucketed so that neighbours are quick to find. */
export class Occupancy {
  /** For each point: x, y and its position along its line. */
  private readonly buckets: number[][];
  private readonly columns: number;
  private readonly rows: number;

  /** No query may ask for more than `reach`. */
  constructor(
    { width, height }: Size,
    private readonly reach: number,
  ) {
    this.columns = Math.ceil(width / reach) + 1;
    this.rows = Math.ceil(height / reach) + 1;
    this.buckets = Array.from({ length: this.columns * this.rows }, () => []);
  }

  add(x: number, y: number, position: number): void {
    this.buckets[this.cell(y, this.rows) * this.columns + this.cell(x, this.columns)].push(x, y, position);
  }

  /** Points whose position is within `spare` of `position` do not count: they are the line's own last steps. */
  crowded(x: number, y: number, distance: number, position = -Infinity, spare = 0): boolean {
    const { buckets, columns, rows } = this;
    for (let row = this.cell(y - distance, rows); row <= this.cell(y + distance, rows); row++) {
      for (
        let column = this.cell(x - distance, columns);
        column <= this.cell(x + distance, columns);
        column++
      ) {
        const bucket = buckets[row * columns + column];
        for (let i = 0; i < bucket.length; i += 3) {
          const near = (bucket[i] - x) ** 2 + (bucket[i + 1] - y) ** 2 < distance * distance;
          if (near && Math.abs(bucket[i + 2] - position) > spare) return true;
        }
      }
    }
    return false;
  }

  private cell(pixel: number, count: number): number {
    return Math.max(0, Math.min(count - 1, Math.floor(pixel / this.reach)));
  }
}
