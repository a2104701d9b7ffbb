// The ODEs that a fit's parameters move. They are solved anew for each trial, into tables of the fit's own.
//
// Slopes come from the sensitivity equations: beside each unknown u, its derivative s by a parameter p obeys
// s' = (∂f/∂u) s + ∂f/∂p. In any formula that reads u, the term (p - anchor) s stands beside it while the
// derivative is taken, so the chain rule needs no special case, even for one ODE that drives another.

import { rawDerivative } from '../../../core/ir/derivative.js';
import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { isOperator, operators } from '../../../core/ir/operators/index.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import type { PlotOf, Unknown } from '../../../core/language/plot.js';
import { inputsOf, solutionKey } from '../../../core/language/precomputed.js';
import type { Worksheet } from '../../../core/language/worksheet.js';
import type { StateEquation } from '../../numerics/least-squares/search/structure.js';
import type { Run } from '../../runtime/run.js';
import { solveBothWays } from '../ode/solution-tables.js';
import { readSettings } from '../ode/solve.js';

type Ode = PlotOf<'ode'>;

/** How well a trial is solved. A wild guess must not cost a million steps. */
export interface Care {
  readonly tolerance: number;
  readonly maxSteps: number;
}

interface System {
  /** With the fit's variables for its parameters. */
  readonly plot: Ode;
  readonly tables: readonly number[];
  /** The same, with the sensitivities after the unknowns. */
  readonly extended: { readonly plot: Ode; readonly tables: readonly number[] };
}

let instances = 0;

function substituted(plot: Ode, change: (node: Node) => Node): Ode {
  const { sweep, start, unknowns } = plot;
  return {
    ...plot,
    sweep: { ...sweep, low: change(sweep.low), high: change(sweep.high) },
    start: change(start),
    unknowns: unknowns.map((unknown) => ({
      ...unknown,
      rate: change(unknown.rate),
      initial: change(unknown.initial),
    })),
  };
}

export class FittedOdes {
  /** Those that others read come first. */
  private readonly systems: System[] = [];
  /** The fit's own table for each of the worksheet's, and the sensitivities of each of those. */
  private readonly own = new Map<number, number>();
  private readonly sensitivities = new Map<number, number[]>();
  private readonly variables: Node[];
  private readonly anchors: Node[];
  private readonly instance = instances++;
  private made = 0;
  /** The model, reading the fit's own tables. */
  readonly model: Node;

  constructor(
    private readonly fit: PlotOf<'fit'>,
    private readonly sheet: Worksheet,
  ) {
    this.variables = fit.parameters.map(({ variable }) => variable);
    this.anchors = this.variables.map(() => sheet.graph.variable());
    this.model = this.adopt(fit.model);
  }

  get count(): number {
    return this.systems.length;
  }

  get equations(): StateEquation[] {
    return this.systems.flatMap(({ plot, tables }) =>
      plot.unknowns.map((unknown, i) => ({ ...unknown, table: tables[i], time: plot.sweep.variable })),
    );
  }

  /** What decides the solutions. */
  get inputs(): Node[] {
    return this.systems.flatMap(({ plot }) => inputsOf({ kind: 'solution', plot, unknown: 0 }));
  }

  /** Whether a parameter may move a jump in some rate, which the sensitivity equations would not feel. */
  get jumps(): boolean {
    return this.systems.some(({ plot }) => {
      const moving = [...this.variables, ...plot.unknowns.map(({ variable }) => variable)];
      return postorder(plot.unknowns.map(({ rate }) => rate)).some(({ op, args, free }) => {
        const cause = op === 'select' ? args[0].free : isOperator(op) && operators[op].jumps ? free : [];
        return cause.some((variable) => moving.includes(variable));
      });
    });
  }

  /** The fit's own table in place of one of the worksheet's, if its parameters move that. */
  tableFor(table: number): number | undefined {
    return this.own.get(table);
  }

