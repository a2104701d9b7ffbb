import { rawDerivative } from '../../../core/ir/derivative.js';
import type { Graph } from '../../../core/ir/graph.js';
import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { Run } from '../../runtime/run.js';
import type { BoundColumn, BoundColumns } from '../common/columns.js';
import { FittedOdes } from './odes.js';
import type { Care } from './odes.js';

/** As a share of a parameter. The error of a central difference is its square. */
const DIFFERENCE_STEP = 1e-4;

/** Rows that are left out count as zeros, so the solver never has to gather the others. */
function weighting(
  g: Graph,
  plot: PlotOf<'fit'>,
  bound: BoundColumns,
): { entry: (node: Node) => Node; observations: Node[] } {
  const { observed, weight = g.one } = plot;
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
  return {
    entry,
    observations: [g.select(used, observed, g.zero), g.select(used, weight, g.where(intended, g.zero))],
  };
}

/** A fit's formulas as kernels of the columns, with the parameters as their row inputs. */
export class FitModel {
  readonly odes: FittedOdes;
  /** The observed value and its weight, which is 0 in a row left out and NaN in a faulty one. */
  readonly observed: Program;
  /** The weighted slope by each parameter, then the weighted residual. ODE solutions are held still. */
  readonly jacobian: Program;
  private readonly entry: (node: Node) => Node;
  /** The ODEs' tables are filled in place, so evaluations take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly plot: PlotOf<'fit'>,
    readonly bound: BoundColumns,
    private readonly run: Run,
  ) {
    const { graph } = run.sheet;
    const { entry, observations } = weighting(graph, plot, bound);
    this.entry = entry;
    this.odes = new FittedOdes(plot, run.sheet);
    this.observed = this.program(observations);
    const { model } = this.odes;
    const slopes = plot.parameters.map(({ variable }) => rawDerivative(graph, model, variable));
    this.jacobian = this.program([...slopes, graph.sub(plot.observed, model)].map(entry));
  }

  /** The columns that the model reads. */
  get predictors(): BoundColumn[] {
    const { free } = this.bound.bind(this.plot.model);
    return this.bound.columns.filter(({ variable }) => free.includes(variable));
  }

  program(outputs: readonly Node[]): Program {
    return toProgram(this.run.sheet.graph, {
      varying: this.bound.columns.map(({ variable }) => variable),
      rows: this.plot.parameters.map(({ variable }) => variable),
      outputs: outputs.map(this.bound.bind),
    });
  }

  /** A program's outputs, one after another, with the ODEs solved for these values. */
  evaluate(
    program: Program,
    values: Float64Array,
    columns: readonly Float64Array[],
    run: Run,
    care?: Care,
    withSlopes = false,
  ): Promise<Float64Array> {
    const n = columns[0].length;
    const varying = new Float64Array(n * columns.length);
    columns.forEach((column, k) => varying.set(column, k * n));
    const work = async (): Promise<Float64Array> =>
      (await this.odes.solve(values, withSlopes, run, care))
        ? run.evaluate(program, { varying, n, rows: values, m: 1 })
        : new Float64Array(n * program.outputs.length).fill(NaN);
    const result = this.turn.then(work, work);
    this.turn = result;
    return result;
  }

  /** Gives the model's whole slope by each parameter and then the residual, weighted; or else its slopes and itself. */
  linearization(
    weighted: boolean,
  ): (
    values: Float64Array,
    columns: readonly Float64Array[],
    run: Run,
    care?: Care,
  ) => Promise<Float64Array> {
    const { graph } = this.run.sheet;
    const { model, jumps } = this.odes;
    const scaled = (node: Node): Node => (weighted ? this.entry(node) : node);
    const last = scaled(weighted ? graph.sub(this.plot.observed, model) : model);
    if (!jumps) {
      const program = this.program([...this.odes.slopes(model).map(scaled), last]);
      return (values, columns, run, care) => this.evaluate(program, values, columns, run, care, true);
    }
    const program = this.program([scaled(model), last]);
    return async (values, columns, run, care) => {
      const n = columns[0].length;
      const at = (point: Float64Array): Promise<Float64Array> =>
        this.evaluate(program, point, columns, run, care);
      const out = new Float64Array((values.length + 1) * n);
      for (const [j, value] of values.entries()) {
        const step = DIFFERENCE_STEP * (Math.abs(value) || 1);
        const [above, below] = [
          await at(values.with(j, value + step)),
          await at(values.with(j, value - step)),
        ];
        for (let i = 0; i < n; i++) out[j * n + i] = (above[i] - below[i]) / (2 * step);
      }
      out.set((await at(values)).subarray(n), values.length * n);
      return out;
    };
  }
}
