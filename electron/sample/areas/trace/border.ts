import type { Formula } from '../formula/formula.js';
import { PATCH } from '../formula/tiles.js';
import type { Lattice } from '../lattice.js';
import { LOOSE } from '../lines/strands.js';
import type { Strand } from '../lines/strands.js';
import { FLAT } from './patch.js';
import type { Patch } from './patch.js';

/**
 * `solid` belongs to the region and `dashed` does not. `sliver` is dashed round a part too thin to
 * shade, and `puncture` is dashed with the region on both sides.
 */
export const STROKES = ['solid', 'dashed', 'sliver', 'puncture'] as const;
export type Stroke = (typeof STROKES)[number];

/** Where a point of a boundary is probed, in cells: at itself, just beside it, and as far off as shading shows. */
const PROBES = [0, 0.03, 0.75].flatMap((d) =>
  d === 0
    ? [[0, 0]]
    : [
        [d, 0],
        [-d, 0],
        [0, d],
        [0, -d],
      ],
);
const NEAR_PROBES = 5;
const CORNER_HALVINGS = 5;

/**
 * How each point of a boundary is drawn, if it bounds the region at all. The outputs of `sides` are the
 * region's condition were the boundary's difference negative, zero or positive; that difference; and the
 * condition as it is.
 */
function strokesAt(lattice: Lattice, sides: Formula, points: readonly number[]): (Stroke | undefined)[] {
  const xs = new Float64Array((points.length / 2) * PROBES.length);
  const ys = new Float64Array(xs.length);
  for (let k = 0, at = 0; k < points.length; k += 2) {
    for (const probe of PROBES) {
      xs[at] = lattice.x(points[k] + probe[0]);
      ys[at++] = lattice.y(points[k + 1] + probe[1]);
    }
  }
  const [below, on, above, difference, inside] = sides.outputsAt(xs, ys);
  const strokes: (Stroke | undefined)[] = [];
  for (let at = 0; at < xs.length; at += PROBES.length) {
    let [bordersInside, bordersOutside, shaded] = [false, false, false];
    for (let k = 0; k < NEAR_PROBES; k++) {
      // A side counts only if it exists: a square has no negative one.
      const side = difference[at + k] < 0 ? below[at] : difference[at + k] > 0 ? above[at] : NaN;
      bordersInside ||= side === 1;
      bordersOutside ||= side === 0 || Number.isNaN(difference[at + k]);
    }
    for (let k = NEAR_PROBES; k < PROBES.length; k++) shaded ||= inside[at + k] === 1;
    if (on[at] === 1) strokes.push(bordersOutside ? 'solid' : undefined);
    else if (!bordersInside) strokes.push(undefined);
    else strokes.push(!bordersOutside ? 'puncture' : shaded ? 'dashed' : 'sliver');
  }
  return strokes;
}

/** Cuts a boundary into the parts that bound the region, and hands each to `emit`. */
export function cutBorder(
  lattice: Lattice,
  sides: Formula,
  { points, head, tail }: Strand,
  emit: (stroke: Stroke, part: Strand) => void,
): void {
  const strokes = strokesAt(lattice, sides, points);
  let part = { points: points.slice(0, 2), head };
  for (let k = 1; k < strokes.length; k++) {
    const stroke = strokes[k - 1];
    if (strokes[k] !== stroke) {
      let [from, to] = [points.slice(2 * k - 2, 2 * k), points.slice(2 * k, 2 * k + 2)];
      const middle = (): number[] => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
      for (let step = 0; step < CORNER_HALVINGS; step++) {
        if (strokesAt(lattice, sides, middle())[0] === stroke) from = middle();
        else to = middle();
      }
      if (stroke) emit(stroke, { points: [...part.points, ...middle()], head: part.head, tail: LOOSE });
      part = { points: middle(), head: LOOSE };
    }
    part.points.push(points[2 * k], points[2 * k + 1]);
  }
  const last = strokes[strokes.length - 1];
  if (last) emit(last, { ...part, tail });
}

/** Unmarks the cells where the boundary's solutions make no difference to the region. */
export function keepBorderCells({ cells, lattice, square }: Patch, sides: Formula): void {
  if (cells.every((kind) => kind === 0)) return;
  const xs = Float64Array.from(cells, (_, at) => lattice.x(square.i + (at % PATCH) + 0.5));
  const ys = Float64Array.from(cells, (_, at) => lattice.y(square.j + Math.floor(at / PATCH) + 0.5));
  const [below, on, above] = sides.outputsAt(xs, ys);
  cells.forEach((kind, at) => {
    if (kind === FLAT || (below[at] === on[at] && on[at] === above[at])) cells[at] = 0;
  });
}
