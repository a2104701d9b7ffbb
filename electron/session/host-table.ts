import { headerLine } from '../../core/export/cells.js';
import type { Rows } from '../../core/export/formats.js';
import { formatNumber } from '../../core/format-number.js';
import type { Listed } from '../../core/ipc/export.js';
import type { Node } from '../../core/ir/node.js';
import { toProgram } from '../../core/ir/program.js';
import type { Plot } from '../../core/language/plot.js';
import { selectedPlots } from '../export/selection.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

interface Functions {
  readonly name: string;
  readonly variable: Node;
  readonly columns: readonly { readonly header: string; readonly value: Node }[];
}

function functionsOf(plot: Plot, { sheet }: Run): Functions {
  if (plot.kind === 'curve') {
    return { name: plot.axis, variable: plot.variable, columns: [{ header: plot.title, value: plot.value }] };
  }
  if (plot.kind !== 'ode') throw new RunError('Only a function of one variable has values at listed points.');
  const columns = plot.unknowns.map(({ name, solution }) => ({ header: name, value: solution }));
  return { name: plot.sweep.name, variable: sheet.x, columns };
}

/** Values at exactly the points given. An even grid would put 0.30000000000000004 where a reader wants 0.3. */
export async function listedRows(run: Run, { plots, at }: Listed): Promise<Rows> {
  const functions = selectedPlots(run, plots).map((plot) => functionsOf(plot, run));
  const results = await Promise.all(
    functions.map(({ variable, columns }) => {
      const program = toProgram(run.sheet.graph, {
        varying: [variable],
        outputs: columns.map(({ value }) => value),
      });
      return run.evaluate(program, { varying: Float64Array.from(at), n: at.length, m: 1 });
    }),
  );
  const valuesAt = (row: number): number[] =>
    functions.flatMap(({ columns }, k) => columns.map((_, column) => results[k][column * at.length + row]));
  return {
    headers: [functions[0].name, ...functions.flatMap(({ columns }) => columns.map(({ header }) => header))],
    rows: at.map((point, row) => [point, ...valuesAt(row)]),
    rowCount: at.length,
  };
}

export async function listedText(run: Run, listed: Listed): Promise<string> {
  const { headers, rows } = await listedRows(run, listed);
  const cell = (value: number): string => (Number.isNaN(value) ? '' : formatNumber(value));
  return headerLine(headers, '\t') + rows.map((row) => `${row.map(cell).join('\t')}\n`).join('');
}
