/** `ordinate`: the engine as a library. */
import { checkWorksheet } from '../../core/language/check.js';
import { locate, SourceError } from '../../core/language/diagnostic.js';
import type { Diagnostic } from '../../core/language/diagnostic.js';
import { normalName } from '../../core/language/lexer.js';
import type { Worksheet } from '../../core/language/worksheet.js';
import type { Axis } from '../../core/scene/view.js';
import { evenRequest } from '../export/even-request.js';
import { tableOf } from '../export/selection.js';
import { Cancelled } from '../native/kernel.js';
import { listValues } from '../plots/common/list-values.js';
import { runOf } from '../plots/panels.js';
import { declaredView } from '../plots/view.js';
import { RunError } from '../run-error.js';
import { Engine } from '../session/engine.js';
import { evaluateAll } from '../session/expressions.js';
import type { SheetRun } from '../session/sheet-run.js';

export interface CompileOptions {
  /** Defaults to `auto`: C if there is a compiler, else the portable back end. */
  readonly backend?: 'auto' | 'c' | 'd' | 'portable';
  /** Defaults to one a core. */
  readonly threads?: number;
  /** What the worksheet's relative paths start from. Defaults to the working folder. */
  readonly directory?: string;
  /** Folders in which `extern` looks for libraries. */
  readonly libraryPath?: readonly string[];
  /** Values for parameters, in place of the worksheet's. */
  readonly set?: Readonly<Record<string, number>>;
}

export interface CallOptions {
  /** Values for parameters, for this call alone. Changing them compiles nothing. */
  readonly set?: Readonly<Record<string, number>>;
  /** Stops the call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onWarning?: (message: string) => void;
}

export interface SampleOptions extends CallOptions {
  /** Each range includes both ends, and defaults to the worksheet's view. */
  readonly x?: readonly [number, number];
  readonly y?: readonly [number, number];
  /** How many samples: along x, or along x and y. */
  readonly n: number | readonly [number, number];
  /** With `log`, samples are even in the logarithm, as with `ordinate sample --spacing log`. */
  readonly spacing?: 'linear' | 'log';
  /** An index into `plots`. Defaults to all that are not hidden. */
  readonly plot?: number;
}

/** The columns of `ordinate sample`. Undefined values are NaN. */
export interface Table {
  readonly headers: string[];
  readonly columns: Float64Array[];
}

