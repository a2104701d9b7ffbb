import { join } from 'node:path';
import { app, nativeTheme } from 'electron';
import type { BrowserWindow } from 'electron';
import { isFileCommand } from '../../core/ipc/commands.js';
import type { Command } from '../../core/ipc/commands.js';
import { EVENT_CHANNEL } from '../../core/ipc/contract.js';
import type { Shared, WindowEvent } from '../../core/ipc/contract.js';
import type { DrawRequest } from '../../core/ipc/live.js';
import type { PackedEvent } from '../../core/ipc/packing.js';
import { settingsFolder } from '../paths.js';
import { Host } from '../session/host.js';
import { Exports } from './exports.js';
import { setMenu } from './menu.js';
import { Notices } from './notices.js';
import { OpenDocument } from './open-document.js';
import { Prompts } from './prompts.js';
import { Recovery } from './recovery.js';
import { SettingsStore } from './settings-store.js';
import { createWindow } from './window.js';
import { Worksheets } from './worksheets.js';

/** A save goes ahead without the view rather than wait longer for a page that may be hung. */
const WRITE_VIEW_MS = 2000;

/** The parts of the main process, and what each must hear of the others. */
export class Workbench {
  readonly notices = new Notices();
  readonly settings = new SettingsStore(settingsFolder(), this.notices);
  readonly host = new Host();
  readonly recovery: Recovery;
  readonly document: OpenDocument;
  readonly window: BrowserWindow;
  readonly prompts: Prompts;
  readonly worksheets: Worksheets;
  readonly exports: Exports;
  /** Answers the `write-view` command under way. */
  viewWritten: () => void = () => undefined;
  private listening = false;
  private latest: DrawRequest | undefined;
  private sentOutline: string | undefined;
  private readonly known = new Map<string, string>();

  constructor() {
    const { notices, settings, host } = this;
    const recovery = (this.recovery = new Recovery(join(settingsFolder(), 'recovery'), notices));
    const document = (this.document = new OpenDocument(notices, {
      onContents: (contents) => this.send({ kind: 'contents', contents }),
      onChange: () => this.followDocument(),
    }));
    this.followSettings();
    this.window = createWindow(settings.current.window);
    const prompts = (this.prompts = new Prompts(this.window));
    const writeView = () => this.writeView();
    this.worksheets = new Worksheets({ document, notices, prompts, recovery, settings, writeView });
    this.exports = new Exports({
      host,
      notices,
      prompts,
      origin: () => join(this.worksheets.folder, document.file.name),
      onJobs: (jobs) => this.share({ jobs }),
      onDone: (message) => this.send({ kind: 'done', message }),
    });
    host.events = {
      emit: (event) => this.relay(event),
      progress: (job, fraction) => this.exports.progress(job, fraction),
    };
    notices.onChange = (all) => this.share({ notices: all });
    settings.onChange = () => this.followSettings();
    this.window.webContents.on('render-process-gone', () => (this.listening = false));
  }

  /** All that a page needs in order to begin. From then on it is told of each change. */
  attachPage(): Shared & Pick<OpenDocument, 'contents'> {
    // Started any sooner, the engine would take a core from the page that is loading.
    this.host.warm();
    this.listening = true;
    this.sentOutline = undefined;
    const { file, contents } = this.document;
    return {
      file,
      contents,
      preferences: this.preferences,
      notices: this.notices.all,
      jobs: this.exports.jobs,
    };
  }

  draw(generation: number, request: Omit<DrawRequest, 'text'>): void {
    const { contents } = this.document;
    if (generation !== contents.generation) return;
    this.latest = { ...request, text: contents.text };
    this.host.draw(this.latest);
  }

  run(command: Command): void {
    if (isFileCommand(command)) void this.worksheets.run(command);
    else this.send({ kind: 'command', command });
  }

  private get preferences(): Shared['preferences'] {
    const { backend, theme, libraryPath, trusted, editorShare } = this.settings.current;
    return { backend, theme, libraryPath, trusted, editorShare };
  }

  private send(event: WindowEvent): void {
    if (this.listening && !this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event);
  }

  private share(change: Partial<Shared>): void {
    this.send({ kind: 'shared', change });
  }

  private relay(event: PackedEvent): void {
    const repeated = event.kind === 'outline' && event.json === this.sentOutline;
    if (event.kind === 'outline') this.sentOutline = event.json;
    this.send(repeated ? { kind: 'outline', id: event.id } : event);
    const finished = event.kind === 'frame' && event.frame.final;
    if (finished && event.id === this.latest?.id) this.document.markDrawn(this.latest.text);
  }

  private writeView(): Promise<void> {
    if (!this.listening) return Promise.resolve();
    return new Promise((resolve) => {
      this.viewWritten = resolve;
      setTimeout(resolve, WRITE_VIEW_MS);
      this.run('write-view');
    });
  }

  /** Whether `value` differs from the last one seen under this name. */
  private changed(name: string, value: unknown): boolean {
    const json = JSON.stringify(value);
    if (this.known.get(name) === json) return false;
    this.known.set(name, json);
    return true;
  }

  private followDocument(): void {
    const { file, snapshot } = this.document;
    // An untouched example is not worth bringing back.
    this.recovery.keep(file.unsaved || file.path !== undefined ? snapshot : undefined);
    this.configureHost();
    if (!this.changed('file', file) || this.window.isDestroyed()) return;
    this.share({ file });
    this.window.setTitle(`${file.unsaved ? '● ' : ''}${file.name} – Ordinate`);
    this.window.setDocumentEdited(file.unsaved);
    this.window.setRepresentedFilename(file.path ?? '');
    if (file.path !== undefined && !file.unsaved) app.addRecentDocument(file.path);
  }

  private followSettings(): void {
    const { theme, backend, recent } = this.settings.current;
    if (nativeTheme.themeSource !== theme) nativeTheme.themeSource = theme;
    this.configureHost();
    if (this.changed('preferences', this.preferences)) this.share({ preferences: this.preferences });
    if (!this.changed('menu', [backend, recent])) return;
    setMenu(this.settings.current, {
      run: (command) => this.run(command),
      openFile: (path) => void this.worksheets.openFile(path),
      clearRecent: () => {
        // The Dock has a list of its own.
        if (process.platform === 'darwin') app.clearRecentDocuments();
        void this.settings.update(() => ({ recent: [] }));
      },
      chooseBackend: (chosen) => void this.settings.update(() => ({ backend: chosen })),
    });
  }

  private configureHost(): void {
    const { backend, libraryPath, trusted } = this.settings.current;
    const configuration = { backend, libraryPath, trusted, directory: this.document.snapshot.directory };
    if (this.changed('host', configuration)) this.host.configure(configuration);
  }
}
