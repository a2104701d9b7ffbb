// Snaps the pointer to a solution, by tracing ever smaller windows round the best point so far. It uses the
// tracer that draws, so it finds what the picture shows.

import { axisProblem } from '../../../core/scene/navigate.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Axis, Point, Viewport } from '../../../core/scene/view.js';
import { Lattice } from '../../numerics/formula/lattice.js';
import type { Run } from '../../runtime/run.js';
import { trace } from './equation.js';
import type { Equation } from './equation.js';

/** Half the side, in CSS pixels, of each window searched: the first round the pointer, the others round the find. */
const REACHES = [12, 0.2, 2e-3, 2e-5];
const CELLS = 24;

function windowAt({ view, width, height }: Viewport, { x, y }: Point, reach: number): Lattice | undefined {
  const around = (axis: Axis, at: number, length: number): Axis => ({
    min: fromFraction(axis, toFraction(axis, at) - reach / length),
    max: fromFraction(axis, toFraction(axis, at) + reach / length),
    log: axis.log,
  });
  const window = { x: around(view.x, x, width), y: around(view.y, y, height) };
  if (axisProblem(window.x) ?? axisProblem(window.y)) return undefined;
  return new Lattice({ view: window, across: CELLS, up: CELLS });
}

async function nearestWithin(
  run: Run,
  equations: readonly Equation[],
  lattice: Lattice,
): Promise<Point | undefined> {
  const centre = lattice.centre;
  let best: Point | undefined;
  let least = CELLS / 2;
  for (const { chains } of await Promise.all(equations.map((equation) => trace(run, equation, lattice)))) {
    for (const { points } of Object.values(chains).flat()) {
      for (let k = 0; k < points.length; k += 2) {
        const [i, j, nextI = i, nextJ = j] = points.slice(k, k + 4);
        const [di, dj] = [nextI - i, nextJ - j];
        const share = ((centre.i - i) * di + (centre.j - j) * dj) / (di * di + dj * dj || 1);
        const along = Math.min(Math.max(share, 0), 1);
        const distance = Math.hypot(i + along * di - centre.i, j + along * dj - centre.j);
        if (distance < least) [least, best] = [distance, lattice.point(i + along * di, j + along * dj)];
      }
    }
  }
  return best;
}

/** The solution nearest to the pointer, if one is within reach, to within a millionth of a pixel. */
export async function nearestSolution(
  run: Run,
  equations: readonly Equation[],
  at: Point,
  viewport: Viewport,
): Promise<Point | undefined> {
  let found: Point | undefined;
  for (const reach of REACHES) {
    const lattice = windowAt(viewport, found ?? at, reach);
    const closer = lattice && (await nearestWithin(run, equations, lattice));
    if (!closer) break;
    found = closer;
  }
  return found;
}
