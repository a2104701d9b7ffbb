import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { BACKENDS } from '../../core/ipc/live.js';
import { THEME_CHOICES } from '../../core/ipc/settings.js';
import { explain, writeWhole } from './files.js';
import type { Notices } from './notices.js';
import { readVersioned } from './versioned-file.js';

const VERSION = 1;

// Loose, so that a key added by a later release survives this one.
const schema = z.looseObject({
  version: z.literal(VERSION),
  backend: z._default(z.enum(BACKENDS), 'auto'),
  theme: z._default(z.enum(THEME_CHOICES), 'system'),
  libraryPath: z._default(z.array(z.string()), []),
  trusted: z._default(z.array(z.string()), []),
  editorShare: z._default(z.number().check(z.gte(0), z.lte(100)), 38),
  recent: z._default(z.array(z.string()), []),
  window: z._default(z.object({ width: z.int(), height: z.int(), maximized: z.boolean() }), {
    width: 1280,
    height: 800,
    maximized: false,
  }),
});

export type Settings = z.infer<typeof schema>;
type Change = (settings: Settings) => Partial<Settings>;

export class SettingsStore {
  current: Settings = schema.parse({ version: VERSION });
  onChange: (settings: Settings) => void = () => undefined;
  private readonly path: string;
  private writing = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly notices: Notices,
  ) {
    this.path = join(folder, 'settings.json');
    this.current = this.read() ?? this.current;
  }

  /** Takes effect at once. The change is then applied to the file's own state, which another instance may have moved on. */
  update(change: Change): Promise<void> {
    this.current = { ...this.current, ...change(this.current) };
    this.onChange(this.current);
    this.writing = this.writing.then(() => this.write(change));
    return this.writing;
  }

  private async write(change: Change): Promise<void> {
    const stored = this.read();
    if (!stored) return;
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeWhole(this.path, `${JSON.stringify({ ...stored, ...change(stored) }, null, 2)}\n`);
    } catch (error) {
      this.warn(`Settings could not be stored in ${this.folder}: ${explain(error)}`);
    }
  }

  /** Undefined if the file is not ours to use. */
  private read(): Settings | undefined {
    const loaded = readVersioned(this.path, VERSION, schema);
    if (loaded.kind === 'read') return loaded.value;
    if (loaded.kind === 'newer') {
      this.warn(
        'The settings file is from a newer Ordinate. It is left alone, and changes last until you quit.',
      );
      return undefined;
    }
    if (loaded.kind === 'damaged') {
      const kept = loaded.setAside ? ` It was set aside as ${loaded.setAside}.` : '';
      this.warn(`The settings file was damaged, so its settings are not used.${kept}`);
    }
    return this.current;
  }

  private warn(message: string): void {
    this.notices.show({ topic: 'settings', tone: 'warning', message });
  }
}
