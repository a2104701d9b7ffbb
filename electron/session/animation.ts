import { type Animation, animationProblem } from '../../core/export/animation.js';
import { checkWorksheet } from '../../core/language/check.js';
import { SourceError } from '../../core/language/diagnostic.js';
import { formatNumber } from '../../core/format-number.js';
import { evenlySpaced } from '../../core/scene/view.js';
import { writeFiles } from '../export/numbered-files.js';
import { writeOutput } from '../export/output.js';
import { Cancelled } from '../native/kernel.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';
import type { SheetRun } from './sheet-run.js';

interface AnimationWork extends Animation {
  /** Values that hold for every frame. */
  readonly settings?: ReadonlyMap<string, number>;
  /** One frame's file, which for a GIF is a PNG. */
  readonly render: (run: Run) => Promise<Uint8Array>;
  readonly onProgress?: (fraction: number) => void;
}

/** Each is the picture of the worksheet with the parameter set, so no frame compiles anything anew. */
async function* framesOf(run: SheetRun, wanted: AnimationWork): AsyncGenerator<Uint8Array> {
  const { parameter, from, to, frames, settings, render, onProgress } = wanted;
  const told = new Set(run.sheet.diagnostics.map(({ range }) => range.from));
  for (const [k, value] of evenlySpaced(from, to, frames).entries()) {
    if (run.signal.aborted) throw new Cancelled();
    const sheet = checkWorksheet(run.sheet.text, { overrides: new Map(settings).set(parameter, value) });
    try {
      const fault = sheet.diagnostics.find(({ range }) => !told.has(range.from));
      if (fault) throw new SourceError(fault.message, fault.range);
      yield await render(run.of(sheet));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      throw new SourceError(
        `In frame ${k + 1}, where ${parameter} = ${formatNumber(value)}: ${error.message}`,
        error.range,
      );
    }
    onProgress?.((k + 1) / frames);
  }
}

/**
 * Writes a GIF, or a file for each of `files`. One frame is in memory at a time. `run.signal` cancels it,
 * and neither that nor a failure leaves a file.
 */
export async function exportAnimation(
  run: SheetRun,
  wanted: AnimationWork,
  destination: { readonly gif: string | undefined } | { readonly files: readonly string[] },
): Promise<void> {
  const problem = animationProblem(wanted);
  if (problem) throw new RunError(problem);
  if (run.sheet.names.get(wanted.parameter)?.kind !== 'value')
    throw new RunError(`${wanted.parameter} is no parameter of the worksheet.`);
  const frames = framesOf(run, wanted);
  if ('files' in destination) return writeFiles(destination.files, frames, run.signal);
  const { gifStream } = await import('../picture/gif.js');
  await writeOutput(destination.gif, gifStream(frames, wanted.rate), run.signal);
}
