import { once } from 'node:events';
import { _electron, expect } from '@playwright/test';
import type { ElectronApplication, Locator, Page } from '@playwright/test';
import { sandboxArguments } from '../../../electron/launch/open-window.js';
import { findRuntime } from '../../../electron/launch/runtime.js';
import { packageRoot } from '../../../electron/paths.js';

export interface LaunchOptions {
  /** `ORDINATE_HOME`. */
  home: string;
  file?: string;
  env?: Record<string, string>;
  /** For Chromium. */
  switches?: string[];
  /** Of the page, in CSS pixels. */
  size?: { width: number; height: number };
}

/** The real app in real Electron. Only the system's dialogs, which no test can click, are stood in for. */
export class Ordinate {
  readonly editor: Locator;
  readonly plot: Locator;
  readonly status: Locator;
  readonly notices: Locator;
  /** Uncaught errors and console errors of the page. */
  readonly errors: string[] = [];
  readonly exited: Promise<unknown>;
  readonly pid: number;
  private running = true;

  private constructor(
    readonly app: ElectronApplication,
    readonly page: Page,
  ) {
    this.editor = page.getByRole('textbox', { name: 'Worksheet' });
    this.plot = page.getByRole('img', { name: /^Plot/ });
    this.status = page.getByRole('status');
    this.notices = page.locator('.notices');
    this.pid = app.process().pid as number;
    this.exited = once(app.process(), 'exit').then(() => (this.running = false));
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async launch({ home, file, env, size, switches = [] }: LaunchOptions): Promise<Ordinate> {
    const app = await _electron.launch({
      executablePath: (await findRuntime(() => {})).executable,
      args: [...sandboxArguments(), ...switches, packageRoot, ...(file ? [file] : [])],
      env: { ...process.env, ORDINATE_HOME: home, ...env },
      colorScheme: null,
    });
    const ordinate = new Ordinate(app, await app.firstWindow());
    await ordinate.standInForDialogs();
    await ordinate.editor.waitFor();
    if (size) await ordinate.resize(size);
    return ordinate;
  }

  /** Waits for the final frame of the present text and view. */
  async drawn(): Promise<void> {
    await expect(this.status).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
  }

  /** Replaces the text, without waiting for the picture. */
  async enter(text: string): Promise<void> {
    await this.editor.focus();
    await this.page.keyboard.press('ControlOrMeta+A');
    await (text ? this.page.keyboard.insertText(text) : this.page.keyboard.press('Delete'));
    await expect.poll(() => this.text()).toBe(text);
  }

  async setText(text: string): Promise<void> {
    await this.enter(text);
    await this.drawn();
  }

  /** The worksheet as the main process holds it, which is what a save would write. */
  text(): Promise<string> {
    return this.inPage('ordinate.start().then(({ contents }) => contents.text)');
  }

  /** Works in a page that has crashed and come back, which Playwright gives up on. */
  inPage<T>(script: string): Promise<T> {
    return this.app.evaluate(
      ({ BrowserWindow }, script) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(script),
      script,
    );
  }

  title(): Promise<string> {
    return this.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle());
  }

  clipboard(): Promise<string> {
    return this.app.evaluate(({ clipboard }) => clipboard.readText());
  }

  async resize({ width, height }: { width: number; height: number }): Promise<void> {
    await this.app.evaluate(
      ({ BrowserWindow }, [width, height]) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
      [width, height],
    );
    await this.page.waitForFunction((width) => innerWidth === width, width);
  }

  async setTheme(theme: 'light' | 'dark'): Promise<void> {
    await this.app.evaluate(({ nativeTheme }, theme) => (nativeTheme.themeSource = theme), theme);
    await this.page.waitForFunction((theme) => matchMedia(`(prefers-color-scheme: ${theme})`).matches, theme);
  }

  /** Picks an item of the native menu by its id, which is its command. */
  async menu(id: string): Promise<void> {
    await this.app.evaluate(({ Menu }, id) => {
      const item = Menu.getApplicationMenu()?.getMenuItemById(id);
      if (!item) throw new Error(`No menu item ${id}.`);
      item.click();
    }, id);
  }

  /** What the user will give the next native dialogs: a path, or the label of a button. Unanswered ones are cancelled. */
  async answer(...answers: string[]): Promise<void> {
    await this.app.evaluate((_, answers) => void globalThis.dialogs.answers.push(...answers), answers);
  }

  /** The messages of the native questions so far. */
  questions(): Promise<string[]> {
    return this.app.evaluate(() => globalThis.dialogs.questions);
  }

  /** Drags files from the desktop onto the middle of the window. */
  async drop(...files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
    }
    await session.detach();
  }

  /** Presses the window's close button. */
  async close(): Promise<void> {
    await this.app.evaluate(
      ({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()),
    );
  }

  /** Closes the window, answering its questions so, and waits for the process to end. */
  async quit(...answers: string[]): Promise<void> {
    await this.answer(...answers);
    await this.close();
    await this.exited;
  }

  async kill(signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    if (this.running) process.kill(this.pid, signal);
    await this.exited;
  }

  private async standInForDialogs(): Promise<void> {
    await this.app.evaluate(({ dialog }) => {
      const { answers, questions } = (globalThis.dialogs = { answers: [], questions: [] } as Dialogs);
      Object.assign(dialog, {
        showOpenDialog: async () => ({ canceled: answers.length === 0, filePaths: answers.splice(0, 1) }),
        showSaveDialog: async () => ({ canceled: answers.length === 0, filePath: answers.shift() ?? '' }),
        showMessageBox: async (
          _: unknown,
          { message, buttons = [], cancelId }: Electron.MessageBoxOptions,
        ) => {
          questions.push(message);
          const answer = answers.shift();
          if (answer !== undefined && !buttons.includes(answer)) throw new Error(`No button ${answer}.`);
          return { response: answer === undefined ? cancelId : buttons.indexOf(answer) };
        },
      });
    });
  }
}

interface Dialogs {
  answers: string[];
  questions: string[];
}

declare global {
  var dialogs: Dialogs;
}
