import { headerLine } from '../../core/export/cells.js';
import type { Punctuation, TableFormat } from '../../core/export/formats.js';
import { sizeProblem } from '../../core/export/limits.js';
import type { Samples } from '../plots/common/plotter.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';
import { delimitedLayout } from './delimited.js';
import { npyHeader, npyShape } from './npy.js';
import { rowStream } from './row-stream.js';
import type { Progress } from './row-stream.js';

export interface TableOptions extends Punctuation {
  readonly format: TableFormat;
}

/** The head waits for the first rows, so that a formula that fails writes nothing to a pipe. */
async function* framed(
  head: Uint8Array,
  rows: AsyncIterable<Uint8Array>,
  tail = '',
): AsyncGenerator<Uint8Array> {
  const waiting = [head];
  for await (const chunk of rows) yield* [...waiting.splice(0), chunk];
  yield* [...waiting, Buffer.from(tail)];
}

/** A whole file, in chunks that are each valid until the next is asked for. */
export async function tableStream(
  run: Run,
  samples: Samples,
  { format, ...punctuation }: TableOptions,
  onProgress?: Progress,
): Promise<AsyncIterable<Uint8Array>> {
  const { headers, rowCount } = samples;
  const problem = sizeProblem(format, rowCount, headers.length);
  if (problem) throw new RunError(problem);
  switch (format) {
    case 'csv':
    case 'tsv': {
      const layout = delimitedLayout(format, punctuation);
      const head = Buffer.from(headerLine(headers, layout.delimiter));
      return framed(head, rowStream(run, samples, layout, { onProgress }));
    }
    case 'json': {
      const head = Buffer.from(`{"columns":${JSON.stringify(headers)},"data":[`);
      return framed(head, rowStream(run, samples, { kind: 'json' }, { onProgress }), '\n]}\n');
    }
    case 'npy': {
      const { shape, skip } = npyShape(samples);
      return framed(npyHeader(shape), rowStream(run, samples, { kind: 'binary' }, { skip, onProgress }));
    }
    case 'xlsx': {
      const { xlsxStream } = await import('./xlsx.js');
      return xlsxStream(samples, rowStream(run, samples, { kind: 'xlsx' }, { onProgress }));
    }
  }
}
