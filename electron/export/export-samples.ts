import { isMeshFormat } from '../../core/export/formats.js';
import type { NumberFormat, Punctuation, Rows } from '../../core/export/formats.js';
import { sizeProblem } from '../../core/export/limits.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';
import { meshBytes } from './mesh-export.js';
import { writeOutput } from './output.js';
import type { Content } from './output.js';
import type { Progress } from './row-stream.js';
import { selectedMembers, tableOf } from './selection.js';
import type { Selection } from './selection.js';
import { tableStream } from './table-stream.js';

export interface ExportRequest extends Selection, Punctuation {
  readonly format: NumberFormat;
}

async function contentOf(run: Run, wanted: ExportRequest, onProgress?: Progress): Promise<Content> {
  const { format } = wanted;
  if (!isMeshFormat(format))
    return tableStream(run, await tableOf(run, wanted), { ...wanted, format }, onProgress);
  const plots = await selectedMembers(run, wanted.plots);
  if (plots.length > 1)
    throw new RunError(`An ${format.toUpperCase()} file holds one surface: choose one plot.`);
  return meshBytes(plots[0], run, wanted.request, format);
}

/** Streams a selection to a file, or to standard output. `run.signal` cancels it, leaving no file. */
export async function exportSamples(
  run: Run,
  wanted: ExportRequest,
  destination: string | undefined,
  onProgress?: Progress,
): Promise<void> {
  await writeOutput(destination, await contentOf(run, wanted, onProgress), run.signal);
}

/** The first `count` rows that an export would hold. */
export async function previewSamples(run: Run, selection: Selection, count: number): Promise<Rows> {
  const table = await tableOf(run, selection);
  const rows: number[][] = [];
  for await (const block of table.blocks()) {
    for (let i = 0; i < block[0].length && rows.length < count; i++)
      rows.push(block.map((column) => column[i]));
    if (rows.length === count) break;
  }
  return { headers: table.headers, rows, rowCount: table.rowCount };
}

/** A selection as tab-separated text, which pastes into a spreadsheet as a table. */
export async function samplesAsText(run: Run, wanted: Selection & Punctuation): Promise<string> {
  const table = await tableOf(run, wanted);
  const problem = sizeProblem('clipboard', table.rowCount, table.headers.length);
  if (problem) throw new RunError(problem);
  let text = '';
  for await (const chunk of await tableStream(run, table, { ...wanted, format: 'tsv' })) {
    text += Buffer.from(chunk).toString();
  }
  return text;
}
