import type { Ordinate } from './ordinate.js';

/** Ends a delay: what was held back happens now, in its order. */
type Release = () => Promise<void>;

/** Keeps the page's timers from firing, as a busy machine might. Those of no length still fire. */
export async function holdTimers({ page }: Ordinate): Promise<Release> {
  const release = await page.evaluateHandle(() => {
    const real = { setTimeout: setTimeout.bind(window), clearTimeout: clearTimeout.bind(window) };
    const held = new Map();
    Object.assign(window, {
      setTimeout(callback, delay) {
        if (!delay) return real.setTimeout(callback);
        const id = real.setTimeout(() => {});
        held.set(id, callback);
        return id;
      },
      clearTimeout(id) {
        held.delete(id);
        real.clearTimeout(id);
      },
    });
    return () => {
      Object.assign(window, real);
      for (const callback of held.values()) callback();
    };
  });
  return () => release.evaluate((release) => release());
}

/** Keeps the engine's outlines and frames from the page, as a slow formula would. */
export async function holdAnswers({ app }: Ordinate): Promise<Release> {
  const release = await app.evaluateHandle(({ BrowserWindow }) => {
    const page = BrowserWindow.getAllWindows()[0].webContents;
    const send = page.send.bind(page);
    const held = [];
    page.send = (channel, event) => {
      if (['outline', 'frame'].includes(event.kind)) held.push([channel, event]);
      else send(channel, event);
    };
    return () => {
      page.send = send;
      for (const [channel, event] of held) send(channel, event);
    };
  });
  return () => release.evaluate((release) => release());
}
