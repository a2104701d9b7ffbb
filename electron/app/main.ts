import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, Menu } from 'electron';
import { cacheFolder } from '../paths.js';
import { explain } from './files.js';
import { handlersFor } from './handlers.js';
import { serveRequests } from './ipc.js';
import { guardPage } from './page-guard.js';
import { handleQuitting } from './quitting.js';
import { secureApp, secureSession } from './security.js';
import { Workbench } from './workbench.js';

/** Unless the app is packed, its own folder comes before the file. Some desktops pass a URL. */
function fileArgument(): string | undefined {
  const paths = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const own = [app.getAppPath(), import.meta.filename];
  const path = paths.findLast((candidate) => !own.includes(resolve(candidate)));
  return path?.startsWith('file://') ? fileURLToPath(path) : path;
}

/** Chromium keeps only caches there: all that matters is in our own files. */
function moveUserData(): void {
  const folder = join(cacheFolder(), 'window');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    app.setPath('userData', folder);
  } catch {
    // Electron's own place will do.
  }
}

let file = fileArgument();
let workbench: Workbench | undefined;

function start(): void {
  secureSession();
  const started = (workbench = new Workbench());
  const report = (error: unknown): void => {
    console.error(error);
    started.notices.show({
      topic: 'fault',
      tone: 'error',
      message: `Something went wrong. ${explain(error)}`,
    });
  };
  process.on('uncaughtException', report).on('unhandledRejection', report);
  serveRequests(
    started.window.webContents,
    handlersFor(started, started.worksheets.begin(file).catch(report)),
  );
  guardPage(started.window, started);
  handleQuitting(started);
}

app.setName('Ordinate');
moveUserData();
// Spares Electron from building its default menu.
Menu.setApplicationMenu(null);
secureApp();

// macOS hands over files this way, even the one that started the app.
app.on('open-file', (event, path) => {
  event.preventDefault();
  if (workbench) void workbench.worksheets.openFile(path);
  else file = path;
});

void app.whenReady().then(start);
