import { rawDerivative } from '../../../core/ir/derivative.js';
import { domainFaults } from '../../../core/ir/domain-fault.js';
import type { Graph } from '../../../core/ir/graph.js';
import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import type { PlotOf } from '../../../core/language/plot.js';
import { inputsOf } from '../../../core/language/precomputed.js';
import type { Worksheet } from '../../../core/language/worksheet.js';
import { scalarOperator } from '../../compile/scalar.js';
import { plural } from '../../data/import-log.js';
import { MANY_ROWS, solveManyRows } from '../../numerics/least-squares/many-rows.js';
import type { Solution } from '../../numerics/least-squares/solution.js';
import type { Run } from '../../runtime/run.js';
import { bindColumns } from '../common/columns.js';
import type { BoundColumn, BoundColumns } from '../common/columns.js';

export interface Fit {
  readonly plot: PlotOf<'fit'>;
  readonly bound: BoundColumns;
  readonly solution: Solution;
  /** Differs whenever the solution may. */
  readonly key: string;
  /** The argument that keeps the model, or a slope of it, from having a value at the start. */
  readonly fault?: string;
}

/** A kernel of the columns, with the parameters as its row inputs. */
function fitProgram(
  graph: Graph,
  { plot, bound }: Pick<Fit, 'plot' | 'bound'>,
  outputs: readonly Node[],
): Program {
  return toProgram(graph, {
    varying: bound.columns.map(({ variable }) => variable),
    rows: plot.parameters.map(({ variable }) => variable),
    outputs: outputs.map(bound.bind),
  });
}

/** Rows that are left out count as zeros, so the solver never has to gather the others. */
function fitPrograms(
  g: Graph,
  plot: PlotOf<'fit'>,
  bound: BoundColumns,
): { jacobian: Program; observed: Program } {
  const { observed, model, weight = g.one } = plot;
  const finite = (node: Node): Node => g.op('lt', g.op('abs', node), g.constant(Infinity));
  const all = (conditions: Node[]): Node => conditions.reduce((a, b) => g.and(a, b), g.always);
  const complete = all(bound.columns.map(({ variable }) => finite(variable)));
  const weighable = plot.weight ? g.and(finite(weight), g.op('le', g.zero, weight)) : g.always;
  const used = all([
    complete,
    finite(observed),
    weighable,
    plot.weight ? g.op('lt', g.zero, weight) : g.always,
  ]);
  const root = plot.weight ? g.op('sqrt', weight) : g.one;
  const entry = (node: Node): Node => g.select(used, g.mul(root, node), g.zero);

  // `where` is a choice around the observed value; a row that it excludes has no fault.
  const filtered = observed.op === 'select' && observed.args[2] === g.nan;
  const excluded = filtered ? g.and(complete, g.op('not', observed.args[0])) : g.never;
  const intended = g.or(excluded, all([complete, finite(observed), weighable]));
  const slopes = plot.parameters.map(({ variable }) => entry(rawDerivative(g, model, variable)));
  return {
    jacobian: fitProgram(g, { plot, bound }, [...slopes, entry(g.sub(observed, model))]),
    observed: fitProgram(g, { plot, bound }, [
      g.select(used, observed, g.zero),
      g.select(used, weight, g.where(intended, g.zero)),
    ]),
  };
}

/** An ODE is solved once, for the worksheet's values, so a fit would quietly hold its part of the model still. */
function refuseOdeParameters(plot: PlotOf<'fit'>, { tables }: Worksheet): void {
  const read = postorder([plot.model]).flatMap(({ op, imm }) =>
    op === 'lookup' ? (tables.get(imm) ?? []) : [],
  );
  const inOdes = tables.beneath(read.flatMap(inputsOf));
  const held = plot.parameters.find(({ start }) => inOdes.has(start));
  if (held)
    throw new SourceError(
      `${held.name} cannot be fitted, as the solution of an ode depends on it.`,
      plot.range,
    );
}

function faultAtStart(g: Graph, { plot, bound, solution }: Fit): string | undefined {
  const { stop, undefinedRow = 0, values: starts } = solution;
  if (stop !== 'undefined') return undefined;
  const given = new Map([
    ...plot.parameters.map(({ variable }, j) => [variable, starts[j]] as const),
    ...bound.columns.map(({ variable, values }) => [variable, values[undefinedRow]] as const),
  ]);
  const slopes = plot.parameters.map(({ variable }) => rawDerivative(g, plot.model, variable));
  return domainFaults(g, [plot.model, ...slopes].map(bound.bind), scalarOperator, { given }).find(Boolean);
}

/** Solves a `fit` statement, or recalls the solution. */
export async function solve(plot: PlotOf<'fit'>, run: Run): Promise<Fit> {
  refuseOdeParameters(plot, run.sheet);
  const [bound, starts] = await Promise.all([
    bindColumns(plot.columns, run),
    run.constants(plot.parameters.map(({ start }) => start)),
  ]);
  const programs = fitPrograms(run.sheet.graph, plot, bound);
  const key = `fit ${bound.key} ${starts.join()} ${await run.identify(programs.jacobian)}`;
  const args = { columns: bound.columns.map(({ values }) => values), parameters: Float64Array.from(starts) };
  const solution = await run.cached(key, (run) =>
    bound.rowCount < MANY_ROWS ? run.task('solveFit', programs, args) : solveManyRows(run, programs, args),
  );
  if (solution.faulty > 0) {
    const fault = plot.weight
      ? 'a missing or infinite value, or an unusable weight'
      : 'a missing or infinite value';
    run.warn(
      `The fit leaves out ${plural(solution.faulty, 'row')} with ${fault}; the first is data row ${solution.firstFaulty + 1}.`,
      plot.range,
    );
  }
  const fit = { plot, bound, solution, key };
  return { ...fit, fault: faultAtStart(run.sheet.graph, fit) };
}

export interface FittedRows {
  readonly observed: Float64Array;
  readonly fitted: Float64Array;
  /** Observed less fitted, not weighted. */
  readonly residual: Float64Array;
}

/** The columns that the model reads. */
export function predictorsOf({ plot, bound }: Fit): BoundColumn[] {
  const { free } = bound.bind(plot.model);
  return bound.columns.filter(({ variable }) => free.includes(variable));
}

export async function fittedRows(fit: Fit, run: Run): Promise<FittedRows> {
  const { graph } = run.sheet;
  const { plot, bound, solution, key } = fit;
  const formulas = fitProgram(graph, fit, [plot.observed, plot.model, graph.sub(plot.observed, plot.model)]);
  const args = { columns: bound.columns.map(({ values }) => values), parameters: solution.values };
  const [observed, fitted, residual] = await run.cached(`rows ${key}`, (run) =>
    run.task('evaluateColumns', { formulas }, args),
  );
  return { observed, fitted, residual };
}
