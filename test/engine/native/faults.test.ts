import { chmodSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { BIN, ordinate } from '../../support/cli.js';
import { untilComputing } from '../../support/computing.js';
import { isAlive } from '../../support/processes.js';
import { scratchFolder } from '../../support/scratch.js';

const SAMPLE = ['sample', '-e', 'y = 2 x^2', '--x', '0..2', '-n', '3'];
const VALUES = /\n0,0\n1,2\n2,8\n$/;

/** A home, a temporary folder, and a way to stand a script in for the compiler. */
function machine() {
  const [home, temporary] = [scratchFolder(), scratchFolder()];
  const env: Record<string, string> = { ORDINATE_HOME: home, TMPDIR: temporary };
  const cache = join(home, 'cache', 'kernels');
  return {
    home,
    cache,
    env,
    files: () => readdirSync(cache),
    leftovers: () => [
      ...readdirSync(temporary),
      ...readdirSync(cache).filter((name) => !name.endsWith('.so')),
    ],
    run: (...flags: string[]) => ordinate([...SAMPLE, ...flags], { env }),
    compiler(script: string) {
      env.CC = join(home, 'my cc');
      writeFileSync(env.CC, `#!/bin/sh\n[ "$1" = --version ] && exec gcc --version\n${script}\n`, {
        mode: 0o755,
      });
    },
  };
}

test('with no compiler, auto says how to get one and c refuses', async () => {
  const { env, run } = machine();
  env.CC = env.DC = 'no-such-compiler';
  expect(await run()).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(VALUES),
    stderr: expect.stringMatching(/portable.*install/),
  });
  for (const backend of ['c', 'd']) {
    expect(await run('--backend', backend)).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringMatching(/no-such-compiler.*does not run/),
    });
  }
  expect((await ordinate(['doctor'], { env })).stdout).toMatch(/Back end +portable/);
});

test.each([
  ['fails', 'echo "error: broken" >&2; exit 3', /exit code 3: error: broken/],
  ['is killed', 'kill -9 $$', /killed by SIGKILL/],
  ['hangs', 'sleep 600 & echo $! > "$ORDINATE_HOME/pid"; wait', /did not finish within 1 seconds/],
  ['writes nothing', 'exit 0', /wrote no library/],
])('a compiler that %s is named, and leaves nothing behind', async (_, script, cause) => {
  const { env, home, compiler, run, leftovers } = machine();
  env.ORDINATE_COMPILE_TIMEOUT = '1';
  compiler(script);
  expect(await run('--backend', 'c')).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(cause) });
  expect(await run()).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(VALUES),
    stderr: expect.stringMatching(cause),
  });
  expect(leftovers()).toEqual([]);
  if (script.includes('pid')) expect(isAlive(Number(readFileSync(join(home, 'pid'), 'utf8')))).toBe(false);
});

test('a compiler that hangs even on --version counts as missing, and is not left running', async () => {
  const { env, home, run } = machine();
  env.CC = join(home, 'cc');
  writeFileSync(env.CC, '#!/bin/sh\nsleep 600 & echo $! > "$ORDINATE_HOME/pid"; wait', { mode: 0o755 });
  expect(await run()).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(VALUES),
    stderr: expect.stringMatching(/does not run/),
  });
  expect(isAlive(Number(readFileSync(join(home, 'pid'), 'utf8')))).toBe(false);
});

test('without libmvec, native code still runs', async () => {
  const { compiler, env } = machine();
  compiler('case "$*" in *mvec*) echo "error: cannot find libmvec"; exit 1;; esac\nexec gcc "$@"');
  const result = await ordinate(['sample', '-e', 'cos x', '--x', '0..1', '-n', '2', '--backend', 'c'], {
    env,
  });
  expect(result.stdout).toMatch(/\n0,1\n1,0.540302305868139/);
});

