import type { Graph } from '../../../core/ir/graph.js';
import type { Node } from '../../../core/ir/node.js';
import type { Plot } from '../../../core/language/plot.js';
import type { Axis, View } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { pathOf } from '../curve/path.js';

interface Position {
  readonly x: Node;
  readonly y: Node;
}

/** A way to walk along a curve. */
export interface Route extends Position {
  readonly variable: Node;
  readonly range: Axis;
}

/** One curve of a plot. It has a route, an equation, or both. */
export interface Figure {
  readonly plot: Plot;
  readonly title: string;
  readonly route?: Route;
  /** The coordinate whose roots and extrema are of interest. */
  readonly dependent: 'x' | 'y';
  /** What is zero where a position lies on the figure. */
  readonly equation?: (at: Position) => Node;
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
    equation: (at) =>
      graph.op('sub', graph.substitute([value], new Map([[variable, at[axis]]]))[0], at[dependent]),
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
      const equation = (at: Position): Node =>
        graph.substitute(
          [plot.difference],
          new Map([
            [x, at.x],
            [y, at.y],
          ]),
        )[0];
      return [{ plot, title, dependent: 'y', equation }];
    }
    default:
      return [];
  }
}
