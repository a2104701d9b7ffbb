import { availableParallelism } from 'node:os';
import type { BackendChoice } from '../../core/ipc/live.js';
import type { Worksheet } from '../../core/language/worksheet.js';
import { Backend } from '../runtime/backend.js';
import { ForeignProcess } from '../runtime/foreign-process.js';
import { foreignOf } from '../runtime/job.js';
import type { Executor, Job } from '../runtime/job.js';
import { Pool } from '../runtime/pool.js';
import { Results } from '../runtime/results.js';
import { SheetRun } from './sheet-run.js';
import type { RunOptions } from './sheet-run.js';

export interface EngineOptions {
  readonly backend?: BackendChoice;
  readonly threads?: number;
  /** Folders in which `extern` looks for libraries, before the system's. */
  readonly libraryPath?: readonly string[];
  /** The compiler's command, in place of `CC` or `DC`. */
  readonly compiler?: string;
  /** Threads beyond `threads`, which keep other lines alive while some never finish. */
  readonly spareThreads?: number;
}

/** Idle child processes that are kept, each with its libraries loaded. */
const KEPT_CHILDREN = 3;

/** Compilers, threads and caches, shared by all the work on any number of worksheets. */
export class Engine {
  readonly threads: number;
  readonly libraryPath: readonly string[];
  readonly backend: Backend;
  readonly pool: Pool;
  readonly results = new Results();
  /** By the libraries that they hold, the most recently used last. A rebuilt library needs a new process. */
  private readonly children = new Map<string, ForeignProcess>();

  constructor({
    backend = 'auto',
    threads = availableParallelism(),
    libraryPath = [],
    compiler,
    spareThreads,
  }: EngineOptions = {}) {
    this.threads = threads;
    this.libraryPath = libraryPath;
    this.pool = new Pool(threads, spareThreads);
    this.backend = new Backend(backend, Math.min(threads, availableParallelism()), compiler);
  }

  start(sheet: Worksheet, options: RunOptions = {}): SheetRun {
    return new SheetRun(this, sheet, options);
  }

  /** Foreign code can crash, so a job that calls any runs in a child process. */
  executorFor(job: Job): Executor {
    const key = [...new Set(foreignOf(job).map(({ stamp }) => stamp))].sort().join('\n');
    if (!key) return this.pool;
    const child = this.children.get(key) ?? new ForeignProcess(this.threads);
    this.children.delete(key);
    for (const [otherKey, other] of this.children) {
      if (this.children.size < KEPT_CHILDREN || !other.idle) continue;
      this.children.delete(otherKey);
      void other.dispose();
    }
    this.children.set(key, child);
    return child;
  }

  async dispose(): Promise<void> {
    await Promise.all([
      this.results.dispose(),
      this.pool.dispose(),
      ...[...this.children.values()].map((child) => child.dispose()),
    ]);
    await this.backend.dispose();
  }
}
