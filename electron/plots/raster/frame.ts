import { fromFraction } from '../../../core/scene/view.js';
import type { Axis, View, Viewport } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import type { SampleGrid } from '../common/grid-samples.js';

/** A view divided into cells. The first row is the top one. */
export interface Frame {
  readonly view: View;
  readonly columns: number;
  readonly rows: number;
}

/** Cells of one device pixel at full detail. */
export function frameOf({ view, width, height, pixelRatio }: Viewport, detail = 1): Frame {
  const count = (length: number): number => Math.max(1, Math.round(length * pixelRatio * detail));
  return { view, columns: count(width), rows: count(height) };
}

/** The coordinate at a position counted in cells, from the left or from the top. */
export const frameX = ({ view, columns }: Frame, column: number): number =>
  fromFraction(view.x, column / columns);
export const frameY = ({ view, rows }: Frame, row: number): number => fromFraction(view.y, 1 - row / rows);

/** From the centre of the first cell to that of the last. */
export function centreGrid(frame: Frame): SampleGrid {
  const { view, columns, rows } = frame;
  const x = { min: frameX(frame, 0.5), max: frameX(frame, columns - 0.5), log: view.x.log };
  return {
    x,
    y: { min: frameY(frame, rows - 0.5), max: frameY(frame, 0.5), log: view.y.log },
    columns,
    rows,
  };
}

/** Rounding in a formula spoils a few bits, so blocks show before pixels share a coordinate. */
const LEAST_STEP = 4 * Number.EPSILON;

export function warnOfPrecision(run: Run, viewport: Viewport): void {
  const { view, columns, rows } = frameOf(viewport);
  const exhausted = ({ min, max }: Axis, cells: number): boolean =>
    (max - min) / cells < LEAST_STEP * Math.max(Math.abs(min), Math.abs(max));
  if (exhausted(view.x, columns) || exhausted(view.y, rows)) {
    run.warn('This zoom exhausts double precision: blocks and streaks come from rounding. Zoom out.');
  }
}
