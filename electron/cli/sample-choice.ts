import { isMeshFormat } from '../../core/export/formats.js';
import type { NumberFormat } from '../../core/export/formats.js';
import { locate } from '../../core/language/diagnostic.js';
import { fillsPlane, traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import { type Ranges, viewOn } from '../../core/scene/picture.js';
import type { Axis, Size, Viewport } from '../../core/scene/view.js';
import { evenRequest } from '../export/even-request.js';
import type { Spacing } from '../export/even-request.js';
import { plotNumber } from '../export/selection.js';
import type { Selection } from '../export/selection.js';
import type { SampleRequest } from '../plots/common/plotter.js';
import { sweepRange } from '../plots/common/sweep-range.js';
import { allMembers } from '../plots/family/members.js';
import { onSecondAxis, panelRun, runOf } from '../plots/panels.js';
import { declaredView, defaultView, resolveView } from '../plots/view.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

export interface SampleFlags {
  readonly x?: Axis;
  readonly y?: Axis;
  readonly n?: readonly [number, number?];
  readonly spacing?: Spacing;
  readonly drawn?: boolean;
  readonly size?: Size;
  readonly plot?: readonly number[];
}

const PICTURE: Size = { width: 800, height: 600 };
const SQUARE: Size = { width: 800, height: 800 };
const ALONG_CURVE = 1001;
const ALONG_GRID = 101;
const MOST_LISTED = 10;

function listing(run: Run, plots: readonly Plot[]): string {
  const lines = plots.slice(0, MOST_LISTED).map((plot) => {
    const { line } = locate(run.sheet.text, plot.range.from);
    return `\n  ${plotNumber(run, plot)}: ${plot.title.replace(/\s+/g, ' ').slice(0, 60)} (line ${line})`;
  });
  return lines.join('') + (plots.length > MOST_LISTED ? '\n  …' : '');
}

function numberedPlots(run: Run, numbers: readonly number[]): Plot[] {
  const { plots, diagnostics } = run.sheet;
  if (diagnostics.some(({ severity }) => severity === 'error')) {
    throw new RunError('--plot needs a worksheet without errors, as a bad line would shift the numbers.');
  }
  const missing = numbers.find((number) => number > plots.length);
  if (missing !== undefined)
    throw new RunError(`There is no plot ${missing}. There are:${listing(run, plots)}`);
  return numbers.map((number) => plots[number - 1]);
}

const holdsHeights = (plot: Plot): boolean => fillsPlane(plot) && traitsOf(plot).look === 'colormap';
const sweepsTwice = (plot: Plot): boolean => traitsOf(plot).span === 'sweeps';

/** The kinds of plot that fit in one table, in order of preference. The options hint at what is meant. */
function preferences({ drawn, n, y }: SampleFlags, format: NumberFormat): ((plot: Plot) => boolean)[] {
  const only = (kind: Plot['kind']) => (plot: Plot) => plot.kind === kind;
  const meshedAs = (name: 'stl' | 'obj') => (plot: Plot) => traitsOf(plot).meshFormats.includes(name);
  if (isMeshFormat(format)) return [meshedAs('stl'), meshedAs('obj')];
  const isData = (plot: Plot): boolean => !traitsOf(plot).remark;
  if (drawn) return [isData];
  const along = (axis: string) => (plot: Plot) => plot.kind === 'curve' && plot.axis === axis;
  const grids = [holdsHeights, fillsPlane, sweepsTwice];
  if (n?.[1] !== undefined) return [...grids, along('x'), along('y'), isData];
  if (y) return [...grids, along('y'), along('x'), isData];
  return [along('x'), ...grids, along('y'), only('ode'), only('fit'), isData];
}

function usualPlots(run: Run, flags: SampleFlags, format: NumberFormat): Plot[] {
  const visible = run.sheet.plots.filter(({ style }) => !style.hidden);
  if (visible.length === 0) {
    throw new RunError(`Every plot is hidden. Choose with --plot:${listing(run, run.sheet.plots)}`);
  }
  const suits = preferences(flags, format).find((test) => visible.some(test)) ?? (() => true);
  const others = visible.filter((plot) => !suits(plot));
  if (others.length > 0) {
    console.error(`note: left out, being of another kind (choose with --plot):${listing(run, others)}`);
  }
  return visible.filter(suits);
}

/** Solutions exist over their own range only, which the view need not show. */
async function solvedRange(run: Run, chosen: readonly Plot[]): Promise<Axis | undefined> {
  const plots = await allMembers(chosen, run);
  if (plots.length === 0 || !plots.every((plot) => plot.kind === 'ode')) return undefined;
  const ends = (await Promise.all(plots.map((plot) => sweepRange(plot.sweep, plot, run)))).flat();
  return { min: Math.min(...ends), max: Math.max(...ends), log: false };
}

/** Each plot is drawn in the view of its own panel and axis. */
async function asDrawn(
  run: Run,
  plots: readonly Plot[],
  { x, y, size = PICTURE }: SampleFlags,
): Promise<Omit<Selection, 'plots'>> {
  const views = new Map<number, Ranges>();
  for (const { panel } of plots)
    if (!views.has(panel)) views.set(panel, (await resolveView(panelRun(run, panel), size, { x, y })).view);
  const viewportOf = (plot: Plot): Viewport => ({
    ...size,
    pixelRatio: 1,
    view: viewOn(views.get(plot.panel) ?? defaultView(size), onSecondAxis(plot)),
  });
  return { request: { kind: 'drawn', viewport: viewportOf(plots[0]) }, viewportOf };
}

/** The ranges that are not given are those of the first plot's panel. */
async function evenly(run: Run, plots: readonly Plot[], flags: SampleFlags): Promise<SampleRequest> {
  const { x, y, n } = flags;
  const { view } = await declaredView(runOf(run, plots[0]), SQUARE, {
    x: x ?? (await solvedRange(run, plots)),
    y,
  });
  const isGrid = plots.some((plot) => fillsPlane(plot) || sweepsTwice(plot));
  const [columns, rows = columns] = n ?? [isGrid ? ALONG_GRID : ALONG_CURVE];
  return { ...evenRequest(run, plots, view, flags.spacing), columns, rows };
}

/** What `ordinate sample` exports: the options, with defaults for those left out. */
export async function chooseSamples(run: Run, flags: SampleFlags, format: NumberFormat): Promise<Selection> {
  if (run.sheet.plots.length === 0) {
    throw new RunError('The worksheet has no plot to sample. A plot is a line such as y = sin x.');
  }
  const plots = flags.plot ? numberedPlots(run, flags.plot) : usualPlots(run, flags, format);
  const sampling = flags.drawn
    ? await asDrawn(run, plots, flags)
    : { request: await evenly(run, plots, flags) };
  return { plots: plots.map(({ id }) => id), ...sampling };
}
