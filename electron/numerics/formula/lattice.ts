import { fromFraction } from '../../../core/scene/view.js';
import type { Point, Size, View } from '../../../core/scene/view.js';

/** A rectangle in the worksheet's coordinates. */
export interface IntervalBox {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** How many cells lie across and up a view. */
export interface LatticeSpec {
  readonly view: View;
  readonly across: number;
  readonly up: number;
}

/** Vast pictures get larger cells rather than more. */
const MAX_CELLS = 5_000_000;

/** Cells of about `cell` CSS pixels. */
export function latticeSpec(view: View, { width, height }: Size, cell: number): LatticeSpec {
  const size = Math.max(cell, Math.sqrt((width * height) / MAX_CELLS));
  return { view, across: Math.ceil(width / size), up: Math.ceil(height / size) };
}

/** Cells before the view begins. They are irrational, so that no node falls on x = 0, y = x or the like. */
const MARGIN_X = 1 + (3 - Math.sqrt(5)) / 2;
const MARGIN_Y = 1 + Math.SQRT1_2;

/** A number of its own for the edge that runs right, or up, from a node. */
export const edgeId = (i: number, j: number, upward: boolean): number =>
  2 * (j * 2 ** 20 + i) + (upward ? 1 : 0);

/** Square cells that cover a view and a little more. Node (0, 0) is at the bottom left. */
export class Lattice {
  readonly columns: number;
  readonly rows: number;

  constructor(readonly spec: LatticeSpec) {
    this.columns = spec.across + 3;
    this.rows = spec.up + 4;
  }

  /** The position of the middle of the view. */
  get centre(): { i: number; j: number } {
    return { i: MARGIN_X + this.spec.across / 2, j: MARGIN_Y + this.spec.up / 2 };
  }

  /** The coordinate of any position along the lattice, whole or not. */
  x(i: number): number {
    return fromFraction(this.spec.view.x, (i - MARGIN_X) / this.spec.across);
  }

  y(j: number): number {
    return fromFraction(this.spec.view.y, (j - MARGIN_Y) / this.spec.up);
  }

  point(i: number, j: number): Point {
    return { x: this.x(i), y: this.y(j) };
  }

  box(i: number, j: number, width: number, height = width): IntervalBox {
    return { left: this.x(i), right: this.x(i + width), bottom: this.y(j), top: this.y(j + height) };
  }

  /** Lines of lattice positions as the points of a mark. */
  toPoints(lines: readonly (readonly number[])[]): Float64Array {
    const length = lines.reduce((sum, line) => sum + line.length + 2, 0);
    const points = new Float64Array(Math.max(length - 2, 0)).fill(NaN);
    let at = 0;
    for (const line of lines) {
      for (let k = 0; k < line.length; k += 2) {
        points[at++] = this.x(line[k]);
        points[at++] = this.y(line[k + 1]);
      }
      at += 2;
    }
    return points;
  }
}
