import { headerLine } from '../../core/export/cells.js';
import type { Rows } from '../../core/export/formats.js';
import { formatNumber } from '../../core/format-number.js';
import type { Listed } from '../../core/ipc/export.js';
import { toProgram } from '../../core/ir/program.js';
import type { Plot } from '../../core/language/plot.js';
import { selectedMembers } from '../export/selection.js';
import type { Functions } from '../plots/common/plotter.js';
import { plotterFor } from '../plots/plotters.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

function functionsOf(plot: Plot, run: Run): Functions {
  const functions = plotterFor(plot).functions?.(plot, run);
  if (functions) return functions;
  throw new RunError('Only a function of one variable has values at listed points.');
}

/** Values at exactly the points given. An even grid would put 0.30000000000000004 where a reader wants 0.3. */
export async function listedRows(run: Run, { plots, at }: Listed): Promise<Rows> {
  const functions = (await selectedMembers(run, plots)).map((plot) => functionsOf(plot, run));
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
