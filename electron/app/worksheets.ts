import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import type { FileCommand } from '../../core/ipc/commands.js';
import { packageRoot } from '../paths.js';
import { explain, isMissing } from './files.js';
import type { Notices } from './notices.js';
import type { OpenDocument } from './open-document.js';
import type { Prompts } from './prompts.js';
import type { Orphan, Recovery } from './recovery.js';
import type { SettingsStore } from './settings-store.js';
import { NewerFormat, readWorksheetFile } from './worksheet-file.js';

const MOST_RECENT = 10;
export const EXAMPLES = join(packageRoot, 'examples');

export interface Surroundings {
  readonly document: OpenDocument;
  readonly notices: Notices;
  readonly prompts: Prompts;
  readonly recovery: Recovery;
  readonly settings: SettingsStore;
  /** Has the page put the view that it shows into the text. */
  readonly writeView: () => Promise<void>;
}

/** New, Open, Save and their kin. None of them loses text without asking. */
export class Worksheets {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly app: Surroundings) {}

  /** Where file dialogs start. */
  get folder(): string {
    const near = this.app.document.snapshot.path ?? this.app.settings.current.recent.at(0);
    return near === undefined ? homedir() : dirname(near);
  }

  /** Opens what a crash left behind, or else the file asked for, or else the first example. */
  async begin(file: string | undefined): Promise<void> {
    const path = file === undefined ? undefined : resolve(file);
    const orphans = this.orphans().filter(({ snapshot }) => path === undefined || snapshot.path === path);
    if (!(await this.restore(orphans))) {
      const opened = path !== undefined && (await this.load(path, true));
      if (!opened) await this.loadFirstExample();
    }
    this.offerOrphans();
  }

  run(command: FileCommand): Promise<unknown> {
    const { document } = this.app;
    const commands: Record<FileCommand, () => Promise<unknown>> = {
      new: async () => (await this.release()) && this.loadUntitled('Untitled', '', process.cwd()),
      open: async () => {
        const path = await this.app.prompts.fileToOpen(this.folder, {
          name: 'Worksheets',
          extensions: ['ord'],
        });
        return path !== undefined && (await this.release()) && this.load(path);
      },
      save: () => this.save(document.snapshot.path),
      'save-as': () => this.save(undefined),
      reload: () => document.resolve('disk'),
      'keep-edits': () => document.resolve('edits'),
      recover: async () => {
        if (await this.release()) await this.restore(this.orphans());
        this.offerOrphans();
      },
    };
    return this.inTurn(commands[command]);
  }

  async openFile(path: string): Promise<void> {
    await this.inTurn(async () => (await this.release()) && this.load(resolve(path)));
  }

  async openExample(file: string): Promise<void> {
    await this.inTurn(async () => (await this.release()) && this.loadExample(file));
  }

  /** Whether the worksheet may go: it has no edits, or the user has saved or given them up. */
  mayClose(): Promise<boolean> {
    return this.inTurn(() => this.release());
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async release(): Promise<boolean> {
    const { name, path, unsaved } = this.app.document.file;
    if (!unsaved) return true;
    const answer = await this.app.prompts.choose(
      `Save the changes to ${name}?`,
      'They will be lost otherwise.',
      ['Save', "Don't Save", 'Cancel'],
    );
    return answer === 0 ? this.save(path) : answer === 1;
  }

  private loadUntitled(name: string, text: string, directory: string): void {
    this.app.document.load({ name, text, saved: text, directory, lineEnd: '\n', drawn: false });
  }

  private async loadExample(file: string, directory = EXAMPLES): Promise<void> {
    const { text } = await readWorksheetFile(join(EXAMPLES, file));
    this.loadUntitled(file.replace(/^\d+-|\.ord$/g, ''), text, directory);
  }

  private async loadFirstExample(): Promise<void> {
    const failure = this.app.notices.all.find(({ topic }) => topic === 'file');
    const [first] = (await readdir(EXAMPLES)).filter((name) => name.endsWith('.ord')).sort();
    // It names no file, and the user will type over it.
    await this.loadExample(first, process.cwd());
    if (failure) this.app.notices.show(failure);
  }

  /** With `create`, a missing file is a new worksheet of that name, as in any editor. */
  private async load(path: string, create = false): Promise<boolean> {
    const place = { path, name: basename(path), directory: dirname(path), drawn: false };
    try {
      const { text, lineEnd } = await readWorksheetFile(path);
      this.app.document.load({ ...place, text, saved: text, lineEnd });
      this.remember(path, true);
      return true;
    } catch (error) {
      if (isMissing(error) && create) {
        this.app.document.load({ ...place, text: '', saved: '', lineEnd: '\n' });
        this.app.notices.show({
          topic: 'file',
          tone: 'info',
          message: `${path} is new: saving will create it.`,
        });
        return true;
      }
      if (isMissing(error)) this.remember(path, false);
      this.app.notices.show({
        topic: 'file',
        tone: 'error',
        message: `Could not open ${path}. ${explain(error)}`,
      });
      return false;
    }
  }

  private async save(known: string | undefined): Promise<boolean> {
    const { document, prompts, notices } = this.app;
    const proposal = document.snapshot.path ?? join(this.folder, `${document.file.name}.ord`);
    const path = known ?? (await prompts.fileToWrite(proposal, 'Worksheets'));
    if (path === undefined) return false;
    try {
      if (!(await this.mayReplace(path))) return false;
      await this.app.writeView();
      await document.write(path);
      this.remember(path, true);
      return true;
    } catch (error) {
      const message = `Could not save ${path}. ${explain(error)} Nothing on disk has changed.`;
      notices.show({
        topic: 'file',
        tone: 'error',
        message,
        actions: [{ label: 'Save As…', command: 'save-as' }],
      });
      return false;
    }
  }

  /** Throws for a file in a newer format, which is never overwritten. */
  private async mayReplace(path: string): Promise<boolean> {
    const disk = await readWorksheetFile(path).catch((error: unknown) => {
      if (error instanceof NewerFormat) throw error;
    });
    const { path: own, name, saved, text } = this.app.document.snapshot;
    if (!disk || path !== own || disk.text === saved || disk.text === text) return true;
    const detail = 'Saving will replace those changes with your text.';
    return (
      (await this.app.prompts.choose(`${name} has changed on disk.`, detail, ['Replace', 'Cancel'])) === 0
    );
  }

  private remember(path: string, keep: boolean): void {
    void this.app.settings.update(({ recent }) => ({
      recent: [...(keep ? [path] : []), ...recent.filter((other) => other !== path)].slice(0, MOST_RECENT),
    }));
  }

  /** Those with edits come first. */
  private orphans(): Orphan[] {
    const clean = ({ snapshot }: Orphan): number => Number(snapshot.text === snapshot.saved);
    return this.app.recovery.orphans().sort((a, b) => clean(a) - clean(b));
  }

  private async restore(orphans: readonly Orphan[]): Promise<boolean> {
    const { document, notices, recovery } = this.app;
    const snapshot = orphans.find((orphan) => recovery.adopt(orphan))?.snapshot;
    if (!snapshot) return false;
    document.load(snapshot, !snapshot.drawn);
    await document.compareWithDisk();
    if (snapshot.text !== snapshot.saved) {
      const message = 'Ordinate did not close properly. Your unsaved text is back.';
      notices.show({
        topic: 'recovered',
        tone: 'info',
        message,
        actions: [{ label: 'Save', command: 'save' }],
      });
    }
    return true;
  }

  private offerOrphans(): void {
    const { notices, recovery } = this.app;
    notices.dismiss('orphans');
    for (const orphan of this.orphans().reverse()) {
      const { name, text, saved } = orphan.snapshot;
      if (text === saved) recovery.discard(orphan);
      else {
        const message = `There are unsaved edits to ${name} from a window that did not close properly.`;
        notices.show({
          topic: 'orphans',
          tone: 'info',
          message,
          actions: [{ label: 'Recover', command: 'recover' }],
        });
      }
    }
  }
}
