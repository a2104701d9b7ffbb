import { flushSync } from 'react-dom';
import type { Shared, WindowEvent } from '../../core/ipc/contract.js';
import type { Contents } from '../../core/ipc/document.js';
import { bridge } from './bridge.js';
import { runCommand } from './commands.js';
import { watchDrops } from './import-data.js';
import { forgetRequests, receive, redraw, textReplaced } from './live.js';
import { watchShortcuts } from './shortcuts.js';
import { BLANK, editor, getState, setState, useStore } from './store.js';
import { frameOpened } from './view.js';

function takeContents({ generation, text, fresh, paused }: Contents): void {
  if (fresh) forgetRequests();
  // These two were opened for the former worksheet's sake.
  if (fresh && ['data', 'fit'].includes(getState().panel ?? '')) setState({ panel: undefined });
  // The editor must hold the new text before it can report another keystroke.
  flushSync(() => {
    setState({ ...(fresh && BLANK), document: { text, reloaded: !fresh }, generation, text, paused });
  });
  if (fresh && !getState().dialog) editor.current?.focus();
  textReplaced();
  if (fresh) void frameOpened();
}

/** What, besides the text, decides the picture. */
const engineInputs = ({ file, preferences: { backend, libraryPath, trusted } }: Shared): string =>
  JSON.stringify([file.path, backend, libraryPath, trusted]);

function onEvent(event: WindowEvent): void {
  if (event.kind === 'shared') setState(event.change);
  else if (event.kind === 'contents') takeContents(event.contents);
  else if (event.kind === 'command') runCommand(event.command);
  else if (event.kind === 'done') setState({ toast: { message: event.message } });
  else receive(event);
}

/** Fills the store from the main process, and keeps it following. */
export async function connect(): Promise<void> {
  bridge.listen(onEvent);
  const { contents, ...shared } = await bridge.start();
  setState(shared);
  takeContents(contents);
  useStore.subscribe((state, before) => {
    const touched = state.file !== before.file || state.preferences !== before.preferences;
    if (touched && engineInputs(state) !== engineInputs(before)) redraw();
  });
  watchShortcuts();
  watchDrops();
}
