import { extent, minIndex } from 'd3-array';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { Color } from '../../../core/scene/mark.js';
import { toFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { columnSamples, deinterleave } from '../common/column-samples.js';
import type { Plotter } from '../common/plotter.js';
import { sweepSamples } from '../common/samples.js';
import { solutionOf } from './solution-tables.js';

type Ode = PlotOf<'ode'>;

const WIDTH = 2;
/** Fitting the view leaves out this share of the range before a blow-up. */
const BLOW_UP_SHARE = 0.05;

const drawn = (plot: Ode): Ode['unknowns'] => plot.unknowns.slice(0, plot.drawn);

const solutions = (plot: Ode, { sheet }: Run): Program =>
  toProgram(sheet.graph, { varying: [sheet.x], outputs: drawn(plot).map(({ solution }) => solution) });

async function valuesAt(plot: Ode, run: Run, times: Float64Array): Promise<Float64Array[]> {
  const n = times.length;
  const values = n > 0 ? await run.evaluate(solutions(plot, run), { varying: times, n, m: 1 }) : times;
  return drawn(plot).map((_, k) => values.subarray(k * n, (k + 1) * n));
}

/** Each unknown as t, value, t, value, …. Only a `where` needs a kernel: the rest is read off the tables. */
async function paths(plot: Ode, run: Run, axis: Axis, columns: number): Promise<Float64Array[]> {
  const tables = (await solutionOf(plot, run)).tables.slice(0, plot.drawn);
  const traced = await run.task('solutionPaths', {}, { tables, axis, columns: Math.ceil(columns) });
  for (const [k, path] of traced.entries()) {
    if (drawn(plot)[k].solution.op === 'lookup') continue;
    const shown = (await valuesAt(plot, run, deinterleave(path, 2)[0]))[k];
    shown.forEach((value, i) => Number.isNaN(value) && path.fill(NaN, 2 * i, 2 * i + 2));
  }
  return traced;
}

/** One table holds every unknown, so it has the times of all, and a NaN wherever `where` left a gap. */
function allTimes(lists: readonly Float64Array[]): Float64Array {
  const beforeGap = new Set(lists[0].filter((_, i, times) => Number.isNaN(times[i + 1])));
  const times = Float64Array.from(new Set(lists.flatMap((list) => [...list])))
    .filter((t) => !Number.isNaN(t))
    .sort();
  return Float64Array.from(
    [...times].flatMap((t, i) => (beforeGap.has(t) && i + 1 < times.length ? [t, NaN] : [t])),
  );
}

/** The first unknown has the statement's colour. If the user chose that, the others follow the palette from its start. */
function colorOf({ style: { color } }: Ode, unknown: number): Color {
  return typeof color === 'number' ? color + unknown : unknown === 0 ? color : unknown - 1;
}

function labelOf({ style: { label }, unknowns, drawn: count }: Ode, unknown: number): string {
  const { name } = unknowns[unknown];
  return label === undefined ? name : count > 1 ? `${label}: ${name}` : label;
}

export const ode: Plotter<Ode> = {
  async draw(plot, run, { view, width, pixelRatio, detail }) {
    const { dashed, width: thickness = WIDTH } = plot.style;
    const traced = await paths(plot, run, view.x, width * pixelRatio * Math.max(detail, 0.5));
    return {
      marks: traced.map((points, k) => ({
        kind: 'path',
        points,
        color: colorOf(plot, k),
        width: thickness,
        dashed,
      })),
      legend: traced.map((_, k) => ({
        label: labelOf(plot, k),
        color: colorOf(plot, k),
        symbol: 'line',
        dashed,
      })),
    };
  },

  async sample(plot, run, request) {
    const headers = [plot.sweep.name, ...drawn(plot).map(({ name }) => name)];
    if (request.kind === 'even') {
      return sweepSamples(run, {
        headers,
        program: solutions(plot, run),
        range: request.x,
        count: request.columns,
      });
    }
    const { view, width, pixelRatio } = request.viewport;
    const traced = await paths(plot, run, view.x, width * pixelRatio);
    const rows = allTimes(traced.map((path) => deinterleave(path, 2)[0]));
    return columnSamples(headers, [rows, ...(await valuesAt(plot, run, rows))]);
  },

  async read(plot, run, at, { view }) {
    const values = (await valuesAt(plot, run, Float64Array.of(at.x))).map(([value]) => value);
    const nearest = minIndex(values, (value) =>
      Math.abs(toFraction(view.y, value) - toFraction(view.y, at.y)),
    );
    if (nearest < 0) return undefined;
    const named = drawn(plot).map(({ name }, k) => ({ name, value: values[k] }));
    return { plot: plot.id, x: at.x, y: values[nearest], onMark: true, values: named };
  },

  functions: (plot, { sheet }) => ({
    name: plot.sweep.name,
    axis: 'x',
    variable: sheet.x,
    columns: drawn(plot).map(({ name, solution }) => ({
      header: plot.member ? `${name} (${plot.member.label})` : name,
      value: solution,
    })),
  }),

  async extent(plot, run, { width }) {
    const { start, legs } = await solutionOf(plot, run);
    if (legs.every(({ steps }) => steps === 0)) return {};
    const calm = legs.map(({ ending, reached }) =>
      ending === 'blow-up' ? reached + BLOW_UP_SHARE * (start - reached) : reached,
    );
    const between = (ends: number[]): Axis => ({
      min: Math.min(start, ...ends),
      max: Math.max(start, ...ends),
      log: false,
    });
    const traced = await paths(plot, run, between(calm), width);
    const [min, max] = extent(traced.flatMap((path) => [...deinterleave(path, 2)[1]]));
    return min === undefined ? {} : { x: between(legs.map(({ reached }) => reached)), y: { min, max } };
  },
};
