import type { Graph } from '../../../../core/ir/graph.js';
import type { Node } from '../../../../core/ir/node.js';
import type { Plot } from '../../../../core/language/plot.js';
import type { Axis, View } from '../../../../core/scene/view.js';
import type { Run } from '../../../engine/run.js';
import { pathOf } from '../path.js';

/** A way to walk along a curve. */
export interface Route {
  readonly variable: Node;
  readonly x: Node;
  readonly y: Node;
  readonly range: Axis;
}

/** One curve of a plot. Two can be intersected if one has a route and the other an equation. */
export interface Figure {
  readonly plot: Plot;
  readonly title: string;
  readonly route?: Route;
  /** The coordinate whose roots and extrema are of interest. */
  readonly dependent: 'x' | 'y';
  /** What is zero at those points of a route that lie on this figure. */
  readonly equation?: (route: Route) => Node;
}

function explicit(
  graph: Graph,
  plot: Plot,
  title: string,
  axis: 'x' | 'y',
  variable: Node,
  value: Node,
  view: View,
): Figure {
  const dependent = axis === 'x' ? 'y' : 'x';
  const [x, y] = axis === 'x' ? [variable, value] : [value, variable];
  return {
    plot,
    title,
    route: { variable, x, y, range: view[axis] },
    dependent,
    equation: (route) =>
      graph.op('sub', graph.substitute([value], new Map([[variable, route[axis]]]))[0], route[dependent]),
  };
}

export async function figuresOf(plot: Plot, run: Run, view: View): Promise<Figure[]> {
  const { graph, x, y } = run.sheet;
  const { title } = plot;
  switch (plot.kind) {
    case 'curve':
      return [explicit(graph, plot, title, plot.axis, plot.variable, plot.value, view)];
    case 'ode':
      return plot.unknowns.map(({ name, solution }) => explicit(graph, plot, name, 'x', x, solution, view));
    case 'parametric': {
      const { variable, sweep: range } = await pathOf(plot, run);
      if (!range || range.min === range.max) return [];
      return [{ plot, title, dependent: 'y', route: { variable, x: plot.x, y: plot.y, range } }];
    }
    case 'implicit': {
      const equation = (route: Route): Node =>
        graph.substitute(
          [plot.difference],
          new Map([
            [x, route.x],
            [y, route.y],
          ]),
        )[0];
      return [{ plot, title, dependent: 'y', equation }];
    }
    default:
      return [];
  }
}
