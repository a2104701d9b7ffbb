import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ordinate } from '../../support/cli.js';
import { BACKENDS, curvesAt } from '../../support/engine.js';
import { buildLibrary } from '../../support/native-library.js';
import { scratchFolder } from '../../support/scratch.js';
import { expectClose } from '../../support/values.js';

const SOURCE = `
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
double scaled(int n, double x) { return n * x; }
double noisy(double x) { puts("noise"); fflush(stdout); return x; }
double crashes(double x) { if (x < 0) *(volatile int*)0 = 1; return x; }
double aborts(double x) { abort(); }
double exits(double x) { exit(0); }
double spins(double x) { for (;;) usleep(1000); }
static int inside;
double overlaps(double x) { int others = __sync_fetch_and_add(&inside, 1); usleep(300); __sync_fetch_and_sub(&inside, 1); return others; }
double process(void) { return getpid(); }`;

function folderWithLibrary() {
  const directory = scratchFolder();
  buildLibrary(join(directory, 'libmine.so'), SOURCE);
  return directory;
}

describe.each(BACKENDS)('$name', (backend) => {
  test("calls libm, GSL and the user's own library, in another process", async () => {
    const sheet = `extern J(x) = "j0" from "libm"
      extern dawson(x) = "gsl_sf_dawson" from "libgsl"
      extern scaled(n: int, x) from "./mine"
      extern crashes(x) from "./mine"
      extern process() from "./mine"
      J(x)\ndawson(x)\nJ'(x)\nscaled(3, x)\nscaled(x/2, 1)\nif(x < 0, 7, crashes(x))\nintegral(t = 0..x, scaled(2, t))\ny = process()`;
    const curves = await curvesAt(sheet, [1, -2], { backend, directory: folderWithLibrary() });
    const exact = [
      [0.7651976865579666, 0.22389077914123567],
      [0.5380795069127684, -0.30134038892379195],
      [-0.4400505857449335, 0.5767248077568734],
      [3, -6],
      [NaN, -1],
      [1, 7],
      [1, 4],
    ];
    exact.forEach((row, k) =>
      row.forEach((value, i) => expectClose(curves[k][i], value, 1e-10, `line ${k}`)),
    );
    expect(curves[7][0]).not.toBe(process.pid);
  });
});

test('calls a library built from D', async () => {
  const directory = scratchFolder();
  writeFileSync(join(directory, 'cube.d'), 'extern (C) double cube(double x) { return x * x * x; }');
  execFileSync('ldc2', ['-betterC', '-shared', 'cube.d', '-of=cube.so'], { cwd: directory });
  expect(await curvesAt('extern cube(x) from "./cube"\ncube(x)', [3], { directory })).toEqual([[27]]);
});

test('foreign code runs on one thread unless it is marked threadsafe', async () => {
  const options = { directory: folderWithLibrary(), threads: 2 };
  const most = async (mark: string) => {
    const run = () =>
      curvesAt(`extern overlaps(x) from "./mine" ${mark}\noverlaps(x)`, new Array(1500).fill(0), options);
    return Math.max(...(await Promise.all([run(), run()])).flat(2));
  };
  expect(await most('')).toBe(0);
  expect(await most('threadsafe')).toBe(1);
});

test('a rebuilt library gives the new values', async () => {
  const directory = scratchFolder();
  for (const factor of [2, 3]) {
    buildLibrary(join(directory, 'own.so'), `double f(double x) { return ${factor} * x; }`);
    expect(await curvesAt('extern f(x) from "./own"\nf(x)', [1], { directory })).toEqual([[factor]]);
  }
});

test.each([
  ['crashes', /segmentation fault/],
  ['aborts', /abort/],
  ['exits', /exit\(0\)/],
  ['spins', /did not return within 1 seconds/],
  ['absent', /libmine.so has no symbol "absent"/],
])('%s becomes an error on its line, and the rest go on', async (name, cause) => {
  const cwd = folderWithLibrary();
  writeFileSync(join(cwd, 'a.ord'), `extern noisy(x) from "./mine"\nextern ${name}(x) from "./mine"`);
  const env = { ORDINATE_EXTERN_TIMEOUT: '1' };
  const evaluated = await ordinate(['eval', '--sheet', 'a.ord', `${name}(-1)`, 'noisy(5)'], { cwd, env });
  expect(evaluated.stdout.split('\n')).toEqual([expect.stringMatching(cause), '5', '']);
  expect([evaluated.exitCode, evaluated.stderr]).toEqual([1, expect.stringContaining('noise')]);
  const sampled = await ordinate(
    ['sample', '-e', 'y = f(x)', '-e', `extern f(x) = "${name}" from "./mine"`],
    { cwd, env },
  );
  expect([sampled.exitCode, sampled.stderr]).toEqual([
    1,
    expect.stringMatching(new RegExp(`:2:1: error: .*${cause.source}`)),
  ]);
});

test('a missing library is an error that says where it looked', async () => {
  const directory = scratchFolder();
  await expect(curvesAt('extern f(x) from "./none"\nf(x)', [1], { directory })).rejects.toThrow(directory);
});
