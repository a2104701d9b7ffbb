import { setMaxListeners } from 'node:events';
import { Cancelled } from '../native/kernel.js';

interface Entry<T> {
  readonly result: Promise<T>;
  readonly stop: AbortController;
  waiting: number;
  timer?: NodeJS.Timeout;
}

/** Long enough for the next frame of a drag to ask for the same thing again. */
const GRACE_MS = 80;

/** Every job of a run listens to its signal, which Node would otherwise take for a leak. */
export function unlimited(signal: AbortSignal): AbortSignal {
  setMaxListeners(0, signal);
  return signal;
}

/** Work that several callers may want at once. It is done once, and stopped soon after the last has left. */
export class SharedWork<T> {
  private readonly entries = new Map<string, Entry<T>>();
  private readonly unsettled = new Set<Promise<T>>();

  has(key: string): boolean {
    return this.entries.has(key);
  }

  join(key: string, signal: AbortSignal, start: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (signal.aborted) return Promise.reject(new Cancelled());
    const entry = this.entries.get(key) ?? this.begin(key, start);
    entry.waiting++;
    clearTimeout(entry.timer);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(new Cancelled());
        if (--entry.waiting === 0) entry.timer = setTimeout(() => this.end(key, entry), GRACE_MS);
      };
      signal.addEventListener('abort', leave, { once: true });
      void entry.result.then(resolve, reject).finally(() => signal.removeEventListener('abort', leave));
    });
  }

  /** Stops everything, and waits until it has stopped. */
  async dispose(): Promise<void> {
    for (const [key, entry] of this.entries) this.end(key, entry);
    await Promise.allSettled(this.unsettled);
  }

  private begin(key: string, start: (signal: AbortSignal) => Promise<T>): Entry<T> {
    const stop = new AbortController();
    const entry = { result: start(unlimited(stop.signal)), stop, waiting: 0 };
    const done = (): void => {
      this.unsettled.delete(entry.result);
      this.end(key, entry);
    };
    this.entries.set(key, entry);
    this.unsettled.add(entry.result);
    entry.result.then(done, done);
    return entry;
  }

  private end(key: string, entry: Entry<T>): void {
    clearTimeout(entry.timer);
    if (this.entries.get(key) === entry) this.entries.delete(key);
    entry.stop.abort();
  }
}