  /** The derivative of a formula by each parameter, through the solutions too. */
  slopes(node: Node): Node[] {
    const { graph } = this.sheet;
    const expanded = graph.withLookups(node, (lookup) =>
      (this.sensitivities.get(lookup.imm) ?? []).reduce(
        (sum, table, j) =>
          graph.add(
            sum,
            graph.mul(
              graph.sub(this.variables[j], this.anchors[j]),
              graph.make('lookup', lookup.args, table),
            ),
          ),
        lookup,
      ),
    );
    const slopes = this.variables.map((variable) => rawDerivative(graph, expanded, variable));
    return this.count === 0
      ? slopes
      : graph.substitute(slopes, new Map(this.anchors.map((anchor, j) => [anchor, this.variables[j]])));
  }

  /** Fills the tables for these values. False if an ODE has no start there. Calls must not overlap. */
  async solve(values: Float64Array, withSlopes: boolean, run: Run, care?: Care): Promise<boolean> {
    const { graph } = this.sheet;
    const numbers = new Map(this.variables.map((variable, j) => [variable, graph.literal(values[j])]));
    for (const system of this.systems) {
      const { plot, tables } = withSlopes ? system.extended : system;
      const fixed = substituted(plot, (node) => graph.substitute([node], numbers)[0]);
      const settings = await readSettings(fixed, run).catch((error: unknown) => {
        if (error instanceof SourceError) return undefined;
        throw error;
      });
      if (!settings) return false;
      const solved = await solveBothWays(
        fixed,
        run,
        settings.map((setting) => ({ ...setting, ...care })),
      );
      tables.forEach((table, i) => this.sheet.tables.fill(table, solved.tables[i], values.join()));
    }
    return true;
  }

  private newTable(): number {
    const { tables } = this.sheet;
    const table = tables.numberOf(`trial ${this.instance} ${this.made}`);
    tables.fill(table, new Float64Array(0), `unsolved ${this.made++}`);
    return table;
  }

  /** The node in terms of the fit's variables and tables. */
  private adopt(node: Node): Node {
    const { graph, tables } = this.sheet;
    const { parameters } = this.fit;
    const [free] = graph.substitute(
      [node],
      new Map(parameters.map(({ node, variable }) => [node, variable])),
    );
    return graph.withLookups(free, (lookup) => {
      const table = tables.get(lookup.imm);
      if (table?.kind === 'solution' && !this.own.has(lookup.imm)) {
        const beneath = tables.beneath(inputsOf(table));
        if (parameters.some(({ node }) => beneath.has(node))) this.add(table.plot);
      }
      const own = this.own.get(lookup.imm);
      return own === undefined ? lookup : graph.make('lookup', lookup.args, own);
    });
  }

  private add(written: Ode): void {
    const { graph } = this.sheet;
    const plot = substituted(written, (node) => this.adopt(node));
    const { unknowns, sweep, start } = plot;
    const tables = unknowns.map(() => this.newTable());
    const states = unknowns.map(() => this.variables.map(() => graph.variable()));
    const atStart = new Map([
      [sweep.variable, start],
      ...unknowns.map(({ variable, initial }) => [variable, initial] as const),
    ]);
    const shifts = this.slopes(start);
    const sensitivities = unknowns.flatMap(({ name, rate, initial }, i) => {
      const couplings = unknowns.map(({ variable }) => rawDerivative(graph, rate, variable));
      const [direct, starts] = [this.slopes(rate), this.slopes(initial)];
      const [first] = graph.substitute([rate], atStart);
      return states[i].map((variable, j): Unknown => ({
        name,
        variable,
        rate: couplings.reduce(
          (sum, coupling, k) => graph.add(sum, graph.mul(coupling, states[k][j])),
          direct[j],
        ),
        // A later start is the same as a step back along the solution.
        initial: graph.sub(starts[j], graph.mul(first, shifts[j])),
        solution: graph.nan,
      }));
    });
    const more = states.map((row) => row.map(() => this.newTable()));
    tables.forEach((table, i) => {
      this.own.set(this.sheet.tables.numberOf(solutionKey(written.statement, i)), table);
      this.sensitivities.set(table, more[i]);
    });
    const extended = {
      plot: { ...plot, unknowns: [...unknowns, ...sensitivities] },
      tables: [...tables, ...more.flat()],
    };
    this.systems.push({ plot, tables, extended });
  }
}
