import type { Node } from '../../../core/ir/node.js';
import type { Plot } from '../../../core/language/plot.js';
import type { Axis } from '../../../core/scene/view.js';

interface Position {
  readonly x: Node;
  readonly y: Node;
}

/** A way to walk along a curve. */
export interface Parametrization extends Position {
  readonly variable: Node;
  readonly range: Axis;
}

/** One curve of a plot. It has a parametrization, an equation, or both. */
export interface Curve {
  readonly plot: Plot;
  readonly title: string;
  readonly parametrization?: Parametrization;
  /** The coordinate whose roots and extrema are of interest. */
  readonly dependent: 'x' | 'y';
  /** What is zero where a position lies on the curve. */
  readonly equation?: (at: Position) => Node;
}
