import { unwatchFile, watchFile } from 'node:fs';

const POLL_MS = 200;
/** A linker or a logger writes in several steps. */
const SETTLE_MS = 120;

/** Polls, as that alone follows files that are replaced, not yet there, or on a network share. */
export class Watcher {
  private readonly paths = new Set<string>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly onChange: () => void) {}

  add(path: string): void {
    if (this.paths.has(path)) return;
    this.paths.add(path);
    watchFile(path, { interval: POLL_MS, persistent: false }, this.listener);
  }

  keepOnly(wanted: ReadonlySet<string>): void {
    for (const path of this.paths) {
      if (wanted.has(path)) continue;
      this.paths.delete(path);
      unwatchFile(path, this.listener);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.keepOnly(new Set());
  }

  private readonly listener = (now: { ctimeMs: number }, before: { ctimeMs: number }): void => {
    if (now.ctimeMs === before.ctimeMs) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLE_MS);
  };
}
