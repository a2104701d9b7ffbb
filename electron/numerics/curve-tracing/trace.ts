// Adaptive sampling of a curve t ↦ (x, y), guided by interval arithmetic.
// 1. The range of t is cut into columns, one a pixel for y = f(x). They are uneven, so no wave can alias.
// 2. `initialCells` joins neighbouring samples wherever intervals bound the line's error by the
//    tolerance.
// 3. `findBands` replaces the columns that hold several waves by their envelope.
// 4. `refine` bisects the other cells until each is joined, is parted by a gap, or work runs out.
//
// Intervals only say where to look and what is continuous: every point is a value of the kernel, except
// the limit at the end of a piece (`limitAt`). A cell that work ran out on is joined only with evidence
// that it is continuous; otherwise it is `UNDECIDED`, and drawn faintly.

import type { Program } from '../../../core/ir/program.js';
import type { Axis, Viewport } from '../../../core/scene/view.js';
import type { Kernel } from '../../native/kernel.js';
import type { TaskContext } from '../../runtime/task.js';
import { unevenlySpaced } from '../sampling/uneven.js';
import { findBands } from './bands.js';
import type { Tracing } from './tracing.js';
import { Enclosure } from './enclosure.js';
import { initialCells, refine } from './subdivide.js';
import { PixelScale, SampledCurve } from './sampled-curve.js';

export interface TraceRequest {
  /** The values of the path's variable. */
  readonly range: Axis;
  readonly viewport: Viewport;
  readonly detail: number;
  /** For an `Enclosure`, if the path has interval rules. */
  readonly bounds?: Program;
  /** The rough cost of one sample, in additions. */
  readonly weight: number;
}

/** In device pixels. */
const TOLERANCE = 0.25;
const PARAMETRIC_COLUMNS = 512;

// The limits of work, for a view 1,000 pixels wide at full detail.
const MAX_INSTRUCTIONS = 2_000_000;
const RESERVE = 5;
const MAX_EVALUATIONS = 250_000;
const MIN_EVALUATIONS = 40_000;
const MAX_ADDITIONS = 200_000_000;

/** Samples a path until straight lines between the samples are a true picture of it. */
export function trace(kernel: Kernel, request: TraceRequest, { scalar }: TaskContext): Tracing {
  const { range, viewport, detail, bounds, weight } = request;
  const { view, width, height, pixelRatio } = viewport;
  const curve = new SampledCurve(kernel, new PixelScale(view.x, width), new PixelScale(view.y, height));
  const columns = Math.max(Math.ceil((curve.explicit ? width : PARAMETRIC_COLUMNS) * detail), 16);
  const share = Math.max(width / 1000, 1) * Math.max(detail, 0.05);
  const budget = MAX_INSTRUCTIONS * share * Math.max(detail, 0.25);
  const tracing: Tracing = {
    curve,
    enclosure: bounds && new Enclosure(bounds, scalar, curve, budget, detail === 1 ? RESERVE * budget : 0),
    columns,
    tolerance: TOLERANCE / Math.min(pixelRatio, 2) / Math.sqrt(detail),
    maxEvaluations: 0,
    bands: new Map(),
    unchecked: false,
  };
  curve.sample(unevenlySpaced(range, columns));
  for (let i = 0; i < columns; i++) curve.next[i] = i + 1;
  const cells = initialCells(tracing);
  // The weight counts a loop's body once; running it on intervals shows how long it really is.
  const cost = Math.max(weight, tracing.enclosure?.cost ?? 0);
  tracing.maxEvaluations = share * Math.min(Math.max(MAX_ADDITIONS / cost, MIN_EVALUATIONS), MAX_EVALUATIONS);
  if (curve.explicit && cells.length > 0) findBands(tracing, cells);
  refine(tracing, cells);
  return tracing;
}
