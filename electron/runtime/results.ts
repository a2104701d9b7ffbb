import { LRUCache } from 'lru-cache';
import type { Range } from '../../core/language/diagnostic.js';
import type { Blueprint } from './backend.js';
import { SharedWork } from './shared-work.js';

/** A result, with what its computation reported, to be reported again to each later user. */
export interface Kept {
  readonly value: unknown;
  readonly warnings: readonly { readonly message: string; readonly range?: Range }[];
  readonly watched: readonly string[];
  readonly blueprints: readonly Blueprint[];
}

const MOST_BYTES = 2 ** 30;

/** The bytes of the typed arrays near the top of a value. */
function bytesOf(value: unknown, depth = 4): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (depth === 0 || typeof value !== 'object' || value === null) return 0;
  const parts: unknown[] = Array.isArray(value) ? value.slice(0, 1000) : Object.values(value);
  return parts.reduce<number>((total, part) => total + bytesOf(part, depth - 1), 0);
}

/** What `Run.cached` keeps. A failure is never kept. */
export class Results {
  private readonly work = new SharedWork<Kept>();
  private readonly kept = new LRUCache<string, Kept>({
    max: 200,
    maxSize: MOST_BYTES,
    // One result, however large, must fit beside a few small ones.
    sizeCalculation: ({ value }) => Math.min(1 + bytesOf(value), MOST_BYTES / 2),
  });

  async get(
    key: string,
    signal: AbortSignal,
    compute: (signal: AbortSignal) => Promise<Kept>,
  ): Promise<Kept> {
    return (
      this.kept.get(key) ??
      this.work.join(key, signal, async (stop) => {
        const result = await compute(stop);
        this.kept.set(key, result);
        return result;
      })
    );
  }

  dispose(): Promise<void> {
    return this.work.dispose();
  }
}
