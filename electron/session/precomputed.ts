import { toProgram } from '../../core/ir/program.js';
import { inputsOf } from '../../core/language/precomputed.js';
import type { Precomputed } from '../../core/language/precomputed.js';
import { solutionTables } from '../plots/ode/solution-tables.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

interface Provider<P extends Precomputed> {
  /** What the values depend on besides `inputsOf`, such as a file. */
  key(table: P, run: Run): Promise<string> | string;
  /** On a SharedArrayBuffer, and the same object while it is cached. */
  compute(table: P, run: Run): Promise<Float64Array>;
}

const PROVIDERS: { [Kind in Precomputed['kind']]: Provider<Extract<Precomputed, { kind: Kind }>> } = {
  solution: {
    key: ({ unknown }) => String(unknown),
    compute: async ({ plot, unknown }, run) => (await solutionTables(plot, run.on(plot.range)))[unknown],
  },
};

function definitionOf(number: number, run: Run): [Precomputed, Provider<Precomputed>] {
  const table = run.sheet.tables.get(number);
  if (!table) throw new RunError('This uses the solution of an ode that has an error.');
  return [table, PROVIDERS[table.kind]];
}

export function computeTable(number: number, run: Run): Promise<Float64Array> {
  const [table, provider] = definitionOf(number, run);
  return provider.compute(table, run);
}

/** Differs whenever the table's values may. */
export async function identifyTable(number: number, run: Run): Promise<string> {
  const [table, provider] = definitionOf(number, run);
  const outputs = inputsOf(table);
  const rows = [...new Set(outputs.flatMap(({ free }) => free))];
  const inputs = await run.identify(toProgram(run.sheet.graph, { rows, outputs }));
  return `${table.kind} ${await provider.key(table, run)} ${inputs}`;
}
