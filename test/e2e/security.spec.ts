import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test } from './support/test.js';

test('a session of ordinary use asks nothing of the network', async ({ launch, folder }) => {
  const log = join(folder, 'net.json');
  const ordinate = await launch({ switches: [`--log-net-log=${log}`] });
  await ordinate.setText('y = sinn x # mispeled wrods');
  for (const command of ['reference', 'examples', 'export-picture']) await ordinate.menu(command);
  await expect(ordinate.page.getByRole('dialog', { name: 'Export' })).toBeVisible();
  await ordinate.quit("Don't Save");
  const written = readFileSync(log, 'utf8');
  expect(written).toContain('"events"');
  expect(written.match(/"(url|host)":"[^"]*"/g)).toBeNull();
});

test('the page is sandboxed, stays where it is and reaches no server', async ({ ordinate }) => {
  const { page, app } = ordinate;
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const home = page.url();
  try {
    const outcome = await page.evaluate(async (url) => {
      const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
      document.head.append(script);
      return {
        node: 'require' in window || 'process' in window,
        ran: 'ran' in window,
        fetched: await fetch(url, { mode: 'no-cors' }).then(Boolean, () => false),
        opened: window.open(url) !== null,
        permission: await Notification.requestPermission(),
      };
    }, url);
    expect(outcome).toEqual({ node: false, ran: false, fetched: false, opened: false, permission: 'denied' });
    const blocked = await app.evaluate(({ net }, url) => net.fetch(url).then(() => '', String), url);
    expect(blocked).toContain('ERR_BLOCKED_BY_CLIENT');

    const prevented = await app.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return new Promise((done) => {
        webContents.once('will-frame-navigate', (event) => done(event.defaultPrevented));
        void webContents.executeJavaScript(`location.href = '${url}'`);
      });
    }, url);
    expect(prevented).toBe(true);
    expect(await ordinate.inPage('location.href')).toBe(home);
    expect([app.windows().length, requests]).toEqual([1, 0]);
  } finally {
    server.close();
  }
  expect(ordinate.errors.splice(0).join()).toContain('Content Security Policy');
});

test('requests that break the contract are refused', async ({ ordinate }) => {
  const refusal = (call: string) =>
    ordinate.inPage<string>(`ordinate.${call}.then(() => '', (error) => error.message)`);
  expect(await refusal('edit(1, 5)')).toBe('Invalid "edit" request at 1.');
  expect(await refusal("openExample('../package.json')")).toContain('Invalid');
  expect(await refusal("setPreferences({ backend: 'rust' })")).toContain('Invalid');
  expect(await ordinate.text()).toContain('Welcome');
});
