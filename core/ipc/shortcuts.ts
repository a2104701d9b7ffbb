import type { Command } from './commands.js';

/** In Electron's notation. The menu shows them, and the page acts on them and names them in tooltips. */
export const SHORTCUTS: Readonly<Partial<Record<Command, string>>> = {
  new: 'CmdOrCtrl+N',
  open: 'CmdOrCtrl+O',
  save: 'CmdOrCtrl+S',
  'save-as': 'CmdOrCtrl+Shift+S',
  examples: 'CmdOrCtrl+Shift+O',
  'export-numbers': 'CmdOrCtrl+E',
  'export-picture': 'CmdOrCtrl+Shift+E',
  'copy-picture': 'CmdOrCtrl+Shift+C',
  settings: 'CmdOrCtrl+,',
  'reset-view': 'CmdOrCtrl+0',
  'fit-view': 'CmdOrCtrl+9',
  'focus-editor': 'CmdOrCtrl+1',
  'focus-plot': 'CmdOrCtrl+2',
  table: 'CmdOrCtrl+3',
  data: 'CmdOrCtrl+4',
  fit: 'CmdOrCtrl+5',
  source: 'CmdOrCtrl+6',
  reference: 'F1',
};
