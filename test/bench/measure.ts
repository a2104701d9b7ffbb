import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkWorksheet } from '../../core/language/check.js';
import { packageRoot } from '../../electron/paths.js';
import { Engine } from '../../electron/session/engine.js';
import type { EngineOptions } from '../../electron/session/engine.js';
import type { SheetRun } from '../../electron/session/sheet-run.js';

export const scratch = mkdtempSync(join(tmpdir(), 'ordinate-bench-'));
process.env.ORDINATE_HOME = join(scratch, 'home');
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const peerFile = (name: string) => join(packageRoot, 'test', 'bench', 'peers', name);

/** The least time of several runs after a first, in milliseconds: other work only ever adds to it. */
export async function best(work: () => unknown, seconds = 0.6, least = 3) {
  await work();
  let fastest = Infinity;
  const end = performance.now() + 1000 * seconds;
  for (let runs = 0; runs < least || performance.now() < end; runs++) {
    const start = performance.now();
    await work();
    fastest = Math.min(fastest, performance.now() - start);
  }
  return fastest;
}

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values: readonly number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export async function onEngine<T>(text: string, options: EngineOptions, work: (run: SheetRun) => Promise<T>) {
  const engine = new Engine({ backend: 'c', ...options });
  try {
    return await work(engine.start(checkWorksheet(text), { directory: scratch }));
  } finally {
    await engine.dispose();
  }
}

/** Debian's Python, with its BLAS free to choose its own kernels. The script prints JSON. */
export function runPython(script: string, ...args: (string | number)[]) {
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return JSON.parse(
    execFileSync('/usr/bin/python3', ['-B', peerFile(script), ...args.map(String)], {
      env,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    }),
  );
}

/** A whole process's wall time and peak memory. */
export function timeProcess(command: readonly string[], env: Record<string, string> = {}) {
  const report = join(scratch, 'time');
  const start = performance.now();
  execFileSync('/usr/bin/time', ['-f', '%M', '-o', report, ...command], {
    cwd: scratch,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return { ms: performance.now() - start, megabytes: Number(readFileSync(report, 'utf8')) / 1024 };
}

export const timeOrdinate = (args: readonly string[], env?: Record<string, string>) =>
  timeProcess([process.execPath, join(packageRoot, 'bin', 'ordinate.js'), ...args], env);

export const fastestOf = <T extends { ms: number }>(count: number, run: (round: number) => T) =>
  Array.from({ length: count }, (_, round) => run(round)).sort((a, b) => a.ms - b.ms)[0];

export function agree(
  what: string,
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance: number,
) {
  for (let i = 0; i < expected.length; i++) {
    if (!(Math.abs(actual[i] - expected[i]) <= tolerance * (1 + Math.abs(expected[i]))))
      throw new Error(`${what} gives ${actual[i]} at ${i}, not ${expected[i]}.`);
  }
}
