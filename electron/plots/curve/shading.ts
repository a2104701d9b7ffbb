// The shading under or between curves. Each edge is traced with its values held to just beyond the view: it
// then has a gap only where it is undefined or jumps, also out of sight and below a log axis.

import type { Node } from '../../../core/ir/node.js';
import type { Drawing } from '../../../core/scene/mark.js';
import { fromFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { SHADE_OPACITY } from '../common/marks.js';
import type { DrawOptions } from '../common/plotter.js';
import { between } from './between.js';
import { kernelProgram, pathOf, traceRequest, turn } from './path.js';
import type { PathPlot } from './path.js';

/** In pixels, and within the tracer's margin. */
const BEYOND = 4;

export async function drawShading(plot: PathPlot, run: Run, options: DrawOptions): Promise<Drawing> {
  const { graph } = run.sheet;
  const path = await pathOf(plot, run);
  const view = turn(path, options.view);
  const size = turn(path, { x: options.width, y: options.height });
  const limit = (axis: Axis, length: number, value: Node): Node => {
    const [low, high] = [-BEYOND / length, 1 + BEYOND / length].map((share) =>
      graph.literal(fromFraction(axis, share)),
    );
    return graph.op('min', graph.op('max', value, low), high);
  };
  const edge = async (outputs: readonly Node[]) => {
    const held = { ...path, outputs };
    return run.task(
      'traceEdge',
      { path: kernelProgram(held, run) },
      await traceRequest(held, run, options, options.detail),
    );
  };
  const { color, opacity = SHADE_OPACITY } = plot.style;
  const area = (points: number[], uncertain: boolean): Drawing => ({
    marks: [{ kind: 'area', points: Float64Array.from(points), color, opacity }],
    uncertain,
  });

  if (plot.kind === 'parametric') {
    const { spans, uncertain } = await edge([limit(view.x, size.x, plot.x), limit(view.y, size.y, plot.y)]);
    if (uncertain) {
      if (options.detail >= 1) run.warn('This curve could not be followed all the way, so it is not filled.');
      return { marks: [] };
    }
    // A polar curve sweeps out its area from the origin.
    const closing = plot.radius ? [0, 0, NaN, NaN] : [NaN, NaN];
    return area(
      spans.flatMap(({ x, high }) => [...x.flatMap((along, i) => [along, high[i]]), ...closing]),
      false,
    );
  }
  const base = { spans: [{ x: [view.x.min, view.x.max], low: [0, 0], high: [0, 0] }], uncertain: false };
  const [own, other] = await Promise.all([
    edge([limit(view.y, size.y, plot.value)]),
    plot.fillTo ? edge([limit(view.y, size.y, plot.fillTo)]) : base,
  ]);
  const points = between(own.spans, other.spans, view);
  return area(path.turned ? points.map((_, i) => points[i ^ 1]) : points, own.uncertain || other.uncertain);
}
