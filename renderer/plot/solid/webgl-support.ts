import type { Picture } from '../../../core/scene/picture.js';

let supported: boolean | undefined;

export function hasWebGl(): boolean {
  if (supported === undefined) {
    const context = document.createElement('canvas').getContext('webgl2');
    supported = context !== null;
    context?.getExtension('WEBGL_lose_context')?.loseContext();
  }
  return supported;
}

/** Without WebGL, a picture whose solids are all graphs is shown as their heatmaps. */
export function showsFlat({ layers }: Picture): boolean {
  return !hasWebGl() && layers.every(({ solids, marks }) => !solids || marks.length > 0);
}
