import { Menu } from 'electron';
import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../core/ipc/commands.js';
import { BACKENDS } from '../../core/ipc/live.js';
import type { BackendChoice } from '../../core/ipc/live.js';
import { BACKEND_NAMES } from '../../core/ipc/settings.js';
import { SHORTCUTS } from '../../core/ipc/shortcuts.js';
import type { Settings } from './settings-store.js';

export interface MenuActions {
  run(command: Command): void;
  openFile(path: string): void;
  clearRecent(): void;
  chooseBackend(backend: BackendChoice): void;
}

const LINE: Item = { type: 'separator' };
const MAC = process.platform === 'darwin';

function recentItems({ recent }: Settings, actions: MenuActions): Item[] {
  return [
    // A single & would mark the next letter as the item's key.
    ...recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => actions.openFile(path) })),
    ...(recent.length > 0 ? [LINE] : []),
    { label: 'Clear Recent', enabled: recent.length > 0, click: () => actions.clearRecent() },
  ];
}

export function setMenu(settings: Settings, actions: MenuActions): void {
  const item = (label: string, command: Command, accelerator = SHORTCUTS[command]): Item => ({
    id: command,
    label,
    accelerator,
    click: () => actions.run(command),
  });
  const preferences = item('Se&ttings…', 'settings');

  const application: Item[] = [
    { role: 'about' },
    LINE,
    preferences,
    LINE,
    { role: 'services' },
    { role: 'hide' },
    { role: 'hideOthers' },
    LINE,
    { role: 'quit' },
  ];
  const file: Item[] = [
    item('&New', 'new'),
    item('&Open…', 'open'),
    { id: 'recent', label: 'Open &Recent', submenu: recentItems(settings, actions) },
    item('E&xamples…', 'examples'),
    LINE,
    item('&Save', 'save'),
    item('Save &As…', 'save-as'),
    LINE,
    item('&Import Data…', 'import-data'),
    item('Export CS&V…', 'export-csv'),
    item('&Export Numbers…', 'export-numbers'),
    item('Export &Picture…', 'export-picture'),
    item('Export Ani&mation…', 'export-animation'),
    LINE,
    ...(MAC ? [] : [preferences, LINE]),
    { role: 'close' },
    ...(MAC ? [] : [{ role: 'quit' } as const]),
  ];
  const edit: Item[] = [
    item('&Undo', 'undo', 'CmdOrCtrl+Z'),
    item('&Redo', 'redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
    LINE,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
    LINE,
    item('&Find…', 'find', 'CmdOrCtrl+F'),
    item('Copy P&icture', 'copy-picture'),
  ];
  const backends = BACKENDS.map((backend): Item => ({
    id: `backend-${backend}`,
    type: 'radio',
    label: BACKEND_NAMES[backend],
    checked: backend === settings.backend,
    click: () => actions.chooseBackend(backend),
  }));
  const view: Item[] = [
    item('&Reset View', 'reset-view'),
    item('&Fit to View', 'fit-view'),
    LINE,
    item('Go to &Worksheet', 'focus-editor'),
    item('Go to &Plot', 'focus-plot'),
    LINE,
    item('&Table of Values', 'table'),
    item('&Data', 'data'),
    item('F&its', 'fit'),
    item('Generated &Source', 'source'),
    { label: '&Back End', submenu: backends },
    LINE,
    { role: 'zoomIn', label: 'Larger Text', accelerator: 'CmdOrCtrl+=' },
    { role: 'zoomOut', label: 'Smaller Text' },
    { role: 'resetZoom', label: 'Normal Text', accelerator: 'CmdOrCtrl+Alt+0' },
    { role: 'togglefullscreen' },
  ];
  const help: Item[] = [
    item('Function &Reference', 'reference'),
    ...(MAC ? [] : [{ role: 'about' } as const]),
  ];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(MAC ? [{ role: 'appMenu', submenu: application } as const] : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      ...(MAC ? [{ role: 'windowMenu' } as const] : []),
      { label: '&Help', role: 'help', submenu: help },
    ]),
  );
}
