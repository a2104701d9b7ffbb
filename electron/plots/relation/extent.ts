// Finds the extent of a relation from small pictures of it: the first is far wider than the view, and each
// next one closes in on what the last drew, until that fills half of it.

import type { Drawing, Mark } from '../../../core/scene/mark.js';
import { axisProblem } from '../../../core/scene/navigate.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Axis, Extent, View } from '../../../core/scene/view.js';
import type { DrawOptions } from '../common/plotter.js';

/** Pixels along each side of the small pictures that look for the solutions. */
const SIZE = 120;
/** How many times the present view the first picture spans, on a linear and on a logarithmic axis. */
const WIDEST = 4096;
const WIDEST_LOG = 5;
const PASSES = 8;
const AXES = ['x', 'y'] as const;

function stretch(axis: Axis, from: number, to: number): Axis {
  const stretched = { min: fromFraction(axis, from), max: fromFraction(axis, to), log: axis.log };
  return axisProblem(stretched) ? axis : stretched;
}

/** As fractions of the axis. */
function spanOf(marks: readonly Mark[], view: View, name: 'x' | 'y'): Extent {
  let [min, max] = [Infinity, -Infinity];
  for (const mark of marks) {
    if (mark.kind === 'raster') return { min: 0, max: 1 };
    if (!('points' in mark)) continue;
    for (let k = AXES.indexOf(name); k < mark.points.length; k += 2) {
      const fraction = toFraction(view[name], mark.points[k]);
      if (fraction < min) min = fraction;
      if (fraction > max) max = fraction;
    }
  }
  return { min, max };
}

/** Closes in on what a plot draws, from far around the view. An axis along which it has no end is left out. */
export async function drawnExtent(
  draw: (options: DrawOptions) => Promise<Drawing>,
  home: View,
): Promise<{ x?: Extent; y?: Extent }> {
  const widen = (axis: Axis): Axis => {
    const factor = axis.log ? WIDEST_LOG : WIDEST;
    return stretch(axis, 0.5 - factor / 2, 0.5 + factor / 2);
  };
  const view = { x: widen(home.x), y: widen(home.y) };
  const extent: { x?: Extent; y?: Extent } = {};
  const endless = new Set<string>();
  for (let pass = 0, settled = false; pass < PASSES && !settled; pass++) {
    const seen = { ...view };
    const { marks } = await draw({
      view: seen,
      width: SIZE,
      height: SIZE,
      pixelRatio: 1,
      detail: 1,
      vector: true,
    });
    settled = true;
    for (const name of AXES) {
      const { min, max } = spanOf(marks, seen, name);
      if (endless.has(name) || (min > max && pass > 0)) continue;
      if (min > max || min <= 0 || max >= 1) {
        if (min <= max) endless.add(name);
        extent[name] = undefined;
        view[name] = home[name];
      } else {
        extent[name] = { min: fromFraction(seen[name], min), max: fromFraction(seen[name], max) };
        if (max - min > 0.5) continue;
        view[name] = stretch(seen[name], min - 3 / SIZE, max + 3 / SIZE);
      }
      settled = false;
    }
  }
  return extent;
}
