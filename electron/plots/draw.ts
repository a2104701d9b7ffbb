import { SourceError } from '../../core/language/diagnostic.js';
import type { Diagnostic } from '../../core/language/diagnostic.js';
import { traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import type { Drawing, Layer } from '../../core/scene/mark.js';
import { type Picture, viewOn } from '../../core/scene/picture.js';
import { RunError } from '../run-error.js';
import { BackendError } from '../runtime/backend.js';
import type { Run } from '../runtime/run.js';
import { formulasIn } from '../typeset/formulas.js';
import { drawColored } from './common/color-by.js';
import { legendOf } from './common/legend.js';
import type { DrawOptions } from './common/plotter.js';
import { quoteResults } from './fit/quotes.js';
import { onSecondAxis } from './panels.js';
import { warnOutOfDomain } from './out-of-domain.js';
import { plotterFor } from './plotters.js';

export const toLayer = (plot: Plot, drawing: Drawing): Layer => ({
  ...drawing,
  id: plot.id,
  panel: plot.panel,
  y2: onSecondAxis(plot),
  legend: drawing.legend ?? legendOf(plot),
});

export const visiblePlots = ({ sheet }: Run): Plot[] => sheet.plots.filter((plot) => !plot.style.hidden);

/** A warning for each visible plot that is flat, if any other makes the picture three-dimensional. */
export function leftOutOfSpace(run: Run): Diagnostic[] {
  const plots = visiblePlots(run);
  const flat = plots.filter((plot) => !traitsOf(plot).spatial);
  const message = 'This plot is flat, so the 3D picture leaves it out. Add "with hidden" if that is meant.';
  return flat.length === plots.length
    ? []
    : flat.map(({ range }) => ({ severity: 'warning', message, range, fixes: [] }));
}

async function drawAlone(plot: Plot, run: Run, options: DrawOptions): Promise<Drawing> {
  const draw = (one: Plot, scaled = options): Promise<Drawing> => plotterFor(one).draw(one, run, scaled);
  if (plot.family || !plot.colorBy) return draw(plot);
  const { drawings, key } = await drawColored([plot], run, options, draw);
  return { ...drawings[0], key };
}

/** A range that the view gives in dates makes its axis a calendar. */
function withDeclaredDates(drawing: Drawing, plot: Plot, { sheet: { view } }: Run): Drawing {
  const [x, y] = [view?.x, onSecondAxis(plot) ? view?.y2 : view?.y].map(
    (axis) => axis?.times && { kind: axis.times },
  );
  const { scales } = drawing;
  return (x ?? y) ? { ...drawing, scales: { ...scales, x: scales?.x ?? x, y: scales?.y ?? y } } : drawing;
}

/** A failure of the plot is placed on its statement, unless it has a better place. */
export async function drawPlot(plot: Plot, run: Run, options: DrawOptions): Promise<Drawing> {
  try {
    const own = run.on(plot.range);
    warnOutOfDomain(plot, own, options.view);
    const drawn = withDeclaredDates(await drawAlone(plot, own, options), plot, run);
    const drawing = await quoteResults(drawn, drawn.legend ?? legendOf(plot), own);
    const texts = [
      ...(drawing.legend ?? legendOf(plot)).map(({ label }) => label),
      ...drawing.marks.flatMap((mark) => ('text' in mark ? mark.text : [])),
    ];
    const formulas = await formulasIn(texts, own);
    return formulas ? { ...drawing, formulas } : drawing;
  } catch (error) {
    throw error instanceof RunError && !(error instanceof BackendError)
      ? new SourceError(error.message, plot.range)
      : error;
  }
}

/** Every visible plot. It rejects with the first failure. */
export async function drawPicture(run: Run, options: DrawOptions): Promise<Picture> {
  const layers = await Promise.all(
    visiblePlots(run).map(async (plot) =>
      toLayer(
        plot,
        await drawPlot(plot, run, { ...options, view: viewOn(options.view, onSecondAxis(plot)) }),
      ),
    ),
  );
  return { view: options.view, piTicks: run.sheet.view?.piTicks ?? false, layers };
}
