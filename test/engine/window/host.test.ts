import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Host } from '../../../electron/session/host.js';
import { scratchFolder } from '../../support/scratch.js';

// Speaks the host's protocol, and does what the text of a request says.
const THREAD = `
  const { parentPort } = require('node:worker_threads');
  let backend;
  parentPort.on('message', ({ i, m, a: [argument] }) => {
    if (m === 'configure') backend = argument.backend;
    if (m === 'draw') {
      if (argument.text === 'throw') throw new Error('Out of luck.');
      while (argument.text === 'hang');
      parentPort.postMessage({ t: 'q', m: 'emit', a: [{ kind: 'drawn', id: argument.id, backend }] });
    }
    if (i) parentPort.postMessage({ t: 's', i });
  });`;

function start() {
  const entry = join(scratchFolder(), 'thread.cjs');
  writeFileSync(entry, THREAD);
  const events = [];
  const host = new Host(entry, 300);
  host.events = { emit: (event) => void events.push(event), progress() {} };
  onTestFinished(() => host.dispose());
  host.configure({ backend: 'd', libraryPath: [], directory: '/', trusted: [] });
  const draw = (id, text) => host.draw({ id, text, width: 1, height: 1, pixelRatio: 1, moving: false });
  const last = (event) => vi.waitFor(() => expect(events.at(-1)).toEqual(event), 20_000);
  return { events, draw, last };
}

test('of the requests that come while the thread is busy, only the last is drawn', async () => {
  const { events, draw, last } = start();
  for (let id = 1; id <= 5; id++) draw(id, 'same');
  await last({ kind: 'drawn', id: 5, backend: 'd' });
  expect(events.map(({ id }) => id)).toEqual([1, 5]);
});

test('a text that kills the thread is reported, and the next is drawn as configured', async () => {
  const { draw, last } = start();
  draw(1, 'throw');
  await last({ kind: 'failure', id: 1, message: 'The engine had to be restarted. Out of luck.' });
  draw(2, 'fine');
  await last({ kind: 'drawn', id: 2, backend: 'd' });
});

test('a thread that hangs is replaced once the text has moved on', async () => {
  const { draw, last } = start();
  draw(1, 'hang');
  draw(2, 'fine');
  await last({ kind: 'drawn', id: 2, backend: 'd' });
});
