import { fillsPlane } from '../../core/language/kinds.js';
import type { Plot, PlotId } from '../../core/language/plot.js';
import type { Viewport } from '../../core/scene/view.js';
import type { SampleRequest, Samples } from '../plots/common/plotter.js';
import { allMembers } from '../plots/family/members.js';
import { panelRun } from '../plots/panels.js';
import { warnOutOfDomain } from '../plots/out-of-domain.js';
import { plotterFor } from '../plots/plotters.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';
import { sideBySide, stacked } from './combine.js';

/** Which numbers to export. */
export interface Selection {
  readonly plots: readonly PlotId[];
  readonly request: SampleRequest;
  /** For points as drawn, where the plots are not all drawn in the request's viewport. */
  readonly viewportOf?: (plot: Plot) => Viewport;
}

/** What users call a plot: its place among the worksheet's plots, from 1. */
export const plotNumber = (run: Run, plot: Plot): number =>
  run.sheet.plots.findIndex(({ id }) => id === plot.id) + 1;

export function selectedPlots(run: Run, ids: readonly PlotId[]): Plot[] {
  if (ids.length === 0) throw new RunError('There is no plot to export.');
  const byId = new Map(run.sheet.plots.map((plot) => [plot.id, plot]));
  return ids.map((id) => {
    const plot = byId.get(id);
    if (!plot) throw new RunError('A plot that was chosen for export has an error, or is gone.');
    return plot;
  });
}

/** The same, with the members of each family in its place. */
export async function selectedMembers(run: Run, ids: readonly PlotId[]): Promise<Plot[]> {
  const members = await allMembers(selectedPlots(run, ids), run);
  if (members.length === 0) throw new RunError('There is nothing to export, as the family has no members.');
  return members;
}

/** Columns that say which member each row is of. */
function withMember(table: Samples, { member }: Plot): Samples {
  if (!member) return table;
  const headers = [...member.values.map(({ name }) => name), ...table.headers];
  return withDistinctHeaders({
    headers,
    rowCount: table.rowCount,
    async *blocks(skip = 0) {
      for await (const block of table.blocks()) {
        yield [
          ...member.values.map(({ value }) => new Float64Array(block[0].length).fill(value)),
          ...block,
        ].slice(skip);
      }
    },
  });
}

/** Each header on one line, and no two alike, so that readers can key columns by them. */
function withDistinctHeaders(table: Samples, wanted: readonly string[] = table.headers): Samples {
  const headers = new Set<string>();
  for (const text of wanted) {
    const header = text.replace(/\s+/g, (gap) => (/[^ ]/.test(gap) ? ' ' : gap));
    let distinct = header;
    for (let n = 2; headers.has(distinct); n++) distinct = `${header} (${n})`;
    headers.add(distinct);
  }
  return {
    headers: [...headers],
    rowCount: table.rowCount,
    grid: table.grid,
    blocks: (skip) => table.blocks(skip),
  };
}

/** Whether they are the members of one family, all along one range. */
function shareSweep(plots: readonly Plot[]): boolean {
  const [first] = plots;
  if (!first.member || !('sweep' in first)) return false;
  const { low, high } = first.sweep;
  return plots.every(
    (plot) =>
      plot.id === first.id &&
      'sweep' in plot &&
      (plot.kind === 'ode' || (plot.sweep.low === low && plot.sweep.high === high)),
  );
}

/** Names the columns after the first `shared` for the plot that they come from. */
function titled(table: Samples, { title, kind, member }: Plot, shared: number): Samples {
  const own = table.headers.slice(shared);
  const names =
    member && kind === 'ode'
      ? own.map((header) => `${header} (${member.label})`)
      : own.length === 1
        ? [title]
        : own.map((header) => (header === title ? title : `${title}: ${header}`));
  return withDistinctHeaders(table, [...table.headers.slice(0, shared), ...names]);
}

/**
 * One table for a selection. Evenly sampled curves along one axis share their first column, and grids
 * over the plane their first two. Any other mixture is stacked, with the plot's number on each row.
 */
export async function tableOf(run: Run, { plots: ids, request, viewportOf }: Selection): Promise<Samples> {
  const plots = await selectedMembers(run, ids);
  const tables: Samples[] = [];
  for (const plot of plots) {
    const own = request.kind === 'drawn' && viewportOf ? { ...request, viewport: viewportOf(plot) } : request;
    warnOutOfDomain(plot, run, own.kind === 'even' ? own : own.viewport.view);
    tables.push(
      withDistinctHeaders(await plotterFor(plot).sample(plot, panelRun(run, plot.panel).on(plot.range), own)),
    );
  }
  const share = (count: number) =>
    withDistinctHeaders(
      sideBySide(
        tables.map((table, k) => titled(table, plots[k], count)),
        count,
      ),
    );

  const allAlong = (axis: string) => plots.every((plot) => plot.kind === 'curve' && plot.axis === axis);
  if (request.kind === 'even' && (allAlong('x') || allAlong('y'))) return share(1);
  if (request.kind === 'even' && shareSweep(plots)) return share(1);
  if (plots.length === 1) return tables[0];
  if (request.kind === 'even' && plots.every(fillsPlane) && tables.every(({ grid }) => grid)) return share(2);
  return withDistinctHeaders(
    stacked(
      tables.map((table, k) => withMember(table, plots[k])),
      'plot',
      plots.map((plot) => plotNumber(run, plot)),
    ),
  );
}
