import { plotterFor } from '../../../electron/plots/plotters.js';
import { withRun } from '../../support/engine.js';

export const axis = (min, max, log = false) => ({ min, max, log });
export const square = (reach) => ({ x: axis(-reach, reach), y: axis(-reach, reach) });
export const viewport = (view) => ({ view, width: 600, height: 600, pixelRatio: 1 });

/** Calls `work` with the plotter of the worksheet's last plot. */
export function withPlot(text, work, options = {}) {
  const last = (run) => run.sheet.plots.at(-1);
  return withRun(text, (run) => work(plotterFor(last(run)), last(run), run), {
    backend: 'portable',
    ...options,
  });
}

export async function draw(text, view, { backend = 'portable', ...options } = {}) {
  const warnings = [];
  const drawing = await withPlot(
    text,
    (plotter, plot, run) =>
      plotter.draw(plot, run, { ...viewport(view), detail: 1, vector: true, ...options }),
    { backend, onWarning: ({ message }) => warnings.push(message) },
  );
  return { ...drawing, warnings };
}

export function sample(text, request) {
  return withPlot(text, async (plotter, plot, run) => {
    const samples = await plotter.sample(plot, run, request);
    const rows = [];
    for await (const block of samples.blocks())
      block[0].forEach((_, i) => rows.push(block.map((column) => column[i])));
    return { ...samples, rows };
  });
}

export const tuples = (values, size) =>
  Array.from({ length: values.length / size }, (_, i) => [...values.subarray(i * size, (i + 1) * size)]);

/** The runs of points between breaks. */
export function pieces(values, size = 2) {
  const found = [[]];
  for (const point of tuples(values, size)) {
    if (Number.isNaN(point[0])) found.push([]);
    else found.at(-1).push(point);
  }
  return found.filter((piece) => piece.length > 0);
}

export const greatest = (items, measure) =>
  items.reduce((most, item, i) => Math.max(most, measure(item, i)), -Infinity);
