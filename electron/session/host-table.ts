import { headerLine } from '../../core/export/cells.js';
import type { Rows } from '../../core/export/formats.js';
import { sizeProblem } from '../../core/export/limits.js';
import { formatNumber } from '../../core/format-number.js';
import type { Listed } from '../../core/ipc/export.js';
import { toProgram } from '../../core/ir/program.js';
import { partNames } from '../../core/language/lists/format.js';
import type { Plot } from '../../core/language/plot.js';
import type { ShownList } from '../../core/language/worksheet.js';
import { selectedMembers } from '../export/selection.js';
import { lengthOf, listValues } from '../plots/common/list-values.js';
import type { Functions } from '../plots/common/plotter.js';
import { plotterFor } from '../plots/plotters.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

function functionsOf(plot: Plot, run: Run): Functions {
  const functions = plotterFor(plot).functions?.(plot, run);
  if (functions) return functions;
  throw new RunError('Only a function of one variable has values at listed points.');
}

function shownList(run: Run, index: number): ShownList {
  const list = run.sheet.lists.at(index);
  if (list) return list;
  throw new RunError('This list has an error, or is gone.');
}

async function elementRows(
  run: Run,
  { title, value }: ShownList,
  skipped: number,
  most: number,
): Promise<Rows> {
  const columns = await listValues(value, run, skipped, most);
  return {
    headers: ['position', ...partNames(title, value.form, columns.length)],
    rows: Array.from(columns[0], (_, row) => [skipped + row + 1, ...columns.map((column) => column[row])]),
    rowCount: await lengthOf(value, run),
  };
}

/** Values at exactly the points given. An even grid would put 0.30000000000000004 where a reader wants 0.3. */
export async function listedRows(run: Run, listed: Listed, most = Infinity): Promise<Rows> {
  if ('list' in listed) return elementRows(run, shownList(run, listed.list), listed.skipped, most);
  const { plots, at } = listed;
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
  if ('list' in listed) {
    const { value } = shownList(run, listed.list);
    const problem = sizeProblem('clipboard', await lengthOf(value, run), value.parts.length + 1);
    if (problem) throw new RunError(problem);
  }
  const { headers, rows } = await listedRows(run, listed);
  const cell = (value: number): string => (Number.isNaN(value) ? '' : formatNumber(value));
  return headerLine(headers, '\t') + rows.map((row) => `${row.map(cell).join('\t')}\n`).join('');
}
