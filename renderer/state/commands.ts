import { isFileCommand } from '../../core/ipc/commands.js';
import type { Command, PageCommand, PanelName } from '../../core/ipc/commands.js';
import { bridge } from './bridge.js';
import { pictureAsShown, quickCsv } from './export-defaults.js';
import { addData } from './import-data.js';
import { changeView } from './live.js';
import { attempt, BLANK, editor, getState, setState } from './store.js';
import { fitView, writeView } from './view.js';

function togglePanel(panel: PanelName): void {
  const open = getState().panel !== panel;
  if (!open && document.activeElement?.closest('.drawer')) editor.current?.focus();
  setState({ panel: open ? panel : undefined });
}

/** A dialog is modal: what lies behind it is not to be edited meanwhile. */
const inEditor = (action: 'undo' | 'redo' | 'find' | 'focus') => (): void => {
  if (!getState().dialog) editor.current?.[action]();
};

const COMMANDS: Record<PageCommand, () => void> = {
  table: () => togglePanel('table'),
  data: () => togglePanel('data'),
  fit: () => togglePanel('fit'),
  source: () => togglePanel('source'),
  reference: () => togglePanel('reference'),
  examples: () => setState({ dialog: 'examples' }),
  settings: () => setState({ dialog: 'settings' }),
  'export-numbers': () => setState({ dialog: 'export-numbers' }),
  'export-animation': () => setState({ dialog: 'export-animation' }),
  'export-picture': () => setState({ dialog: 'export-picture' }),
  'export-csv': () => {
    const request = quickCsv(getState());
    if (request) attempt(bridge.exportNumbers(request));
    else setState({ dialog: 'export-numbers' });
  },
  'copy-picture': () => {
    const request = pictureAsShown(getState());
    if (request) attempt(bridge.copyPicture(request));
  },
  'import-data': () =>
    attempt(bridge.chooseData().then((path) => (path === null ? undefined : addData(path)))),
  undo: inEditor('undo'),
  redo: inEditor('redo'),
  find: inEditor('find'),
  'focus-editor': inEditor('focus'),
  'focus-plot': () => document.querySelector<HTMLElement>('.plot-pane [role="img"]')?.focus(),
  'reset-view': () => {
    setState({ cameras: BLANK.cameras });
    changeView(null);
  },
  'fit-view': () => attempt(fitView()),
  'write-view': () => {
    writeView();
    attempt(bridge.viewWritten());
  },
};

export function runCommand(command: Command): void {
  if (isFileCommand(command)) attempt(bridge.runCommand(command));
  else COMMANDS[command]();
}
