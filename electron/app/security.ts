import { join, sep } from 'node:path';
import { app, protocol, session } from 'electron';
import { packageRoot } from '../paths.js';

const SCHEME = 'ordinate';
export const PAGE_URL = `${SCHEME}://app/index.html`;
/** Chromium's number for it. */
const FILE_NOT_FOUND = -6;

/** Its content security policy is in the page itself. */
function servePage(): void {
  const root = join(packageRoot, 'dist', 'renderer');
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- `handle` loads all of fetch, a tenth of the start-up.
  protocol.registerFileProtocol(SCHEME, ({ url }, answer) => {
    const path = join(root, new URL(url).pathname);
    answer(path.startsWith(root + sep) ? { path } : { error: FILE_NOT_FOUND });
  });
}

/** The part of Electron's security checklist that must be in place before the app is ready. */
export function secureApp(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  // Chromium would otherwise look for a proxy on the network.
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', (created) => {
    // With any language set, the spell checker downloads its dictionary.
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-frame-navigate', (event) => {
      event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => {
      event.preventDefault();
    });
  });
}

/** Serves the page, and refuses every other request, download and permission. */
export function secureSession(): void {
  const { defaultSession } = session;
  servePage();
  const urls = ['*://*/*', 'ws://*/*', 'wss://*/*', 'file://*/*'];
  defaultSession.webRequest.onBeforeRequest({ urls }, (_, answer) => answer({ cancel: true }));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_, __, answer) => answer(false));
  defaultSession.on('will-download', (event) => {
    event.preventDefault();
  });
}
