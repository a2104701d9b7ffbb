import type { Layer } from './mark.js';
import type { View } from './view.js';

/** All that a worksheet draws in one view, before axes and legend are laid around it. */
export interface Picture {
  readonly view: View;
  readonly piTicks: boolean;
  /** In worksheet order. If any has solids, the picture is three-dimensional. */
  readonly layers: readonly Layer[];
}

/** What a three-dimensional picture shows: flat layers have no place in it, nor in its legend. */
export function solidPart(picture: Picture): Picture {
  return { ...picture, layers: picture.layers.filter(({ solids }) => solids) };
}
