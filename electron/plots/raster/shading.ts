import { colormapCell } from '../../../core/scene/colormap.js';
import { writePhaseColor } from '../../../core/scene/phase.js';
import { toFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';

export type Shading =
  /** Of one output. */
  | { readonly kind: 'colormap'; readonly range: Axis }
  /** Of two outputs: the argument, and the logarithm to base 2 of the modulus. */
  | { readonly kind: 'phase' };

/** Bytes a cell. The last of them is 0 exactly where the value is undefined. */
export const channelsOf = ({ kind }: Shading): number => (kind === 'colormap' ? 1 : 4);

/** How far the shade climbs between one doubling of the modulus and the next. */
const BAND_DEPTH = 0.2;
/** How near to black a zero comes, and to white a pole; and how many doublings take it halfway there. */
const EXTREME_SHADE = 0.85;
const HALF_SHADE = 5;

function shadeOfModulus(doublings: number): number {
  if (!Number.isFinite(doublings)) return Math.sign(doublings);
  const square = doublings * doublings;
  const trend = (EXTREME_SHADE * doublings * Math.abs(doublings)) / (square + HALF_SHADE ** 2);
  // The nudge keeps a modulus that is a power of 2 throughout, up to rounding, on one side of the step.
  const band = doublings - Math.floor(doublings + 1e-9);
  return trend + BAND_DEPTH * (band - 0.65) * (1 - Math.abs(trend));
}

export function shade(shading: Shading, outputs: readonly Float64Array[]): Uint8Array {
  const [values, doublings] = outputs;
  const cells = new Uint8Array(channelsOf(shading) * values.length);
  if (shading.kind === 'phase') {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isNaN(values[i])) writePhaseColor(cells, 4 * i, values[i], shadeOfModulus(doublings[i]));
      else if (doublings[i] === Infinity) cells.fill(255, 4 * i, 4 * i + 4);
    }
    return cells;
  }
  const { range } = shading;
  const { min } = range;
  const scale = 1 / (range.max - min);
  if (range.log || !(scale > 0 && scale < Infinity)) {
    for (let i = 0; i < values.length; i++) {
      cells[i] = colormapCell(values[i] <= min ? 0 : toFraction(range, values[i]));
    }
  } else {
    for (let i = 0; i < values.length; i++) cells[i] = colormapCell((values[i] - min) * scale);
  }
  return cells;
}
