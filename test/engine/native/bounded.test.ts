import { readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { CACHE_LIMITS, kernelFolder } from '../../../electron/compile/cache.js';
import { Engine } from '../../../electron/session/engine.js';
import { scratchFolder } from '../../support/scratch.js';

const KERNELS = 2000;

const mappedKernels = () => new Set(readFileSync('/proc/self/maps', 'utf8').match(/kernels\/\w+\.so/g)).size;
const descriptors = () => readdirSync('/proc/self/fd').length;

test(
  `${KERNELS} different kernels in a row leave mappings, descriptors, memory and the cache bounded`,
  { timeout: 900_000 },
  async () => {
    vi.stubEnv('ORDINATE_HOME', scratchFolder());
    const engine = new Engine({ backend: 'c', threads: 2 });
    // The bits of k choose the signs, so each formula has a structure and a value of its own.
    const evaluate = async (k: number) => {
      const sheet = checkWorksheet('');
      const terms = Array.from({ length: 11 }, (_, bit) => `${k & (1 << bit) ? '+' : '-'} ${2 ** bit}`);
      const outputs = [sheet.expression(`2047 ${terms.join(' ')}`)].filter((value) => 'op' in value);
      expect(
        ...(await engine.start(sheet).evaluate(toProgram(sheet.graph, { outputs }), { n: 1, m: 1 })),
      ).toBe(2 * k);
    };
    const run = async (from: number, to: number) => {
      for (let k = from; k < to; k += 2) await Promise.all([evaluate(k), evaluate(k + 1)]);
      return { descriptors: descriptors(), memory: process.memoryUsage.rss() };
    };

    const early = await run(0, KERNELS / 4);
    const late = await run(KERNELS / 4, KERNELS);
    expect(mappedKernels()).toBeGreaterThan(0);
    expect(mappedKernels()).toBeLessThanOrEqual(2 * 48);
    expect(late.descriptors).toBeLessThanOrEqual(early.descriptors + 2);
    expect(late.memory).toBeLessThan(1.5 * early.memory);
    expect(readdirSync(kernelFolder()).length).toBeLessThanOrEqual(CACHE_LIMITS.files);
    await engine.dispose();
    expect(mappedKernels()).toBe(0);
    vi.unstubAllEnvs();
  },
);
