/** What the main process does on behalf of a menu item, a button or a notice. */
export const FILE_COMMANDS = ['new', 'open', 'save', 'save-as', 'reload', 'keep-edits', 'recover'] as const;
export type FileCommand = (typeof FILE_COMMANDS)[number];

export type PanelName = 'table' | 'data' | 'fit' | 'source' | 'reference';
export type DialogName = 'export-numbers' | 'export-picture' | 'export-animation' | 'examples' | 'settings';

/** What the page does when the main process asks. */
export type PageCommand =
  | PanelName
  | DialogName
  | 'undo'
  | 'redo'
  | 'find'
  | 'import-data'
  | 'export-csv'
  | 'copy-picture'
  | 'reset-view'
  | 'fit-view'
  | 'focus-editor'
  | 'focus-plot'
  /** Brings the `view` line up to date, and answers with `viewWritten`. */
  | 'write-view';

export type Command = FileCommand | PageCommand;

export const isFileCommand = (command: Command): command is FileCommand =>
  FILE_COMMANDS.some((name) => name === command);
