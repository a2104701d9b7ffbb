import { unwatchFile, watchFile } from 'node:fs';
import { basename, dirname } from 'node:path';
import { applied } from '../../core/edit/text-edit.js';
import type { TextEdit } from '../../core/edit/text-edit.js';
import type { Contents, FileState } from '../../core/ipc/document.js';
import { relocatePaths } from './data-files.js';
import { explain, isMissing, writeWhole } from './files.js';
import type { Notices } from './notices.js';
import type { Snapshot } from './recovery.js';
import { readWorksheetFile } from './worksheet-file.js';
import type { WorksheetFile } from './worksheet-file.js';

/** Polling, unlike a watch on the folder, also works on network drives and through symbolic links. */
const POLL_MS = 400;

export interface DocumentEvents {
  /** The editor must show other text. */
  onContents(contents: Contents): void;
  /** Anything changed, the text included. */
  onChange(): void;
}

/** The worksheet in the window and how it stands to its file. This copy of the text outlives the page. */
export class OpenDocument {
  snapshot: Snapshot = { text: '', saved: '', name: '', directory: '', lineEnd: '\n', drawn: true };
  private generation = 0;
  private paused = false;
  /** The file has gone or cannot be read, so the text is safe nowhere but here. */
  private fileLost = false;
  /** Reads and writes of the file take turns, so that our own save is never seen as another's. */
  private turn: Promise<unknown> = Promise.resolve();
  private readonly onDiskChange = (): void => void this.compareWithDisk();

  constructor(
    private readonly notices: Notices,
    private readonly events: DocumentEvents,
  ) {}

  get contents(): Contents {
    return { generation: this.generation, text: this.snapshot.text, fresh: true, paused: this.paused };
  }

  get file(): FileState {
    const { name, path, text, saved } = this.snapshot;
    return { name, path, unsaved: text !== saved || this.fileLost };
  }

  /** Takes up another worksheet. */
  load(snapshot: Snapshot, paused = false): void {
    this.notices.dismiss('disk', 'file', 'recovered');
    this.paused = paused;
    this.generation++;
    this.watch(snapshot.path);
    this.update({ path: undefined, ...snapshot });
    this.events.onContents(this.contents);
  }

  edit(generation: number, edit: TextEdit): void {
    if (generation !== this.generation) return;
    this.paused = false;
    this.update({ text: applied(this.snapshot.text, edit), drawn: false });
  }

  /** Changes the text from outside the editor, as one step that can be undone. */
  replace(text: string): void {
    if (text === this.snapshot.text) return;
    this.generation++;
    this.update({ text, drawn: false });
    this.events.onContents({ ...this.contents, fresh: false });
  }

  markDrawn(text: string): void {
    this.paused = false;
    if (!this.snapshot.drawn && text === this.snapshot.text) this.update({ drawn: true });
  }

  pause(): void {
    this.paused = true;
  }

  /** Follows the file if there are no edits to lose, and asks if there are. */
  compareWithDisk(): Promise<void> {
    return this.withDisk((disk) => {
      const { name, text, saved } = this.snapshot;
      if (disk.text === saved) this.accept(disk, false);
      else if (text === saved || text === disk.text) this.accept(disk, true);
      else {
        const actions = [
          { label: 'Load the file', command: 'reload' },
          { label: 'Keep my edits', command: 'keep-edits' },
        ] as const;
        const message = `${name} has changed on disk, and you have unsaved edits.`;
        this.notices.show({ topic: 'disk', tone: 'warning', message, actions });
      }
    });
  }

  /** Ends a conflict with the file in favour of one side. */
  resolve(winner: 'disk' | 'edits'): Promise<void> {
    return this.withDisk((disk) => {
      this.accept(disk, winner === 'disk');
    });
  }

  write(path: string): Promise<void> {
    return this.inTurn(async () => {
      const { text, lineEnd, directory } = this.snapshot;
      const relocated = (source: string): string => relocatePaths(source, directory, dirname(path));
      const saved = relocated(text);
      await writeWhole(path, saved.replaceAll('\n', lineEnd));
      this.watch(path);
      this.replace(relocated(this.snapshot.text));
      this.update({ saved, path, name: basename(path), directory: dirname(path) });
      this.notices.dismiss('disk', 'file', 'recovered');
    });
  }

  close(): void {
    this.watch(undefined);
  }

  private accept(disk: WorksheetFile, takeText: boolean): void {
    this.notices.dismiss('disk');
    this.fileLost = false;
    this.update({ saved: disk.text, lineEnd: disk.lineEnd });
    if (takeText) this.replace(disk.text);
  }

  private withDisk(use: (disk: WorksheetFile) => void): Promise<void> {
    return this.inTurn(async () => {
      const { path, name } = this.snapshot;
      if (path === undefined) return;
      try {
        const disk = await readWorksheetFile(path);
        if (path === this.snapshot.path) use(disk);
      } catch (error) {
        if (path !== this.snapshot.path) return;
        const message = isMissing(error)
          ? `${name} is no longer on disk. Save to keep this text.`
          : `${name} has changed on disk and cannot be loaded. ${explain(error)}`;
        this.notices.show({ topic: 'disk', tone: 'warning', message });
        this.fileLost = true;
        this.events.onChange();
      }
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  private update(change: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...change };
    this.events.onChange();
  }

  private watch(path: string | undefined): void {
    this.fileLost = false;
    if (this.snapshot.path !== undefined) unwatchFile(this.snapshot.path, this.onDiskChange);
    if (path !== undefined) watchFile(path, { interval: POLL_MS, persistent: false }, this.onDiskChange);
  }
}
