import { dialog } from 'electron';
import type { BrowserWindow, FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';

/** The native dialogs, each over the window. */
export class Prompts {
  constructor(private readonly window: BrowserWindow) {}

  /** The position of the button pressed. The first is the default, and Escape is the last. */
  async choose(message: string, detail: string, buttons: string[], signal?: AbortSignal): Promise<number> {
    const cancelId = buttons.length - 1;
    const options = { message, detail, buttons, cancelId, defaultId: 0, noLink: true, signal };
    const { response } = await dialog.showMessageBox(this.window, { type: 'warning', ...options });
    return response;
  }

  async fileToOpen(defaultPath: string, filter: FileFilter): Promise<string | undefined> {
    const filters = [filter, { name: 'All files', extensions: ['*'] }];
    const options = { defaultPath, filters };
    const { filePaths } = await dialog.showOpenDialog(this.window, { ...options, properties: ['openFile'] });
    return filePaths.at(0);
  }

  async folder(): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.window, { properties: ['openDirectory'] });
    return filePaths.at(0);
  }

  async fileToWrite(defaultPath: string, kind: string): Promise<string | undefined> {
    const extension = extname(defaultPath);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath,
      filters: [{ name: kind, extensions: [extension.slice(1)] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return undefined;
    if (extname(filePath)) return filePath;
    // GTK adds no extension, so it has not asked about the file that is really meant.
    const path = filePath + extension;
    if (!existsSync(path)) return path;
    const answer = await this.choose(`${basename(path)} already exists.`, 'Replace it?', [
      'Replace',
      'Cancel',
    ]);
    return answer === 0 ? path : undefined;
  }
}
