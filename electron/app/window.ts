import { join } from 'node:path';
import { BrowserWindow, Menu, nativeTheme, screen } from 'electron';
import { THEMES } from '../../core/scene/theme.js';
import { packageRoot } from '../paths.js';
import { PAGE_URL } from './security.js';
import type { Settings } from './settings-store.js';

export function createWindow({ width, height, maximized }: Settings['window']): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(width, room.width),
    height: Math.min(height, room.height),
    minWidth: 720,
    minHeight: 480,
    title: 'Ordinate',
    backgroundColor: THEMES[nativeTheme.shouldUseDarkColors ? 'dark' : 'light'].background,
    webPreferences: {
      preload: join(packageRoot, 'dist', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  // Decoding it would hold up the page. Elsewhere the icon is the program's own.
  if (process.platform === 'linux') {
    window.webContents.once('did-finish-load', () =>
      window.setIcon(join(packageRoot, 'packaging', 'icon.png')),
    );
  }
  window.on('page-title-updated', (event) => event.preventDefault());
  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    if (isEditable || selectionText)
      Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
  // A load that fails because the page crashed or the window closed is dealt with by those events.
  window.loadURL(PAGE_URL).catch(() => undefined);
  return window;
}

export function windowSettings(window: BrowserWindow): Settings['window'] {
  const { width, height } = window.getNormalBounds();
  return { width, height, maximized: window.isMaximized() };
}
