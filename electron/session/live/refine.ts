import { setTimeout as delay } from 'node:timers/promises';
import type { Diagnostic } from '../../../core/language/diagnostic.js';
import { traitsOf } from '../../../core/language/kinds.js';
import type { Plot } from '../../../core/language/plot.js';
import type { Drawing } from '../../../core/scene/mark.js';
import { Cancelled } from '../../native/kernel.js';
import type { DrawOptions } from '../../plots/common/plotter.js';
import { drawPlot } from '../../plots/draw.js';
import type { Backend, Blueprint } from '../../runtime/backend.js';
import type { SheetRun } from '../sheet-run.js';
import { LEAST_DETAIL } from './pace.js';
import type { Pace } from './pace.js';

export interface Attempt {
  readonly drawing: Drawing;
  readonly diagnostics: readonly Diagnostic[];
  readonly portable?: 'final' | 'standing in';
  readonly evaluateMs: number;
}

export interface Refinement {
  readonly run: SheetRun;
  readonly backend: Backend;
  readonly pace: Pace;
  readonly options: Omit<DrawOptions, 'detail'>;
  readonly moving: boolean;
  readonly onCompiled: (milliseconds: number) => void;
}

/** Starting a compiler stalls the whole process and takes a core, so a quick draft goes first, and reaches the page. */
const COMPILER_DELAY_MS = 25;
const RELAY_MS = 12;
/** A first draft that takes longer is dropped for a coarser one. */
const DRAFT_TIMEOUT_MS = 250;
/** How long a drag must rest before its picture is refined. */
const REST_MS = 140;

/** Draws one plot ever better: a draft at once, natively as soon as it is compiled, then in full detail. */
export class Refiner {
  private readonly key: string;
  private readonly wanted = new Map<string, Blueprint>();
  private compiling?: Promise<void>;
  private mayStandIn = true;

  constructor(
    private readonly plot: Plot,
    private readonly context: Refinement,
  ) {
    this.key = `${plot.id} ${plot.kind}`;
  }

  async run(publish: (attempt: Attempt, final: boolean) => void): Promise<void> {
    const { pace, moving, run } = this.context;
    const { look } = traitsOf(this.plot);
    let detail = pace.draft(this.key, moving, look === 'colormap' || look === 'hues');
    for (let shown = false, rested = !moving; ;) {
      const attempt = await this.attempt(detail, !shown && detail > LEAST_DETAIL);
      const standIn = this.wanted.size > 0;
      if (attempt) {
        shown = true;
        publish(attempt, detail === 1 && !standIn);
      }
      if (standIn) {
        if (!this.compiling) await delay(RELAY_MS);
        await this.compile();
        this.wanted.clear();
        this.compiling = undefined;
        this.mayStandIn = false;
        // The draft's time says nothing about native code, except that it will be no slower.
        if (attempt && !moving) detail = pace.next(detail, attempt.evaluateMs);
      } else if (!attempt) detail = Math.max(LEAST_DETAIL, detail / 5);
      else if (detail === 1) return;
      else {
        if (!rested) await delay(REST_MS, undefined, { signal: run.signal }).catch(() => undefined);
        rested = true;
        detail = pace.next(detail, attempt.evaluateMs);
      }
    }
  }

  private compile(): Promise<void> {
    const { backend, run, onCompiled } = this.context;
    return (this.compiling ??= Promise.all(
      [...this.wanted.values()].map((blueprint) => backend.compile(blueprint, run.signal)),
    ).then((all) => {
      for (const compiled of all) if (compiled?.compileMs !== undefined) onCompiled(compiled.compileMs);
    }));
  }

  /** Undefined if it was overtaken by the compiler, or by the time limit of a draft. */
  private async attempt(detail: number, limited: boolean): Promise<Attempt | undefined> {
    const { run, backend, options, pace, onCompiled } = this.context;
    const superseded = (): boolean => run.signal.aborted;
    if (superseded()) throw new Cancelled();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timers: NodeJS.Timeout[] = [];
    const diagnostics: Diagnostic[] = [];
    const seen = { portable: false, waitedMs: 0 };
    const own = run.with({
      signal: stop.signal,
      onWarning: (warning) => diagnostics.push(warning),
      onKernel: (compiled) => {
        seen.portable ||= !compiled;
        if (compiled?.compileMs !== undefined) {
          seen.waitedMs += compiled.compileMs;
          onCompiled(compiled.compileMs);
        }
        // The clock starts with the first kernel: reading a file or solving an ODE does not depend on detail.
        if (limited && timers.length === 0 && this.wanted.size === 0)
          timers.push(setTimeout(abort, DRAFT_TIMEOUT_MS));
      },
      onStandIn: this.mayStandIn
        ? (blueprint) => {
            this.wanted.set(blueprint.structure, blueprint);
            // A compile that an earlier request began is adopted at once, before it is given up.
            timers.push(
              setTimeout(
                () => void this.compile().then(abort, abort),
                backend.isCompiling(blueprint) ? 0 : COMPILER_DELAY_MS,
              ),
            );
          }
        : undefined,
    });
    run.signal.addEventListener('abort', abort);
    const started = performance.now();
    try {
      const drawing = await drawPlot(this.plot, own, { ...options, detail });
      const evaluateMs = Math.max(0, performance.now() - started - seen.waitedMs);
      if (this.wanted.size === 0) pace.record(this.key, detail, evaluateMs);
      return {
        drawing,
        diagnostics,
        evaluateMs,
        portable: this.wanted.size > 0 ? 'standing in' : seen.portable ? 'final' : undefined,
      };
    } catch (error) {
      if (!(error instanceof Cancelled) || superseded() || !stop.signal.aborted) throw error;
      if (this.wanted.size === 0) pace.record(this.key, detail, 4 * DRAFT_TIMEOUT_MS);
      return undefined;
    } finally {
      timers.forEach(clearTimeout);
      run.signal.removeEventListener('abort', abort);
      abort();
    }
  }
}
