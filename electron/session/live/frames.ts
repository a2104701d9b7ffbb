import type { FigureInfo, Frame, Status, UntrustedLibrary } from '../../../core/ipc/live.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import type { Diagnostic, Range } from '../../../core/language/diagnostic.js';
import { messageOf } from '../../../core/message-of.js';
import type { DataReport, FitReport } from '../../../core/plot/findings.js';
import type { Layer } from '../../../core/scene/mark.js';
import { Cancelled } from '../../native/kernel.js';
import { RunError } from '../../run-error.js';
import { UntrustedError } from '../../runtime/externs.js';

/** What one piece of work adds to a frame. Each replaces the last from the same piece. */
export interface Contribution {
  readonly layer?: Layer;
  readonly values?: Frame['values'];
  readonly fit?: FitReport;
  readonly data?: DataReport;
  readonly diagnostics: readonly Diagnostic[];
  readonly untrusted?: UntrustedLibrary;
  /** The portable back end computed some of it, and whether native code is on its way. */
  readonly portable?: 'final' | 'standing in';
  readonly evaluateMs?: number;
}

export function failure(error: unknown, range: Range): Contribution {
  if (error instanceof Cancelled) throw error;
  if (error instanceof UntrustedError) {
    const { extern, identity } = error;
    return {
      diagnostics: [error.diagnostic],
      untrusted: { library: extern.library, identity, range: extern.range },
    };
  }
  if (error instanceof SourceError) return { diagnostics: [error.diagnostic] };
  if (!(error instanceof RunError)) console.error(error);
  const message = messageOf(error);
  return {
    diagnostics: [
      new SourceError(error instanceof RunError ? message : `Ordinate failed here: ${message}`, range)
        .diagnostic,
    ],
  };
}

function distinct<T>(items: readonly T[], key: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [key(item), item])).values()];
}

/** How long finished lines wait for slow ones before they are shown without them. */
const WAIT_MS = 120;

/** Gathers the contributions to one request, and sends a frame when there is enough news. */
export class Frames {
  compileMs?: number;
  /** Those of the last frame that was sent. */
  layers: readonly Layer[] = [];
  private readonly contributions: (Contribution | undefined)[];
  private unheard: number;
  private unfinished: number;
  private timer?: NodeJS.Timeout;

  constructor(
    count: number,
    private readonly figure: FigureInfo,
    /** Finds what only the finished picture shows. */
    private readonly review: (layers: readonly Layer[]) => readonly Diagnostic[],
    private readonly describe: () => Pick<Status, 'backend' | 'compiler' | 'notice'>,
    private readonly send: (frame: Frame) => void,
  ) {
    this.contributions = new Array<undefined>(count).fill(undefined);
    this.unheard = this.unfinished = count;
    if (count === 0) this.flush();
    else this.timer = setTimeout(() => this.flush(), 4 * WAIT_MS);
  }

  add(piece: number, contribution: Contribution, final: boolean): void {
    const first = this.contributions[piece] === undefined;
    this.contributions[piece] = contribution;
    if (first) this.unheard--;
    if (final) this.unfinished--;
    if ((first && this.unheard === 0) || this.unfinished === 0) this.flush();
    else if (!this.timer || (first && this.unheard === this.contributions.length - 1)) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.flush(), WAIT_MS);
    }
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private flush(): void {
    this.stop();
    const all = this.contributions.filter((contribution) => contribution !== undefined);
    const { backend, compiler, notice } = this.describe();
    const { figure } = this;
    const [{ view, piTicks }] = figure.panels;
    const layers = (this.layers = all.flatMap(({ layer }) => layer ?? []));
    const found = all.flatMap(({ diagnostics }) => diagnostics);
    const final = this.unfinished === 0;
    const sound = final && !found.some(({ severity }) => severity === 'error');
    this.send({
      picture: { view, piTicks, layers },
      figure,
      final,
      status: {
        backend: all.some(({ portable }) => portable) ? 'portable' : backend,
        compiler,
        compiling: all.some(({ portable }) => portable === 'standing in'),
        compileMs: this.compileMs,
        evaluateMs: all.reduce((longest, { evaluateMs = 0 }) => Math.max(longest, evaluateMs), 0),
        notice,
      },
      diagnostics: distinct(
        [...found, ...(sound ? this.review(layers) : [])],
        ({ range, message }) => `${range.from} ${message}`,
      ),
      values: all.flatMap(({ values }) => values ?? []),
      fits: all.flatMap(({ fit }) => fit ?? []),
      data: all.flatMap(({ data }) => data ?? []),
      untrusted: distinct(
        all.flatMap(({ untrusted }) => untrusted ?? []),
        ({ identity }) => identity,
      ),
    });
  }
}
