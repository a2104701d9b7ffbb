import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from '@playwright/test';
import type { Page } from '@playwright/test';
import { sandboxArguments } from '../../electron/launch/open-window.js';
import { findRuntime } from '../../electron/launch/runtime.js';
import { packageRoot } from '../../electron/paths.js';
import { Ordinate } from '../e2e/support/ordinate.js';
import { descendants } from '../support/processes.js';
import { glyphRegion } from '../support/glyph-region.js';
import { best, median, scratch } from './measure.js';
import { figure, record } from './report.js';

const SIZE = { width: 1280, height: 800 };

/**
 * Notes each key press, and the end of each painting that is `fresh` (the first after an answer of the
 * engine) or has `changed` (its lines start elsewhere, or it has a new raster).
 */
const PROBE = `{
  window.probe = { keys: [], fresh: [], changed: [], compiles: 0 };
  let arrived = false, drawn = 0, before = 0;
  addEventListener('keydown', (event) => probe.keys.push(event.timeStamp), true);
  ordinate.listen((event) => {
    if (event.kind !== 'frame') return;
    arrived = true;
    if (event.frame.status.compiling || event.frame.status.compileMs !== undefined) probe.compiles++;
  });
  const watch = ({ prototype }, name, note) => {
    const original = prototype[name];
    prototype[name] = function (...args) {
      note(...args);
      return original.apply(this, args);
    };
  };
  watch(CanvasRenderingContext2D, 'moveTo', (x, y) => (drawn += x + y));
  watch(OffscreenCanvasRenderingContext2D, 'putImageData', () => (drawn += Math.random()));
  watch(CanvasRenderingContext2D, 'clearRect', () => {
    const fresh = arrived;
    [arrived, before, drawn] = [false, drawn, 0];
    queueMicrotask(() => {
      if (fresh) probe.fresh.push(performance.now());
      if (drawn !== before) probe.changed.push(performance.now());
    });
  });
}`;

interface Probe {
  keys: number[];
  fresh: number[];
  changed: number[];
  compiles: number;
}

const takeProbe = (page: Page) =>
  page.evaluate<Probe>('[probe, (probe = { keys: [], fresh: [], changed: [], compiles: 0 })][0]');

async function launch(name: string) {
  const ordinate = await Ordinate.launch({ home: join(scratch, name), size: SIZE });
  await ordinate.drawn();
  await ordinate.page.evaluate(PROBE);
  return ordinate;
}

/** Each key adds a factor, so each makes a formula that has never been compiled. */
async function keystroke(ordinate: Ordinate) {
  const { page } = ordinate;
  const delays = [];
  await ordinate.setText('y = sin(3x)/2 + x');
  for (let round = 0; round < 25; round++) {
    await page.waitForTimeout(100 + 7 * round);
    await takeProbe(page);
    await page.keyboard.type('x');
    await page.waitForTimeout(300);
    await ordinate.drawn();
    const { keys, fresh, compiles } = await takeProbe(page);
    if (compiles === 0) throw new Error('The keystroke made no new formula.');
    delays.push(fresh[0] - keys[0]);
  }
  writeFileSync(
    join(scratch, 'bare.c'),
    '#include <math.h>\nvoid f(const double* x, double* y, long n) { for (long i = 0; i < n; i++) y[i] = sin(3 * x[i]) / 2 + x[i] * x[i]; }\n',
  );
  const compiler = await best(() =>
    execFileSync('gcc', '-O3 -march=native -shared -fPIC bare.c -o bare.so -lm'.split(' '), { cwd: scratch }),
  );
  record(
    'Keystroke to painted curve, new formula: time against a bare gcc run',
    median(delays) / compiler,
    '≤ 0.5',
    `${figure(median(delays))} ms against ${figure(compiler)} ms`,
  );
}

const ANIMATION_MS = 3000;

