import { toProgram } from '../../core/ir/program.js';
import { checkWorksheet } from '../../core/language/check.js';
import { formatDiagnostic } from '../../core/language/diagnostic.js';
import { Engine } from '../../electron/session/engine.js';
import type { EngineOptions } from '../../electron/session/engine.js';
import type { RunOptions, SheetRun } from '../../electron/session/sheet-run.js';
import { afterAll } from 'vitest';

/** Every way of running a kernel. A compiler that is missing fails its tests: none is skipped. */
export const BACKENDS = [
  { name: 'gcc', backend: 'c', compiler: 'gcc' },
  { name: 'clang', backend: 'c', compiler: 'clang' },
  { name: 'ldc2', backend: 'd', compiler: 'ldc2' },
  { name: 'gdc', backend: 'd', compiler: 'gdc' },
  { name: 'portable', backend: 'portable' },
] as const;

export type TestBackend = EngineOptions['backend'] | EngineOptions;

const engines = new Map<string, Engine>();
afterAll(() => Promise.all([...engines.values()].map((engine) => engine.dispose())));

/** One engine for each set of options, shared by a file's tests. The default is the C back end. */
export function engineFor(backend: TestBackend = 'c') {
  const options = typeof backend === 'string' ? { backend } : backend;
  const key = JSON.stringify(options);
  if (!engines.has(key)) engines.set(key, new Engine(options));
  return engines.get(key)!;
}

export interface TestOptions extends RunOptions {
  /** A name, an entry of BACKENDS, or any options of the engine. */
  backend?: TestBackend;
  threads?: number;
}

/** Runs work on a worksheet, which must have no errors. */
export async function withRun<T>(
  text: string,
  work: (run: SheetRun) => Promise<T>,
  { backend = 'c', threads, ...options }: TestOptions = {},
) {
  const sheet = checkWorksheet(text);
  if (sheet.diagnostics.length > 0) throw new Error(formatDiagnostic(sheet.diagnostics[0], text, 'test'));
  const engine = engineFor({
    ...(typeof backend === 'string' ? { backend } : backend),
    ...(threads ? { threads } : {}),
  });
  return work(engine.start(sheet, options));
}

/** Every curve of the worksheet at these x, in vector code where the back end has it. */
export function curvesAt(text: string, xs: ArrayLike<number>, options?: TestOptions) {
  return withRun(
    text,
    async (run) => {
      const { graph, x, plots } = run.sheet;
      const outputs = plots.flatMap((plot) => (plot.kind === 'curve' ? [plot.value] : []));
      const n = xs.length;
      const values = await run.evaluate(toProgram(graph, { varying: [x], outputs }), {
        varying: Float64Array.from(xs),
        n,
        m: 1,
      });
      return outputs.map((_, k) => [...values.subarray(k * n, (k + 1) * n)]);
    },
    options,
  );
}
