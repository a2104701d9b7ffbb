import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { mkdir, rm, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { isRunning } from '../is-running.js';
import { explain, writeWhole } from './files.js';
import type { Notices } from './notices.js';
import { readVersioned } from './versioned-file.js';

const VERSION = 1;
const WRITE_DELAY_MS = 250;
const HEARTBEAT_MS = 10_000;

const schema = z.object({
  version: z.literal(VERSION),
  text: z.string(),
  /** The text as last opened or saved. */
  saved: z.string(),
  name: z.string(),
  path: z.optional(z.string()),
  directory: z.string(),
  lineEnd: z.enum(['\n', '\r\n']),
  /** The text was drawn to the end, so it is known not to hang. */
  drawn: z.boolean(),
});

export type Snapshot = Omit<z.infer<typeof schema>, 'version'>;

/** What an instance that is no longer running left behind. */
export interface Orphan {
  readonly file: string;
  readonly snapshot: Snapshot;
}

/** Keeps this instance's worksheet in a file of its own, named after the process, until a clean exit. */
export class Recovery {
  private readonly file: string;
  private latest: Snapshot | undefined;
  private timer: NodeJS.Timeout | undefined;
  private writing = Promise.resolve();
  private closed = false;
  private readonly heartbeat = setInterval(() => void this.touch(), HEARTBEAT_MS).unref();

  constructor(
    private readonly folder: string,
    private readonly notices: Notices,
  ) {
    this.file = join(folder, `${process.pid}-${randomUUID()}.json`);
  }

  /** Undefined when there is nothing to lose. Steady typing does not put the write off. */
  keep(snapshot: Snapshot | undefined): void {
    if (this.closed || (!snapshot && !this.latest)) return;
    this.latest = snapshot;
    this.timer ??= setTimeout(() => void this.flush(), WRITE_DELAY_MS);
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.writing = this.writing.then(() => this.write());
    return this.writing;
  }

  /** Leaves the file behind only if `keep` is set. */
  close(keep: boolean): Promise<void> {
    this.closed = true;
    clearInterval(this.heartbeat);
    if (!keep) this.latest = undefined;
    return this.flush();
  }

  /** Newest first. */
  orphans(): Orphan[] {
    const found: (Orphan & { time: number })[] = [];
    for (const name of this.names()) {
      const file = join(this.folder, name);
      const owner = /^(\d+)-[\w-]+\.json$/.exec(name);
      const time = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
      if (!owner || time === undefined || file === this.file) continue;
      // A process id is used again sooner or later, so a living owner must also show signs of life.
      const pid = Number(owner[1]);
      if (pid !== process.pid && isRunning(pid) && Date.now() - time < 3 * HEARTBEAT_MS) continue;
      const loaded = readVersioned(file, VERSION, schema);
      if (loaded.kind === 'read') found.push({ file, time, snapshot: loaded.value });
      if (loaded.kind === 'damaged') {
        const message = `A recovery file was damaged. What is left of it is in ${loaded.setAside ?? file}.`;
        this.notices.show({ topic: 'damaged-recovery', tone: 'warning', message });
      }
    }
    return found.sort((a, b) => b.time - a.time);
  }

  /** Makes the orphan's file this instance's own. Of two instances that try at once, one succeeds. */
  adopt(orphan: Orphan): boolean {
    try {
      renameSync(orphan.file, this.file);
    } catch {
      // In a folder that cannot be written to, the text is still worth showing.
      if (!existsSync(orphan.file)) return false;
    }
    this.keep(orphan.snapshot);
    return true;
  }

  discard(orphan: Orphan): void {
    try {
      rmSync(orphan.file);
    } catch {
      // Another instance has taken it, or the next start will try again.
    }
  }

  private names(): string[] {
    try {
      return readdirSync(this.folder);
    } catch {
      return [];
    }
  }

  /** If the file was taken for an orphan while the machine slept, it is written anew. */
  private async touch(): Promise<void> {
    if (this.latest) await utimes(this.file, new Date(), new Date()).catch(() => this.flush());
  }

  private async write(): Promise<void> {
    const snapshot = this.latest;
    try {
      if (snapshot) {
        await mkdir(this.folder, { recursive: true, mode: 0o700 });
        await writeWhole(this.file, JSON.stringify({ version: VERSION, ...snapshot }));
      } else await rm(this.file, { force: true });
      this.notices.dismiss('recovery-failed');
    } catch (error) {
      const message = `Unsaved text would not survive a crash, as ${this.folder} cannot be written to: ${explain(error)}`;
      if (snapshot) this.notices.show({ topic: 'recovery-failed', tone: 'warning', message });
    }
  }
}
