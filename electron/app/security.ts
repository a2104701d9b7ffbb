import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { app, protocol, session } from 'electron';
import { packageRoot } from '../paths.js';

const SCHEME = 'ordinate';
const ORIGIN = `${SCHEME}://app`;
export const PAGE_URL = `${ORIGIN}/index.html`;

// CodeMirror and KaTeX style their elements inline; nothing else is relaxed.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const MEDIA_TYPES: Readonly<Record<string, string | undefined>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

async function servePage(request: Request): Promise<Response> {
  const root = join(packageRoot, 'dist', 'renderer');
  const path = join(root, new URL(request.url).pathname);
  const body = path.startsWith(root + sep) && (await readFile(path).catch(() => undefined));
  if (!body) return new Response(null, { status: 404 });
  const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
  return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY } });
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
  protocol.handle(SCHEME, servePage);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !url.startsWith(`${ORIGIN}/`) && !/^(blob|data|devtools):/.test(url) });
  });
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_, __, answer) => answer(false));
  defaultSession.on('will-download', (event) => {
    event.preventDefault();
  });
}
