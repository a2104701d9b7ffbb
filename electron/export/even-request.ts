import { fillsPlane, traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import type { Axis, View } from '../../core/scene/view.js';
import type { SampleRequest } from '../plots/common/plotter.js';
import { logRange } from '../plots/common/spacing.js';
import type { Run } from '../runtime/run.js';

export type Spacing = 'linear' | 'log';

/**
 * The ranges of an even sampling. Log spacing is for the variable of a curve. Over the plane it is for the
 * axes that are logarithmic, or for both if neither is.
 */
export function evenRequest(
  run: Run,
  plots: readonly Plot[],
  view: View,
  spacing: Spacing = 'linear',
): Omit<SampleRequest & { kind: 'even' }, 'columns' | 'rows'> {
  const log = spacing === 'log';
  const scaled = (name: 'x' | 'y'): boolean => view[name].log || run.sheet.view?.[name]?.log === true;
  const runsAlong = (plot: Plot, name: 'x' | 'y'): boolean => {
    if (fillsPlane(plot)) return scaled(name) || !(scaled('x') || scaled('y'));
    return traitsOf(plot).span === 'x' && name === (plot.kind === 'curve' ? plot.axis : 'x');
  };
  const axis = (name: 'x' | 'y'): Axis =>
    log && plots.some((plot) => runsAlong(plot, name))
      ? logRange(name, view[name])
      : { ...view[name], log: false };
  for (const plot of plots) {
    if (log && traitsOf(plot).span === 'rows')
      run.warn('This plot has rows of its own, so log spacing has no effect on it.', plot.range);
  }
  return { kind: 'even', x: axis('x'), y: axis('y'), logSweeps: log };
}
