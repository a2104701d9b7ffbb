import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { numberedPaths } from '../../../electron/export/numbered-files.js';
import { renderPicture } from '../../../electron/picture/render-picture.js';
import { exportAnimation } from '../../../electron/session/animation.js';
import { ordinate } from '../../support/cli.js';
import { withRun } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { scratchFolder } from '../../support/scratch.js';
import { PLAIN } from './support.js';

const SHEET = 'a = 0\ny = a + b with width 4, color "red"\nview x 0..1, y -1..3';
const render = (cwd, ...args) =>
  ordinate(['render', '-', '--backend', 'portable', '--bare', '--size', '40x80', '--set', 'b=0', ...args], {
    cwd,
    input: SHEET,
  });

/** Of each frame, by Pillow: the middle of the red rows, and its delay. */
const FRAMES = `import json, sys, numpy
from PIL import Image, ImageSequence
frames = (frame for path in sys.argv[1:] for frame in ImageSequence.Iterator(Image.open(path)))
print(json.dumps([[numpy.where(numpy.array(f.convert('RGB'))[:, 20, 1] < 9)[0].mean() + 0.5, f.info.get('duration')] for f in frames]))`;

test('a GIF runs the parameter over its range, at its rate', async () => {
  const folder = scratchFolder();
  expect(
    (await render(folder, '--animate', 'a=0..2', '--frames', '3', '--fps', '30', '-o', 'f.gif')).stderr,
  ).toBe('');
  expect(python(FRAMES, join(folder, 'f.gif'))).toEqual([
    [60, 30],
    [40, 40],
    [20, 30],
  ]);
});

test('numbered files count from 1, and may run backwards', async () => {
  const folder = scratchFolder();
  await render(folder, '--animate', 'a=2..0', '--frames', '2', '-o', 'f-%03d.png');
  const names = readdirSync(folder);
  expect(names).toEqual(['f-001.png', 'f-002.png']);
  expect(python(FRAMES, ...names.map((name) => join(folder, name))).map(([row]) => row)).toEqual([20, 60]);
});

test.each([
  [['--animate', 'a=0..1', '--frames', '10001', '-o', 'f.gif'], 'the limit of 10,000'],
  [['--animate', 'a=0..1', '-o', 'f.png'], 'frame-%03d.png'],
  [['--animate', 'q=0..1', '-o', 'f.gif'], '--animate names "q"'],
  [['-o', 'f.gif'], 'give --animate'],
])('%j is refused', async (args, reason) => {
  const folder = scratchFolder();
  const { exitCode, stderr } = await render(folder, ...args);
  expect([exitCode > 0, stderr, readdirSync(folder)]).toEqual([true, expect.stringContaining(reason), []]);
});

test.each(['f-1.gif', 'f-%d.png'])('neither cancelling nor a failing frame touches %s', async (name) => {
  const folder = scratchFolder();
  const files = numberedPaths(join(folder, name), 5);
  const older = files?.[0] ?? join(folder, name);
  writeFileSync(older, 'older');
  const stop = new AbortController();
  const attempt = (text, signal, onProgress) => {
    const draw = (run) => renderPicture(run, { format: 'png', size: { width: 20, height: 20 }, bare: true });
    const animation = { parameter: 'a', from: 2, to: -2, frames: 5, rate: 25, render: draw, onProgress };
    return withRun(text, (run) => exportAnimation(run, animation, files ? { files } : { gif: older }), {
      ...PLAIN,
      signal,
    });
  };
  await expect(
    attempt('a = 1\ny = a', stop.signal, (share) => share > 0.5 && stop.abort()),
  ).rejects.toThrow();
  await expect(attempt('a = 1\n(0, 0) with size a', undefined, undefined)).rejects.toThrow(
    'In frame 4, where a = -1',
  );
  expect([readdirSync(folder).length, readFileSync(older, 'utf8')]).toEqual([1, 'older']);
});
