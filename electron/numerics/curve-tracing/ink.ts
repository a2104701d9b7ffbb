import type { Trail } from './trail.js';

/** Cells to a pixel. */
const RESOLUTION = 2;

/** Remembers where a path has been, so that going over the same ground again adds nothing to the result. */
export class Ink {
  private readonly rows: number;
  private readonly cells: Uint8Array;

  constructor(private readonly trail: Trail) {
    const count = ({ first, last }: Trail['up']): number => Math.ceil((last - first) * RESOLUTION) + 1;
    this.rows = count(trail.up);
    this.cells = new Uint8Array(count(trail.across) * this.rows);
  }

  /** Inks the line between two samples, and returns whether any of it was new. */
  add(a: number, b: number): boolean {
    const { trail, cells, rows } = this;
    const { u, v, across, up } = trail;
    if (trail.allHidden(a, a, b)) return false;
    const upright = Math.abs(u[b] - u[a]) < 1;
    if (!upright && !(trail.isVisible(a) && trail.isVisible(b))) return true;
    const column = (across.clip(u[a]) - across.first) * RESOLUTION;
    const row = (up.clip(v[a]) - up.first) * RESOLUTION;
    const width = (across.clip(u[b]) - across.first) * RESOLUTION - column;
    const height = (up.clip(v[b]) - up.first) * RESOLUTION - row;
    const steps = Math.ceil(Math.max(Math.abs(width), Math.abs(height), 1));
    let fresh = false;
    for (let i = 0; i <= steps; i++) {
      const cell = Math.floor(column + (width * i) / steps) * rows + Math.floor(row + (height * i) / steps);
      fresh ||= cells[cell] === 0;
      cells[cell] = 1;
    }
    return fresh;
  }

  /** The stretches of a line that add ink. */
  fresh(samples: readonly number[]): number[][] {
    const stretches: number[][] = [];
    let open: number[] | undefined;
    for (let i = 1; i < samples.length; i++) {
      if (!this.add(samples[i - 1], samples[i])) open = undefined;
      else if (open) open.push(samples[i]);
      else stretches.push((open = [samples[i - 1], samples[i]]));
    }
    return stretches;
  }
}
