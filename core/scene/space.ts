import type { Axis } from './view.js';

/** The x, y and z ranges of a three-dimensional picture. */
export type BoundingBox = readonly [Axis, Axis, Axis];

/** The space that one statement's solids fill. */
export interface Bounds {
  readonly box: BoundingBox;
  /** Its axes share a unit, as a sphere's do and a graph's need not. */
  readonly toScale: boolean;
}