const emptyAnimation = (page: Page) =>
  page.evaluate<number>(`new Promise((done) => {
    let frames = 0, start;
    requestAnimationFrame(function next(now) {
      if (now - (start ??= now) >= ${ANIMATION_MS}) return done(frames);
      frames++;
      requestAnimationFrame(next);
    });
  })`);

/** Swings the pressed mouse about a point at 125 Hz, as a real one reports, whether or not the page keeps up. */
async function drag(page: Page, x: number, y: number, reach: number) {
  const session = await page.context().newCDPSession(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const start = performance.now();
  const moves: Promise<unknown>[] = [];
  const timer = setInterval(() => {
    const phase = ((performance.now() - start) / 250 + 1) % 4;
    const swing = reach * (Math.abs(phase - 2) - 1);
    moves.push(
      session.send('Input.dispatchMouseEvent', {
        type: 'mouseMoved',
        x: x + swing,
        y,
        button: 'left',
        buttons: 1,
      }),
    );
  }, 8);
  await page.waitForTimeout(1000);
  await takeProbe(page);
  await page.waitForTimeout(ANIMATION_MS);
  const probe = await takeProbe(page);
  clearInterval(timer);
  await Promise.all(moves);
  await page.mouse.up();
  return probe;
}

async function frameRates(ordinate: Ordinate, what: string, text: string, goal: `≥ ${number}`) {
  const { page, plot } = ordinate;
  await ordinate.setText(text);
  const empty = await emptyAnimation(page);
  for (const [gesture, target] of Object.entries({
    slider: page.getByRole('slider', { name: 'a', exact: true }),
    pan: plot,
  })) {
    const box = (await target.boundingBox())!;
    const { fresh, changed, compiles } = await drag(
      page,
      box.x + box.width / 2,
      box.y + box.height / 2,
      0.4 * box.width,
    );
    await ordinate.drawn();
    if (compiles > 0) throw new Error(`The ${gesture} compiled something.`);
    // A pan moves the old picture at once, so there only the engine's answers count.
    const pictures = (gesture === 'pan' ? fresh : changed).length;
    const rate = `${figure((1000 * pictures) / ANIMATION_MS)} a second`;
    record(
      `${what}, ${gesture}: new pictures against an empty animation's frames`,
      pictures / empty,
      goal,
      rate,
    );
  }
}

export async function family() {
  const ordinate = await launch('family');
  const text = 'a = 1 in 0.5..2\ny = sin(a x + n/8) + n/5 - 5 for n = 1..50\n';
  await frameRates(ordinate, 'A family of 50 curves', text, '≥ 0.5');
  await ordinate.kill('SIGTERM');
}

/** From the key to the next frame on screen: what a typist feels, whatever the plot is doing. */
async function typingInLargeWorksheet(ordinate: Ordinate) {
  const { page } = ordinate;
  const delayIn = async (text: string) => {
    await ordinate.setText(text);
    await page.evaluate(
      `window.echoes = []; onkeydown = (event) => requestAnimationFrame(() => setTimeout(() => echoes.push(performance.now() - event.timeStamp)))`,
    );
    await page.keyboard.type('.0001'.padEnd(30, '1'), { delay: 110 });
    await ordinate.drawn();
    return median(await page.evaluate<number[]>('echoes'));
  };
  const [small, large] = [
    await delayIn('x^2 + y^2 < 0'),
    await delayIn(`view x -1..1, y -1..1\n${glyphRegion(8000).definitions}\nd < 0`),
  ];
  record(
    'Key to screen while typing in the 8,000-step worksheet, in frames of 1/60 s',
    large / (1000 / 60),
    '≤ 2',
    `${figure(large)} ms; ${figure(small)} ms in one line`,
  );
}

/** Both apps are launched alike, and tell by the clock of the page when they were ready. */
export async function startUp() {
  const { executable } = await findRuntime(() => {});
  const empty = join(scratch, 'empty');
  mkdirSync(empty);
  writeFileSync(join(empty, 'package.json'), '{"name": "empty", "main": "main.js"}');
  writeFileSync(join(empty, 'index.html'), '<p>Empty</p>');
  writeFileSync(
    join(empty, 'main.js'),
    `const { app, BrowserWindow } = require('electron');
    app.setPath('userData', __dirname + '/data');
    app.whenReady().then(() => new BrowserWindow(${JSON.stringify(SIZE)}).loadFile('index.html'));`,
  );
  const timeToReady = async (folder: string, selector: string) => {
    const start = Date.now();
    const app = await _electron.launch({
      executablePath: executable,
      args: [...sandboxArguments(), folder],
      env: { ...process.env, ORDINATE_HOME: join(scratch, 'start') },
    });
    const page = await app.firstWindow();
    const ready = await page.waitForFunction(
      (wanted) => document.querySelector(wanted) && Date.now(),
      selector,
    );
    const ms = ((await ready.jsonValue()) as number) - start;
    await app.close();
    return ms;
  };
  const times: number[][] = [[], [], []];
  for (let round = 0; round < 11; round++) {
    times[0].push(await timeToReady(empty, 'p'));
    times[1].push(await timeToReady(packageRoot, '[role=textbox]'));
    times[2].push(await timeToReady(packageRoot, '.status-times'));
  }
  const [bare, editable, drawn] = times.map(median);
  record(
    'Window ready to type in: time against an empty Electron window',
    editable / bare,
    '≤ 1.5',
    `${editable} ms against ${bare} ms`,
  );
  record('The same, to the first picture', drawn / bare, '≤ 1.5', `${drawn} ms`);
}

export async function window() {
  const ordinate = await launch('window');
  await keystroke(ordinate);
  const slider = 'a = 2 in 1..5\n';
  await frameRates(
    ordinate,
    'Five curves',
    `${slider}y = a sin x\ny = cos(a x)\ny = x^2/a - 4\ny = exp(-x^2/a) a\ny = tan(x/a)`,
    '≥ 0.9',
  );
  await frameRates(ordinate, 'Heavy heatmap', `${slider}z = sum(k = 1..50, sin(k x + a y)/k)`, '≥ 0.5');
  await typingInLargeWorksheet(ordinate);
  await ordinate.kill('SIGTERM');
}

const EDITS = 5000;
const TYPED = 'sin(3x) + x^2/7 - sum(k = 1..9, cos(k x y)/k) + floor(x) exp(-y^2)';

function megabytesOf(pid: number) {
  try {
    return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0) / 1024;
  } catch {
    // A compiler that has just ended.
    return 0;
  }
}

