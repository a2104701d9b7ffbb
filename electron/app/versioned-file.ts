import { readFileSync, renameSync } from 'node:fs';
import * as z from 'zod/mini';

export type Loaded<T> =
  | { kind: 'read'; value: T }
  | { kind: 'missing' }
  /** Written by a later release, and so to be left as it is. */
  | { kind: 'newer' }
  /** `setAside` is where it now lies, unless it could not be moved. */
  | { kind: 'damaged'; setAside?: string };

const versioned = z.object({ version: z.number() });

function setAside(path: string): string | undefined {
  const target = `${path}.damaged-${Date.now()}`;
  try {
    renameSync(path, target);
    return target;
  } catch {
    return undefined;
  }
}

/** Reads one of the app's own JSON files. One that makes no sense is moved out of the way, never deleted. */
export function readVersioned<T>(path: string, version: number, schema: z.ZodMiniType<T>): Loaded<T> {
  try {
    const json: unknown = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
    if (versioned.parse(json).version > version) return { kind: 'newer' };
    return { kind: 'read', value: schema.parse(json) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return { kind: 'missing' };
    return { kind: 'damaged', setAside: setAside(path) };
  }
}
