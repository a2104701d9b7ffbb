import { toProgram } from '../../core/ir/program.js';
import type { Program } from '../../core/ir/program.js';
import type { PlotOf } from '../../core/language/plot.js';
import { inputsOf } from '../../core/language/precomputed.js';
import type { Precomputed } from '../../core/language/precomputed.js';
import { prepare } from '../plots/fit/fit.js';
import { refittedTable, resultsTable } from '../plots/fit/tables.js';
import { computeListTable, listTableKey } from '../plots/lists/tables.js';
import { solutionTables } from '../plots/ode/solution-tables.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

interface Provider<P extends Precomputed> {
  /** What the values depend on besides `inputsOf`, such as a file. */
  key(table: P, run: Run): Promise<string> | string;
  /** On a SharedArrayBuffer, and the same object while it is cached. */
  compute(table: P, run: Run): Promise<Float64Array>;
}

const fitKey = async ({ plot }: { plot: PlotOf<'fit'> }, run: Run): Promise<string> =>
  (await prepare(plot, run.on(plot.range))).key;

const PROVIDERS: { [Kind in Precomputed['kind']]: Provider<Extract<Precomputed, { kind: Kind }>> } = {
  solution: {
    key: ({ unknown }) => String(unknown),
    compute: async ({ plot, unknown }, run) => (await solutionTables(plot, run.on(plot.range)))[unknown],
  },
  fit: { key: fitKey, compute: ({ plot }, run) => resultsTable(plot, run) },
  refit: {
    key: async (table, run) => `${await fitKey(table, run)} ${await identifyTable(table.table, run)}`,
    compute: ({ plot, table }, run) => refittedTable(plot, table, run),
  },
  trial: { key: ({ key }) => key, compute: ({ values }) => Promise.resolve(values) },
  list: { key: listTableKey, compute: computeListTable },
};

function definitionOf(number: number, run: Run): [Precomputed, Provider<Precomputed>] {
  const table = run.sheet.tables.get(number);
  if (!table) throw new RunError('This uses an ode or a fit that has an error.');
  return [table, PROVIDERS[table.kind]];
}

export async function computeTable(number: number, run: Run): Promise<Float64Array> {
  const [table, provider] = definitionOf(number, run);
  // The unknowns of an ode are solved, and kept, together. So are a fit's results.
  if (table.kind !== 'list') return provider.compute(table, run);
  return run.cached(await identifyTable(number, run), (inner) => provider.compute(table, inner));
}

const inputPrograms = new WeakMap<Precomputed, Program>();

/** Differs whenever the table's values may. */
export async function identifyTable(
  number: number,
  run: Run,
  identify = (inputs: Program) => run.identify(inputs),
): Promise<string> {
  const [table, provider] = definitionOf(number, run);
  let inputs = inputPrograms.get(table);
  if (!inputs) {
    const outputs = inputsOf(table);
    inputs = toProgram(run.sheet.graph, { rows: [...new Set(outputs.flatMap(({ free }) => free))], outputs });
    inputPrograms.set(table, inputs);
  }
  return `${table.kind} ${await provider.key(table, run)} ${await identify(inputs)}`;
}