/** Types formulas and deletes them again, with curves, regions and heatmaps in turn. */
export async function soak() {
  const ordinate = await launch('soak');
  const { page, pid } = ordinate;
  const megabytes = () => [pid, ...descendants(pid)].reduce((total, id) => total + megabytesOf(id), 0);
  const levels: number[] = [];
  for (let round = 0, edits = 0; edits < EDITS; round++) {
    const formula = `${'x '.repeat(round % 13)}${TYPED}`;
    await ordinate.setText(['y = ', 'z = ', 'y < '][round % 3]);
    await page.keyboard.type(formula, { delay: 15 });
    await ordinate.drawn();
    for (let count = 0; count < formula.length; count++)
      await page.keyboard.press('Backspace', { delay: 15 });
    await ordinate.setText('y = x');
    edits += 2 * formula.length;
    levels.push(megabytes());
  }
  await ordinate.kill('SIGTERM');
  const quarter = Math.floor(levels.length / 4);
  const [second, last] = [median(levels.slice(quarter, 2 * quarter)), median(levels.slice(-quarter))];
  console.error(levels.map(Math.round).join(' '));
  record(
    'Memory in the last quarter of 5,000 edits against the second',
    last / second,
    '≤ 1.1',
    `${figure(last)} MB in all processes`,
  );
}
