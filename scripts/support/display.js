import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { notice, StepError } from './run.js';
import { VIRTUAL_DISPLAY, WINDOW } from './system-packages.js';

const needsDisplay = () =>
  process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

/** The system packages that opening a window takes here. */
export const windowPackages = () => [...WINDOW, ...(needsDisplay() ? VIRTUAL_DISPLAY : [])];

/** Runs `work` with a display in the environment, which is Xvfb's if there is no other. */
export async function withDisplay(work) {
  if (!needsDisplay()) return work();
  // Unlike xvfb-run, `-displayfd` picks a free display without a race, and signals still reach our children.
  const args = ['-displayfd', '3', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  try {
    const ended = once(server, 'exit').catch(() => undefined);
    const started = await Promise.race([once(server.stdio[3], 'data'), ended.then(() => undefined)]);
    if (!started) throw new StepError('There is no display, and Xvfb could not be started.');
    process.env.DISPLAY = `:${String(started[0]).trim()}`;
    notice(`There is no display, so windows open on Xvfb: DISPLAY=${process.env.DISPLAY}`);
    return await work();
  } finally {
    server.kill();
  }
}
