import type { Plot } from '../../../core/language/plot.js';
import type { View } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import type { Figure } from '../common/figure.js';
import { plotterFor } from '../plotters.js';

export async function figuresOf(plot: Plot, run: Run, view: View): Promise<Figure[]> {
  const plotter = plotterFor(plot);
  const functions = plotter.functions?.(plot, run);
  if (!functions) return (await plotter.figures?.(plot, run)) ?? [];
  const { graph } = run.sheet;
  const { axis, variable, columns } = functions;
  const dependent = axis === 'x' ? 'y' : 'x';
  return columns.map(({ header, value }) => {
    const [x, y] = axis === 'x' ? [variable, value] : [value, variable];
    return {
      plot,
      title: header,
      route: { variable, x, y, range: view[axis] },
      dependent,
      equation: (at) =>
        graph.op('sub', graph.substitute([value], new Map([[variable, at[axis]]]))[0], at[dependent]),
    };
  });
}
