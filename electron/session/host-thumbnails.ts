import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkWorksheet } from '../../core/language/check.js';
import { THEMES } from '../../core/scene/theme.js';
import type { Theme } from '../../core/scene/theme.js';
import { Engine } from './engine.js';

const SIZE = { width: 360, height: 300 };

/** Pictures for the gallery, made one at a time on an engine that lives only while some are wanted. */
export class Thumbnails {
  private readonly made = new Map<string, Promise<Uint8Array | null>>();
  private readonly stop = new AbortController();
  private queue: Promise<unknown> = Promise.resolve();
  private engine: Engine | undefined;

  of(file: string, theme: 'light' | 'dark'): Promise<Uint8Array | null> {
    const key = `${theme} ${file}`;
    const known = this.made.get(key);
    if (known) return known;
    const png = this.queue.then(() => this.draw(file, THEMES[theme])).catch(() => null);
    const turn: Promise<void> = png.then(() => (this.queue === turn ? this.rest() : undefined));
    this.queue = turn;
    this.made.set(key, png);
    return png;
  }

  async dispose(): Promise<void> {
    this.stop.abort();
    await this.queue;
  }

  private async rest(): Promise<void> {
    const { engine } = this;
    this.engine = undefined;
    await engine?.dispose();
  }

  private async draw(file: string, theme: Theme): Promise<Uint8Array | null> {
    const sheet = checkWorksheet(await readFile(file, 'utf8'));
    if (sheet.externs.length > 0 || this.stop.signal.aborted) return null;
    const { renderPicture } = await import('../picture/render-picture.js');
    this.engine ??= new Engine({ backend: 'portable', threads: 1 });
    const run = this.engine.start(sheet, { directory: dirname(file), signal: this.stop.signal });
    return renderPicture(run, { format: 'png', size: SIZE, bare: true, theme });
  }
}
