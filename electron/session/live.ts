// The live loop. A request is checked and its outline sent. Then each plot is drawn on its own: as a
// draft with whatever back end is ready, natively once it is compiled, and at last in full detail
// (live/refine.ts). A plot whose fingerprint is unchanged is not drawn again.
//
// One request runs at a time. A newer one aborts it, and nothing is emitted for it after that. During a
// drag the running request first gets a moment to show a frame, or a fast pointer would starve the
// picture.

import type { BackendChoice, DrawRequest, LiveEvent } from '../../core/ipc/live.js';
import { checkWorksheet } from '../../core/language/check.js';
import type { Worksheet } from '../../core/language/worksheet.js';
import { messageOf } from '../../core/message-of.js';
import { Cancelled } from '../native/kernel.js';
import { RunError } from '../run-error.js';
import { Engine } from './engine.js';
import { answer } from './live/answer.js';
import type { Memory } from './live/answer.js';
import { liveFigure, type PanelViewport } from './live/figure.js';
import { Pace } from './live/pace.js';
import { Watcher } from './live/watcher.js';
import { sourceOf } from './sources.js';
import type { RunOptions, SheetRun } from './sheet-run.js';

export interface LiveSettings {
  readonly backend: BackendChoice;
  readonly libraryPath: readonly string[];
  readonly directory: string;
  /** The identities of the libraries that may be loaded. */
  readonly trusted: 'all' | readonly string[];
}

/** While things move, a request gets this long to show a frame before the next one replaces it. */
const DRAFT_GRACE_MS = 200;

/** Follows a worksheet as it is edited. The newest request wins; nothing is sent for one that has lost. */
export class LiveSession {
  private settings: LiveSettings = {
    backend: 'auto',
    libraryPath: [],
    directory: process.cwd(),
    trusted: [],
  };
  private memory?: Memory;
  /** Queries under way on each engine. One that is replaced is disposed of when they have ended. */
  private readonly queries = new Map<Engine, Set<Promise<unknown>>>();
  private readonly watcher = new Watcher(() => this.latest && this.draw(this.latest));
  private sheet?: Worksheet;
  private latest?: DrawRequest;
  private waiting = false;
  private current?: { stop: AbortController; since: number; shown: boolean };
  private cancelStart?: () => void;

  constructor(private readonly emit: (event: LiveEvent) => void) {}

  configure(settings: LiveSettings): void {
    const engineOf = ({ backend, libraryPath }: LiveSettings): string =>
      JSON.stringify([backend, libraryPath]);
    if (this.memory && engineOf(settings) !== engineOf(this.settings)) {
      const { engine } = this.memory;
      this.current?.stop.abort();
      this.current = this.memory = undefined;
      void Promise.allSettled([...(this.queries.get(engine) ?? [])]).then(async () => {
        await engine.dispose();
        this.queries.delete(engine);
      });
    }
    this.settings = settings;
    this.remembered();
  }

  draw(request: DrawRequest): void {
    this.latest = request;
    this.waiting = true;
    this.schedule();
  }

  /** Works on the latest request's text, undisturbed by later edits. */
  async query<T>(
    work: (run: SheetRun, viewports: readonly PanelViewport[]) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const request = this.latest;
    if (!request) throw new RunError('There is no worksheet yet.');
    const run = this.start(request.text, { signal });
    const { engine, planned } = this.remembered();
    const pending = this.queries.get(engine);
    const result = (planned?.request === request ? Promise.resolve(planned) : liveFigure(run, request)).then(
      ({ viewports }) => work(run, viewports),
    );
    pending?.add(result);
    return result.finally(() => pending?.delete(result));
  }

  source(): Promise<string> {
    return sourceOf(this.start(this.latest?.text ?? '', {}), this.remembered().engine.backend);
  }

  async dispose(): Promise<void> {
    this.cancelStart?.();
    this.waiting = false;
    this.watcher.dispose();
    this.current?.stop.abort();
    await Promise.all([...this.queries.keys()].map((engine) => engine.dispose()));
  }

  private remembered(): Memory {
    if (!this.memory) {
      const { backend, libraryPath } = this.settings;
      const engine = new Engine({ backend, libraryPath, spareThreads: 3 });
      engine.pool.warm(1);
      this.queries.set(engine, new Set());
      this.memory = { engine, pace: new Pace(), drawings: new Map() };
    }
    return this.memory;
  }

  private checked(text: string): Worksheet {
    return (this.sheet = this.sheet?.text === text ? this.sheet : checkWorksheet(text));
  }

  private start(text: string, options: RunOptions): SheetRun {
    const { directory, trusted } = this.settings;
    const trusts = (identity: string): boolean => trusted === 'all' || trusted.includes(identity);
    return this.remembered().engine.start(this.checked(text), { directory, trusts, ...options });
  }

  /** Starting a turn later lets a backlog of requests collapse into its last. */
  private schedule(): void {
    this.cancelStart?.();
    const { current, latest } = this;
    if (!this.waiting || !latest) return;
    const grace =
      latest.moving && current && !current.shown ? current.since + DRAFT_GRACE_MS - performance.now() : 0;
    if (grace > 0) {
      const timer = setTimeout(() => this.begin(latest), grace);
      this.cancelStart = () => clearTimeout(timer);
    } else {
      current?.stop.abort();
      const immediate = setImmediate(() => this.begin(latest));
      this.cancelStart = () => clearImmediate(immediate);
    }
  }

  private begin(request: DrawRequest): void {
    this.waiting = false;
    this.current?.stop.abort();
    const current = { stop: new AbortController(), since: performance.now(), shown: false };
    this.current = current;
    const { signal } = current.stop;
    const emit = (event: LiveEvent): void => {
      if (signal.aborted) return;
      this.emit(event);
      if (event.kind === 'outline') return;
      current.shown = true;
      this.schedule();
    };
    const watched = new Set<string>();
    const onWatch = (path: string): void => {
      watched.add(path);
      this.watcher.add(path);
    };
    const work = async (): Promise<void> => {
      await answer(request, this.start(request.text, { signal, onWatch }), this.remembered(), emit);
      if (!signal.aborted) this.watcher.keepOnly(watched);
    };
    work().catch((error: unknown) => {
      if (error instanceof Cancelled) return;
      if (!(error instanceof RunError)) console.error(error);
      emit({
        kind: 'failure',
        id: request.id,
        message: messageOf(error),
      });
    });
  }
}
