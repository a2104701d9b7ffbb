import { app } from 'electron';
import { windowSettings } from './window.js';
import type { Workbench } from './workbench.js';

/** Every way out ends here, so that no compiler, export or temporary file is left behind. */
export function handleQuitting(workbench: Workbench): void {
  const { window, document, exports, host, prompts, recovery, settings, worksheets } = workbench;
  let asking = false;
  let leaving = false;

  async function leave(keepText: boolean): Promise<void> {
    if (leaving) return;
    leaving = true;
    const bounds = window.isDestroyed() ? settings.current.window : windowSettings(window);
    if (!window.isDestroyed()) window.hide();
    document.close();
    await Promise.allSettled([
      recovery.close(keepText),
      settings.update(() => ({ window: bounds })),
      host.dispose(),
    ]);
    app.exit(0);
  }

  async function mayStopExports(): Promise<boolean> {
    const names = exports.jobs.map(({ name }) => name).join(', ');
    if (!names) return true;
    const buttons = ['Cancel the Export and Quit', 'Keep Exporting'];
    return (
      (await prompts.choose(`${names} is still being exported.`, 'No partial file is left.', buttons)) === 0
    );
  }

  async function ask(): Promise<void> {
    asking = true;
    if ((await mayStopExports()) && (await worksheets.mayClose())) await leave(false);
    asking = false;
  }

  window.on('close', (event) => {
    event.preventDefault();
    if (!asking) void ask();
  });

  // Nobody is there to ask, so unsaved text waits for the next start.
  const leaveUnasked = (): void => void leave(document.file.unsaved);
  app.on('window-all-closed', leaveUnasked);
  window.on('session-end', leaveUnasked);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, leaveUnasked);
}
