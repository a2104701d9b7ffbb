import { ipcMain } from 'electron';
import type { WebContents } from 'electron';
import * as z from 'zod/mini';
import type { Reply, Requests, Served } from '../../core/ipc/contract.js';
import { requestSchemas } from '../../core/ipc/schemas.js';
import { explain } from './files.js';
import { PAGE_URL } from './security.js';

/** The one door into the main process: it admits the app's own page, with arguments that fit the contract. */
export function serveRequests(page: WebContents, handlers: Served<Requests>): void {
  for (const name of Object.keys(requestSchemas) as (keyof Requests)[]) {
    const handle = handlers[name] as (...args: unknown[]) => unknown;
    ipcMain.handle(name, async ({ senderFrame }, ...args: unknown[]): Promise<Reply> => {
      if (senderFrame !== page.mainFrame || senderFrame.url !== PAGE_URL) return { error: 'Unknown sender.' };
      const parsed = z.safeParse(requestSchemas[name], args);
      if (!parsed.success) {
        return { error: `Invalid "${name}" request at ${parsed.error.issues[0].path.join('.')}.` };
      }
      try {
        return { value: await handle(...parsed.data) };
      } catch (error) {
        return { error: explain(error) };
      }
    });
  }
}
