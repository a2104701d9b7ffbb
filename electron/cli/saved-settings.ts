import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { settingsFolder } from '../paths.js';

/** The library search path that was set in the window. Damaged settings are the window's to report. */
export function savedLibraryPath(): string[] {
  try {
    const text = readFileSync(join(settingsFolder(), 'settings.json'), 'utf8');
    const { libraryPath } = JSON.parse(text.replace(/^\uFEFF/, '')) as { libraryPath?: unknown };
    return Array.isArray(libraryPath) ? libraryPath.filter((folder) => typeof folder === 'string') : [];
  } catch {
    return [];
  }
}
