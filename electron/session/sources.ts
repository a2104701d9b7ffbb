import { toProgram } from '../../core/ir/program.js';
import { SourceError } from '../../core/language/diagnostic.js';
import type { Plot } from '../../core/language/plot.js';
import { partsOf } from '../../core/language/value.js';
import { Cancelled } from '../native/kernel.js';
import { drawPlot, visiblePlots } from '../plots/draw.js';
import { programOf } from '../plots/identity.js';
import { declaredView } from '../plots/view.js';
import { RunError } from '../run-error.js';
import type { Backend, Blueprint } from '../runtime/backend.js';
import type { SheetRun } from './sheet-run.js';

const THUMBNAIL = { width: 64, height: 48, pixelRatio: 1, detail: 1, vector: false };
/** A formula may never finish, and its code is still worth seeing. */
const PATIENCE_MS = 3000;

/** Draws the plot small, and notes its kernels. Foreign code is never run: the drawing stops before it. */
async function kernelsOf(plot: Plot, run: SheetRun): Promise<Blueprint[]> {
  const kernels = new Map<string, Blueprint>();
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), PATIENCE_MS);
  const quiet = run.with({
    signal: AbortSignal.any([run.signal, stop.signal]),
    trusts: () => false,
    onWarning: undefined,
    onStandIn: () => undefined,
  });
  try {
    const options = { ...THUMBNAIL, ...(await declaredView(quiet, THUMBNAIL)) };
    await drawPlot(
      plot,
      quiet.with({ onBlueprint: (kernel) => kernels.set(kernel.structure, kernel) }),
      options,
    );
  } catch (error) {
    const expected = [SourceError, RunError, Cancelled].some((kind) => error instanceof kind);
    if (!expected || run.signal.aborted) throw error;
    if (kernels.size === 0) return [run.blueprint(programOf(plot, run.sheet))];
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
  return [...kernels.values()];
}

/** For a worksheet whose picture needs no kernel: those of its statements, or else one for its constants. */
function standIns(run: SheetRun): Blueprint[] {
  const { sheet } = run;
  const outputs = [
    ...sheet.shown.flatMap(({ value }) => partsOf(value)),
    ...sheet.parameters.map(({ value }) => value),
  ];
  const programs = sheet.plots.map((plot) => programOf(plot, sheet));
  if (programs.length === 0 && outputs.length > 0) programs.push(toProgram(sheet.graph, { outputs }));
  return programs.map((program) => run.blueprint(program));
}

/** The generated source of the kernels that drawing runs, plot by plot. Empty if there is nothing to compute. */
export async function sourceOf(run: SheetRun, backend: Backend): Promise<string> {
  const drawn: Blueprint[] = [];
  for (const plot of visiblePlots(run)) drawn.push(...(await kernelsOf(plot, run)));
  const kernels = drawn.length > 0 ? drawn : standIns(run);
  const sources = await Promise.all(kernels.map((kernel) => backend.source(kernel)));
  if (sources.length === 1) return sources[0];
  return sources
    .map((source, i) => `// Kernel ${i + 1} of ${sources.length}: a library of its own.\n${source}`)
    .join('\n');
}