test('the cache is private, and spares a changed digit or parameter the compiler', async () => {
  const { compiler, env, home, cache } = machine();
  compiler('echo >> "$ORDINATE_HOME/calls"; exec gcc "$@"');
  const last = async (...args: string[]) =>
    (await ordinate(['sample', '--x', '0..1', '-n', '2', ...args], { env })).stdout.trim().split(',').at(-1);
  expect(await last('-e', 'a = 2', '-e', 'y = a x + 2')).toBe('4');
  expect(await last('-e', 'a = 2', '-e', 'y = a x + 7', '--set', 'a=-3')).toBe('4');
  expect(await last('-e', 'y = 10 x + 1')).toBe('11');
  expect(readFileSync(join(home, 'calls'), 'utf8')).toBe('\n');
  expect(statSync(cache).mode & 0o777).toBe(0o700);
});

test.each([
  ['truncated', (path: string) => truncateSync(path, 5000)],
  ['empty', (path: string) => truncateSync(path, 0)],
  [
    'overwritten in the middle',
    (path: string) => writeFileSync(path, readFileSync(path).fill(0xcc, 4096, 8192)),
  ],
])('a cached kernel that is %s is built again', async (_, damage) => {
  const { run, cache, files } = machine();
  await run();
  for (const name of files()) damage(join(cache, name));
  expect(await run('--backend', 'c')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(VALUES),
    stderr: '',
  });
});

test("a processor with narrower vectors never loads a wider one's kernel", async () => {
  const { run, env, files } = machine();
  await run();
  env.ORDINATE_LANES = '1';
  expect((await run()).stdout).toMatch(VALUES);
  expect(files()).toHaveLength(2);
});

test.each<[string, (setup: ReturnType<typeof machine>) => void]>([
  ['cannot be made', ({ home }) => writeFileSync(join(home, 'cache'), '')],
  [
    'is full',
    ({ compiler }) =>
      compiler(
        'case "$PWD" in */cache/*) echo "ld: final link failed: No space left on device"; echo "collect2: error: ld returned 1"; exit 1;; esac\nexec gcc "$@"',
      ),
  ],
  // What is built there will not load, as on a noexec mount.
  [
    'forbids execution',
    ({ compiler }) =>
      compiler('case "$PWD" in */cache/*) echo junk > kernel.so; exit 0;; esac\nexec gcc "$@"'),
  ],
])('a cache that %s gives way to a temporary folder', async (_, spoil) => {
  const setup = machine();
  spoil(setup);
  expect(await setup.run('--backend', 'c')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(VALUES),
    stderr: expect.stringMatching(/cache cannot be used/),
  });
  expect(readdirSync(setup.env.TMPDIR)).toEqual([]);
});

test('a cache that others could write to is closed to them', async () => {
  const { run, cache } = machine();
  await run();
  chmodSync(cache, 0o777);
  await run();
  expect(statSync(cache).mode & 0o777).toBe(0o700);
});

test('instances that share a cold cache all succeed', async () => {
  const { run, files } = machine();
  for (const result of await Promise.all([1, 2, 3, 4].map(() => run('--backend', 'c'))))
    expect(result.stdout).toMatch(VALUES);
  expect(files()).toHaveLength(1);
});

test.each([
  ['compile', 'sleep 600 & echo $! > "$ORDINATE_HOME/pid"; wait'],
  ['evaluation', 'gcc "$@"; echo $$ > "$ORDINATE_HOME/pid"'],
])('Ctrl-C during a %s leaves no process and no file', async (stage, script) => {
  const { compiler, env, home, leftovers } = machine();
  compiler(script);
  const child = execa(
    process.execPath,
    [BIN, 'sample', '-e', 'sum(k = 1..1e15, sin(k x))', '-o', join(env.TMPDIR, 'out.csv')],
    { env, reject: false },
  );
  const pid = await vi.waitFor(() => /\d+/.exec(readFileSync(join(home, 'pid'), 'utf8'))![0], {
    timeout: 60_000,
  });
  if (stage === 'evaluation') await untilComputing(child.pid);
  child.kill('SIGINT');
  expect(await child).toMatchObject({ exitCode: 130, stderr: '' });
  expect([isAlive(Number(pid)), ...leftovers()]).toEqual([false]);
});

test('a closed pipe ends a long run quietly', async () => {
  const { env } = machine();
  const result = await execa(
    'bash',
    ['-c', 'set -o pipefail; "$0" "$1" sample -e x -n 1e11 | head -n 1', process.execPath, BIN],
    { env },
  );
  expect([result.stdout, result.stderr]).toEqual(['x,x (2)', '']);
});
