import type { Node } from '../../../core/ir/node.js';
import { NO_VALUE } from '../../../core/scene/color-scale.js';
import type { Drawing } from '../../../core/scene/mark.js';
import type { Run } from '../../runtime/run.js';
import { finiteRange, scaleOf, warnOfNoValue } from '../common/color-by.js';
import { drawingOf } from '../common/marks.js';
import type { DrawOptions } from '../common/plotter.js';
import { kernelProgram, pathOf, traceRequest } from './path.js';
import type { PathPlot } from './path.js';

/** A curve whose colour changes along it. The scale spans the values that are in view. */
export async function drawColoredPath(
  plot: PathPlot,
  colorBy: Node,
  run: Run,
  options: DrawOptions,
): Promise<Drawing & { unchecked: boolean }> {
  const path = await pathOf(plot, run);
  const programs = {
    path: kernelProgram(path, run),
    color: kernelProgram({ ...path, outputs: [colorBy] }, run),
  };
  const request = { ...(await traceRequest(path, run, options, options.detail)), turned: path.turned };
  const { outline, values, seen } = await run.task('traceColored', programs, request);
  // One such point, as 0/0 gives, is not worth a warning.
  if (seen.filter(Number.isNaN).length > 1) warnOfNoValue(run);
  if (outline.bands.length > 0)
    run.warn('Where this curve is too dense to be followed it has no one colour, and is grey.');
  const drawing = drawingOf(outline, { ...plot.style, color: NO_VALUE });
  return {
    ...drawing,
    marks: drawing.marks.map((mark) =>
      mark.kind === 'path' && mark.points === outline.lines ? { ...mark, values } : mark,
    ),
    key: scaleOf(plot, options, finiteRange(seen)),
    unchecked: outline.unchecked,
  };
}
