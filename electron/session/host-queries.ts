import type { LiveSession } from './live.js';
import type { PanelViewport } from './live/figure.js';
import type { SheetRun } from './sheet-run.js';

type Key = string | number;

/** Work on the live worksheet beside drawing it, each piece under a key by which it can be cancelled. */
export class CancellableQueries {
  private readonly running = new Map<Key, { controller: AbortController; result: Promise<unknown> }>();

  constructor(private readonly session: LiveSession) {}

  /** Takes the place of earlier work under the same key. The result is null if it is cancelled. */
  async run<T>(
    key: Key,
    work: (run: SheetRun, viewports: readonly PanelViewport[]) => Promise<T>,
  ): Promise<T | null> {
    this.cancel(key);
    const controller = new AbortController();
    const result = this.session.query(work, controller.signal);
    this.running.set(key, { controller, result });
    try {
      return await result;
    } catch (error) {
      if (controller.signal.aborted) return null;
      throw error;
    } finally {
      if (this.running.get(key)?.controller === controller) this.running.delete(key);
    }
  }

  cancel(key: Key): void {
    this.running.get(key)?.controller.abort();
  }

  cancelAll(): void {
    for (const key of this.running.keys()) this.cancel(key);
  }

  async idle(): Promise<void> {
    await Promise.allSettled([...this.running.values()].map(({ result }) => result));
  }
}