export interface Problem {
  readonly message: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

export interface CompiledWorksheet {
  /** The lines that have an error. The others work. */
  readonly errors: readonly Problem[];
  /** Lines that work, but may not mean what was intended. */
  readonly warnings: readonly Problem[];
  readonly plots: readonly { readonly kind: string; readonly title: string; readonly line: number }[];
  /** A constant expression, which may use the worksheet's names. It must be real. */
  evaluate(expression: string, options?: CallOptions): Promise<number>;
  evaluateComplex(expression: string, options?: CallOptions): Promise<{ re: number; im: number }>;
  /** The elements of a list of real numbers. Undefined ones are NaN. */
  evaluateList(expression: string, options?: CallOptions): Promise<Float64Array>;
  sample(options: SampleOptions): Promise<Table>;
  /** Stops all work, and frees threads, child processes and loaded code. */
  dispose(): Promise<void>;
}

/** Bad input or a failed run. */
export class OrdinateError extends Error {
  override readonly name = 'OrdinateError';
}

function checkCount(count: number, what: string): number {
  if (Number.isSafeInteger(count) && count >= 1) return count;
  throw new OrdinateError(`${what} must be a whole number from 1, not ${count}.`);
}

function toAxis(range?: readonly [number, number]): Axis | undefined {
  if (!range) return undefined;
  const [min, max] = range;
  if (min < max && Number.isFinite(max - min)) return { min, max, log: false };
  throw new OrdinateError(`A range must rise and be finite, unlike ${min}..${max}.`);
}

async function sample(run: SheetRun, { x, y, n, plot, spacing }: SampleOptions): Promise<Table> {
  const { plots } = run.sheet;
  const [columnCount, rowCount] = (typeof n === 'number' ? [n, n] : n).map((count) => checkCount(count, 'n'));
  const chosen = plots.filter(({ style }, index) => (plot === undefined ? !style.hidden : index === plot));
  const axes = chosen.length > 0 ? runOf(run, chosen[0]) : run;
  const { view } = await declaredView(axes, { width: 1, height: 1 }, { x: toAxis(x), y: toAxis(y) });
  const table = await tableOf(run, {
    plots: chosen.map(({ id }) => id),
    request: { ...evenRequest(run, chosen, view, spacing), columns: columnCount, rows: rowCount },
  });
  const columns = table.headers.map(() => new Float64Array(table.rowCount));
  let filled = 0;
  for await (const block of table.blocks()) {
    block.forEach((values, k) => columns[k].set(values, filled));
    filled += block[0].length;
  }
  return { headers: [...table.headers], columns };
}

/** Checks a worksheet and readies a back end. Each formula is compiled when it is first used. */
export async function compile(text: string, options: CompileOptions = {}): Promise<CompiledWorksheet> {
  const { backend = 'auto', threads, directory, libraryPath } = options;
  const check = (set?: CallOptions['set']): Worksheet =>
    checkWorksheet(text, {
      overrides: new Map(
        Object.entries({ ...options.set, ...set }).map(([name, value]) => [normalName(name), value]),
      ),
    });
  const sheet = check();
  const engine = new Engine({
    backend,
    libraryPath,
    threads: threads === undefined ? threads : checkCount(threads, 'threads'),
  });
  let disposal: Promise<void> | undefined;

  async function call<T>(
    { set, signal, onWarning }: CallOptions,
    work: (run: SheetRun) => Promise<T>,
  ): Promise<T> {
    const warn = ({ message }: Diagnostic): void => onWarning?.(message);
    try {
      if (disposal) throw new Cancelled();
      return await work(engine.start(set ? check(set) : sheet, { directory, signal, onWarning: warn }));
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof Cancelled) throw new OrdinateError('The worksheet has been disposed of.');
      throw error instanceof RunError || error instanceof SourceError
        ? new OrdinateError(error.message)
        : error;
    }
  }

  const evaluateComplex: CompiledWorksheet['evaluateComplex'] = (expression, callOptions = {}) =>
    call(callOptions, async (run) => {
      const [result] = await evaluateAll(run, [run.sheet.expression(expression, callOptions.onWarning)]);
      if ('error' in result) throw result.error;
      for (const warning of result.warnings) run.warn(warning);
      return { re: result.re, im: result.im ?? 0 };
    });

  await call({}, () => engine.backend.ready());
  const toProblem = ({ message, range }: Diagnostic): Problem => ({ message, ...locate(text, range.from) });
  return {
    errors: sheet.diagnostics.map(toProblem),
    warnings: sheet.warnings.map(toProblem),
    plots: sheet.plots.map(({ kind, title, range }) => ({
      kind,
      title,
      line: locate(text, range.from).line,
    })),
    evaluateComplex,
    async evaluate(expression, callOptions) {
      const { re, im } = await evaluateComplex(expression, callOptions);
      if (Math.abs(im) > 0) throw new OrdinateError('The value is complex. Use evaluateComplex.');
      return re;
    },
    evaluateList: (expression, callOptions = {}) =>
      call(callOptions, async (run) => {
        const list = run.sheet.value(expression, callOptions.onWarning);
        if (!('form' in list)) throw new OrdinateError('The value is one number. Use evaluate.');
        if (list.form !== 'real')
          throw new OrdinateError(
            `Ask for one part at a time, as in ${list.form === 'point' ? 'P.x' : 're(L)'}.`,
          );
        return (await listValues(list, run))[0].slice();
      }),
    sample: (sampleOptions) => call(sampleOptions, (run) => sample(run, sampleOptions)),
    dispose: () => (disposal ??= engine.dispose()),
  };
}
