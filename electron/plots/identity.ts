import type { Node } from '../../core/ir/node.js';
import { isCondition } from '../../core/ir/operators/index.js';
import { toProgram } from '../../core/ir/program.js';
import type { Program } from '../../core/ir/program.js';
import { traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import type { Worksheet } from '../../core/language/worksheet.js';
import type { Run } from '../runtime/run.js';
import type { DrawOptions } from './common/plotter.js';
import { hasQuotes } from './fit/quotes.js';

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'twin' in value;

/** A plot of any kind as its formulas, and as text for the rest. Where it stands is left out. */
function takeApart(plot: Plot, { x, y, graph }: Worksheet): { program: Program; rest: string } {
  const outputs: Node[] = [];
  const { id: _id, statement: _statement, range: _range, title: _title, ...drawn } = plot;
  const rest = JSON.stringify(drawn, (_key, value: unknown) =>
    isNode(value)
      ? outputs.push(isCondition(value.op) ? graph.select(value, graph.one, graph.zero) : value)
      : value,
  );
  const rows = [...new Set([x, y, ...outputs.flatMap((output) => output.free)])];
  return { program: toProgram(graph, { varying: [x], rows: rows.slice(1), outputs }), rest };
}

/** One kernel for all that a statement says. Drawing runs others, which suit its method. */
export const programOf = (plot: Plot, sheet: Worksheet): Program => takeApart(plot, sheet).program;

/** Equal for plots that draw the same, wherever they stand. Undefined for those that read columns of files or quote a fit. */
export async function fingerprint(
  plot: Plot,
  run: Run,
  options: Omit<DrawOptions, 'detail'>,
): Promise<string | undefined> {
  if ('columns' in plot) return undefined;
  const { program, rest } = takeApart(plot, run.sheet);
  if (hasQuotes(rest, run.sheet)) return undefined;
  // Solids are coloured by their company.
  const company = traitsOf(plot).spatial && run.sheet.plots.map(({ kind, style }) => !style.hidden && kind);
  return rest + JSON.stringify([options, company]) + (await run.identify(program));
}
