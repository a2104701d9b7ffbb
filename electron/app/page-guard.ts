import type { BrowserWindow } from 'electron';
import type { Notices } from './notices.js';
import type { OpenDocument } from './open-document.js';
import type { Prompts } from './prompts.js';
import type { Worksheets } from './worksheets.js';

/** Crashes closer together than this are taken to have one cause. */
const RELAPSE_MS = 30_000;

interface Guarded {
  readonly document: OpenDocument;
  readonly notices: Notices;
  readonly prompts: Prompts;
  readonly worksheets: Worksheets;
}

/** Brings the page back, with its text, after it crashes or hangs. */
export function guardPage(window: BrowserWindow, { document, notices, prompts, worksheets }: Guarded): void {
  const page = window.webContents;
  let crashes: number[] = [];
  let hang: AbortController | undefined;

  async function revive(): Promise<void> {
    crashes = [...crashes.filter((time) => Date.now() - time < RELAPSE_MS), Date.now()];
    if (crashes.length > 1 || !document.snapshot.drawn) document.pause();
    if (crashes.length > 2) {
      const detail = 'You can save the text before it is closed.';
      const buttons = ['Close the Worksheet', 'Try Again'];
      const answer = await prompts.choose('This worksheet keeps stopping the window.', detail, buttons);
      if (answer === 0) await worksheets.run('new');
    }
    notices.show({ topic: 'page', tone: 'info', message: 'The window had to restart. No text was lost.' });
    if (!window.isDestroyed()) page.reload();
  }

  page.on('render-process-gone', (_, { reason }) => {
    hang?.abort();
    // Reloading from inside this event can bring down the main process too.
    if (reason !== 'clean-exit') setImmediate(() => void revive());
  });
  window.on('responsive', () => hang?.abort());
  window.on('unresponsive', () => {
    hang?.abort();
    hang = new AbortController();
    const asked = prompts.choose(
      'The window is not responding.',
      'Restarting it keeps your text.',
      ['Restart', 'Wait'],
      hang.signal,
    );
    void asked.then((answer) => {
      if (answer === 0) page.forcefullyCrashRenderer();
    });
  });
}
