// Work on one panel, or on one of its y axes, gets a run whose worksheet has only those plots and that view.
// So plotters, fitting and the search for points know nothing of panels.

import { traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import type { Run } from '../runtime/run.js';

export const onSecondAxis = (plot: Plot): boolean => plot.options.y2 === true && !traitsOf(plot).spatial;

export const hasSecondAxis = ({ sheet }: Run): boolean =>
  sheet.plots.some((plot) => onSecondAxis(plot) && !plot.style.hidden);

export function panelRun<R extends Run>(run: R, panel: number): R {
  const { figure, plots } = run.sheet;
  if (figure.panels.length === 1) return run;
  return run.narrowed({
    plots: plots.filter((plot) => plot.panel === panel),
    view: figure.panels[panel].view,
  });
}

/** Of a panel's run, the part on its first y axis or on its second, whose range then stands as y. */
export function axisRun<R extends Run>(run: R, second: boolean): R {
  const { plots, view } = run.sheet;
  return run.narrowed({
    plots: plots.filter((plot) => onSecondAxis(plot) === second),
    view: second && view ? { ...view, y: view.y2, auto: { ...view.auto, y: view.auto.y2 } } : view,
  });
}

/** The run of the axes that a plot is drawn on. */
export const runOf = <R extends Run>(run: R, plot: Plot): R =>
  axisRun(panelRun(run, plot.panel), onSecondAxis(plot));
