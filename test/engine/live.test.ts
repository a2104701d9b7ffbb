import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { DrawRequest, Frame, LiveEvent } from '../../core/ipc/live.js';
import { LiveSession } from '../../electron/session/live.js';
import type { LiveSettings } from '../../electron/session/live.js';
import { buildLibrary } from '../support/native-library.js';
import { scratchFolder } from '../support/scratch.js';

const PATIENCE = { timeout: 60_000, interval: 5 };

function start(settings: Partial<LiveSettings> = {}) {
  const directory = scratchFolder();
  vi.stubEnv('ORDINATE_HOME', directory);
  const events: LiveEvent[] = [];
  const session = new LiveSession((event) => events.push(event));
  const configure = (more: Partial<LiveSettings>) =>
    session.configure({ backend: 'auto', libraryPath: [], directory, trusted: [], ...settings, ...more });
  configure({});
  onTestFinished(async () => {
    await session.dispose();
    vi.unstubAllEnvs();
  });
  let id = 0;
  const frames = () =>
    events.flatMap((event) => (event.kind === 'frame' && event.id === id ? [event.frame] : []));
  const until = (test: (frame: Frame) => unknown) => vi.waitUntil(() => frames().find(test), PATIENCE);
  const send = (text: string, more: Partial<DrawRequest> = {}) =>
    session.draw({
      id: ++id,
      text,
      width: 200,
      height: 100,
      pixelRatio: 1,
      moving: false,
      ...more,
    });
  const draw = (text: string, more?: Partial<DrawRequest>) => {
    send(text, more);
    return until((frame) => frame.final);
  };
  return { directory, events, configure, frames, until, send, draw };
}

/** The height of the first point of the first line. */
const level = ({ picture }: Frame) =>
  picture.layers[0]?.marks.flatMap((mark) => (mark.kind === 'path' ? [mark.points[1]] : []))[0];

test('native code takes over from the portable draft, and a changed digit compiles nothing', async () => {
  const { draw, frames } = start();
  await draw('y = 1');
  const first = await draw('a = 2\ny = a + 1 + 0x');
  expect(first.status).toMatchObject({ backend: 'c', compiling: false, compileMs: expect.any(Number) });
  for (const draft of frames().filter((frame) => !frame.final))
    expect(draft.status.compiling).toBe(draft.status.backend === 'portable');
  const second = await draw('a = -4\ny = a + 7 + 0x', { moving: true });
  expect([level(first), level(second)]).toEqual([3, 3]);
  expect(frames().map(({ status }) => [status.backend, status.compileMs])).toEqual(
    frames().map(() => ['c', undefined]),
  );
});

test('the newest edit wins, even over an endless one', async () => {
  const { send, draw, until, events } = start();
  for (let round = 0; round < 6; round++) {
    send(`y = ${round}\ny = sum(k = 1..1e15, sin(k x))\nsum(k = 1..1e15, k)`);
    expect(level(await until((frame) => frame.picture.layers.length > 0))).toBe(round);
  }
  expect(level(await draw('y = 0.5'))).toBe(0.5);
  const ids = events.map(({ id }) => id);
  expect(ids).toEqual(ids.toSorted((a, b) => a - b));
});

test('a stream of moving requests keeps giving frames, and ends in full detail', async () => {
  const { send, draw, until, events } = start();
  const text = (a: number) => `a = ${a}\nz = sum(k = 1..300, sin(k x + a y)/k)`;
  await draw(text(0));
  events.length = 0;
  let step = 0;
  await vi.waitUntil(() => {
    send(text(++step), { moving: true });
    return events.filter(({ kind }) => kind === 'frame').length >= 5;
  }, PATIENCE);
  expect((await until((frame) => frame.final)).picture.layers[0].marks[0]).toMatchObject({
    kind: 'raster',
    columns: 200,
    rows: 100,
  });
});

test('values, sliders, warnings and a bad view are reported on their lines', async () => {
  const { draw, events } = start({ backend: 'portable' });
  const text =
    'a = 2 in 0..2pi step 0.5\na^2\n(1 + i)^2\nsum(k = 1..4, k)\nintegral(t = 0..1, 1/t)\nview x 1..0';
  const frame = await draw(text);
  expect(frame.values.map(({ text }) => text)).toEqual(['4', '0+2i', '10', 'nan']);
  expect(frame.diagnostics).toMatchObject([
    { severity: 'warning', range: { from: text.indexOf('integral') } },
  ]);
  expect(events[0]).toMatchObject({
    outline: {
      sliders: [{ name: 'a', value: 2, low: 0, high: 2 * Math.PI, step: 0.5 }],
      diagnostics: [{ range: { from: text.indexOf('view') } }],
    },
  });
});

test('a library is not touched until it is trusted, and a rebuild redraws', async () => {
  const { directory, draw, configure, until } = start();
  const [path, marker] = [join(directory, 'own.so'), join(directory, 'loaded')];
  const build = (value: number) =>
    buildLibrary(
      path,
      `#include <stdio.h>\n__attribute__((constructor)) static void mark() { fclose(fopen("${marker}", "w")); }\ndouble f(double x) { return ${value}; }`,
    );
  build(1);
  const text = 'extern f(x) from "./own"\ny = f(x)';
  expect(await draw(text)).toMatchObject({ untrusted: [{ identity: path }], picture: { layers: [] } });
  expect(() => rmSync(marker)).toThrow(/ENOENT/);
  configure({ trusted: [path] });
  expect(level(await draw(text))).toBe(1);
  build(2);
  await until((frame) => frame.final && level(frame) === 2);
  configure({ trusted: [] });
  expect((await draw(text)).picture.layers).toEqual([]);
});

test('a changed data file redraws, and an emptied cache is no harm', async () => {
  const { directory, draw, until } = start();
  writeFileSync(join(directory, 'd.csv'), 'a,b\n1,2\n');
  expect((await draw('data d = "d.csv"')).data).toMatchObject([{ rows: 1 }]);
  writeFileSync(join(directory, 'd.csv'), 'a,b\n1,2\n3,4\n');
  await until((frame) => frame.data[0]?.rows === 2);
  await draw('y = 1 + 0x');
  rmSync(join(directory, 'cache'), { recursive: true });
  const frame = await draw('y = 2 + 0x\ny = 3 + 0x\ny = 4 + 0x\ny = x x');
  expect([level(frame), frame.diagnostics, frame.status.backend]).toEqual([2, [], 'c']);
});

test('a back end that cannot run is a failure, never a substitute', async () => {
  vi.stubEnv('DC', 'no-such-compiler');
  const { send, events } = start({ backend: 'd' });
  send('y = x');
  expect(await vi.waitUntil(() => events.find(({ kind }) => kind !== 'outline'), PATIENCE)).toMatchObject({
    kind: 'failure',
    message: expect.stringMatching(/install/),
  });
});
