import { createHash } from 'node:crypto';
import {
  appendFile,
  chmod,
  mkdir,
  mkdtemp,
  readdir,
  readFile,
  rename,
  rm,
  stat,
  utimes,
} from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isRunning } from '../is-running.js';
import { dlext } from '../native/libdl/index.js';
import { cacheFolder } from '../paths.js';

export const CACHE_LIMITS = { files: 400, bytes: 128 * 2 ** 20 };

export const kernelFolder = (): string => join(cacheFolder(), 'kernels');

const WORK_PREFIX = 'work-';
const TRIM_EVERY = 25;
/** ELF ignores what follows its last section; a signed Mach-O file does not. */
const SEALED = process.platform === 'linux';

const digest = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

export interface CachedFile {
  readonly path: string;
  readonly size: number;
  readonly used: number;
}

/** The kernels in a folder, the most recently used first. */
export async function listKernels(folder: string): Promise<CachedFile[]> {
  const names = await readdir(folder).catch(() => []);
  const files = await Promise.all(
    names
      .filter((name) => name.endsWith(`.${dlext}`))
      .map(async (name) => {
        const path = join(folder, name);
        const stats = await stat(path).catch(() => undefined);
        return stats ? [{ path, size: stats.size, used: stats.mtimeMs }] : [];
      }),
  );
  return files.flat().sort((a, b) => b.used - a.used);
}

/**
 * A folder of compiled kernels that several processes may share. A file is named by a hash of all that
 * went into it, appears by rename, and ends in a hash of itself, so a damaged one is never loaded.
 */
export class KernelCache {
  private published = 0;

  private constructor(
    readonly folder: string,
    private readonly temporary: boolean,
  ) {}

  /** Rejects if the folder cannot be made, or if another user could put code into it. */
  static async persistent(): Promise<KernelCache> {
    const folder = kernelFolder();
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = await stat(folder);
    if (process.getuid && uid !== process.getuid()) throw new Error(`${folder} belongs to another user`);
    if (process.getuid && mode & 0o077) await chmod(folder, mode & 0o700);
    return new KernelCache(folder, false);
  }

  static async temporary(parent = tmpdir()): Promise<KernelCache> {
    return new KernelCache(await mkdtemp(join(parent, 'ordinate-kernels-')), true);
  }

  async find(key: string): Promise<string | undefined> {
    const path = this.pathOf(key);
    const bytes = await readFile(path).catch(() => undefined);
    if (!bytes || (SEALED && !digest(bytes.subarray(0, -32)).equals(bytes.subarray(-32)))) return undefined;
    await utimes(path, new Date(), new Date()).catch(() => undefined);
    return path;
  }

  /** `build` makes a library in the scratch folder that it is given, and returns its path. */
  async add(key: string, build: (scratch: string) => Promise<string>): Promise<string> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const scratch = await mkdtemp(join(this.folder, `${WORK_PREFIX}${process.pid}-`));
    try {
      const built = await build(scratch);
      if (SEALED) await appendFile(built, digest(await readFile(built)));
      await rename(built, this.pathOf(key));
    } finally {
      await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
    }
    if (this.published++ % TRIM_EVERY === 0) await this.trim();
    return this.pathOf(key);
  }

  async dispose(): Promise<void> {
    if (this.temporary) await rm(this.folder, { recursive: true, force: true });
  }

  private pathOf(key: string): string {
    return join(this.folder, `${key}.${dlext}`);
  }

  /** Removes the least recently used kernels, and what killed processes left behind. */
  private async trim(): Promise<void> {
    let bytes = 0;
    const surplus = (await listKernels(this.folder)).filter(
      ({ size }, rank) =>
        ((bytes += size) > CACHE_LIMITS.bytes && rank > 0) || rank >= CACHE_LIMITS.files - TRIM_EVERY,
    );
    const abandoned = (await readdir(this.folder)).filter(
      (name) => name.startsWith(WORK_PREFIX) && !isRunning(parseInt(name.slice(WORK_PREFIX.length))),
    );
    const paths = [...surplus.map(({ path }) => path), ...abandoned.map((name) => join(this.folder, name))];
    await Promise.allSettled(paths.map((path) => rm(path, { recursive: true, force: true })));
  }
}
