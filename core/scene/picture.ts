import type { Layer } from './mark.js';
import type { View } from './view.js';

/** All that a worksheet draws in one view, before axes and legend are laid around it. */
export interface Picture {
  readonly view: View;
  readonly piTicks: boolean;
  /** In worksheet order. If any has solids, the picture is three-dimensional. */
  readonly layers: readonly Layer[];
}
