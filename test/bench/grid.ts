import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { evenlySpaced } from '../../core/scene/view.js';
import { dlopen, dlsym, RTLD_NOW } from '../../electron/native/libdl/index.js';
import { gridProgram } from '../../electron/plots/common/plane.js';
import { sharedArray } from '../../electron/runtime/bands.js';
import type { EngineOptions } from '../../electron/session/engine.js';
import { agree, best, geometricMean, onEngine, peerFile, runPython, scratch } from './measure.js';
import { figure, printTable, record } from './report.js';
import { compileMathjs, gaussRule, PROBES, SIDE, WORKLOADS } from './workloads.js';

type Timing = { ms: number; probes: number[] } | undefined;

const axis = evenlySpaced(-8, 8, SIDE);
const out = sharedArray(SIDE * SIDE);

async function timed(fill: () => unknown, least?: number) {
  out.fill(NaN);
  return { ms: await best(fill, 0.6, least), probes: PROBES.map((at) => out[at]) };
}

async function inTurn<T, R>(items: readonly T[], work: (item: T) => Promise<R> | R) {
  const results: R[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/** Through the pool, as the window and the exports ask for it. */
function ordinate(formula: string, options: EngineOptions, xs = axis, ys = axis) {
  return onEngine(`z = ${formula}`, { threads: 1, ...options }, (run) => {
    const program = gridProgram(run.sheet, [run.sheet.plots[0].value]);
    return timed(() => run.evaluate(program, { varying: xs, n: xs.length, rows: ys, m: ys.length }, out));
  });
}

const ours = (options: EngineOptions) => inTurn(WORKLOADS, ({ formula }) => ordinate(formula, options));

function buildPeer(name: string, compiler: string, args: string[]) {
  const path = join(scratch, `${name}.so`);
  execFileSync(compiler, ['-shared', '-fPIC', '-o', path, ...args]);
  return dlopen(path, RTLD_NOW);
}

const VECTOR_FLAGS =
  '-DVECTOR -O3 -march=native -mprefer-vector-width=512 -fno-math-errno -fno-trapping-math -ffp-contract=off -lmvec'.split(
    ' ',
  );

function handWritten(vector: boolean) {
  const library = buildPeer(`grid-${vector}`, 'gcc', [
    peerFile('grid.c'),
    ...(vector ? VECTOR_FLAGS : ['-O2']),
    '-lm',
  ]);
  return (
    name: string,
    xs = axis,
    extra: Float64Array = Float64Array.from(gaussRule(16).flatMap(({ t, w }) => [t, w])),
  ) => {
    const fill = dlsym(library, name).bind('void', ['void *', 'void *', 'void *']);
    return timed(() => fill(xs, out, extra));
  };
}

function muParser(threads: number) {
  const library = buildPeer(`muparser-${threads}`, 'g++', [
    '-O2',
    '-fopenmp',
    peerFile('muparser.cpp'),
    '-lmuparser',
  ]);
  const bulk = dlsym(library, 'bulk').bind('void', ['str', 'void *', 'void *', 'void *', 'int', 'int']);
  const xs = Float64Array.from(out, (_, at) => axis[at % SIDE]);
  const ys = Float64Array.from(out, (_, at) => axis[Math.floor(at / SIDE)]);
  return inTurn(WORKLOADS, ({ parsed }) =>
    parsed ? timed(() => bulk(parsed, xs, ys, out, out.length, threads), 1) : undefined,
  );
}

function v8(point: (x: number, y: number) => number) {
  // A loop of its own for each workload, so that V8 inlines the formula into it.
  const fill = new Function(
    'point',
    'axis',
    'out',
    `/* ${Math.random()} */ for (let j = 0; j < ${SIDE}; j++) for (let i = 0; i < ${SIDE}; i++) out[j * ${SIDE} + i] = point(axis[i], axis[j]);`,
  );
  return timed(() => fill(point, axis, out), 1);
}

/** On a sample of the points, scaled up: the whole grid would take minutes. */
async function mathjs(workload: (typeof WORKLOADS)[number]) {
  const code = compileMathjs(workload);
  const scope = new Map<string, number>();
  const probe = () =>
    PROBES.map((at) => code.evaluate(scope.set('x', axis[at % SIDE]).set('y', axis[Math.floor(at / SIDE)])));
  return { ms: ((await best(probe, 0.3)) * out.length) / PROBES.length, probes: probe() };
}

function compare(title: string, columns: Record<string, Timing[]>) {
  const [reference] = Object.values(columns);
  for (const [name, timings] of Object.entries(columns)) {
    timings.forEach(
      (timing, k) =>
        timing && agree(`${name} on ${WORKLOADS[k].name}`, timing.probes, reference[k]!.probes, 1e-9),
    );
  }
  printTable(title, [
    ['Workload', ...Object.keys(columns)],
    ...WORKLOADS.map(({ name }, k) => [name, ...Object.values(columns).map((timings) => timings[k]?.ms)]),
  ]);
}

const ratios = (above: Timing[], below: Timing[]) => above.map((timing, k) => timing!.ms / below[k]!.ms);
const listed = (values: number[]) => values.map(figure).join(', ');

function againstPeers(threads: string, own: Timing[], peers: Record<string, Timing[]>) {
  const leads = own.map(
    (timing, k) =>
      Math.min(...Object.values(peers).map((timings) => timings[k]?.ms ?? Infinity)) / timing!.ms,
  );
  record(
    `Speed against the fastest peer, ${threads}: geometric mean`,
    geometricMean(leads),
    '≥ 2.5',
    listed(leads),
  );
  record(`The same, on the worst workload`, Math.min(...leads), '≥ 1');
}

export async function native() {
  const [scalar, vector] = [handWritten(false), handWritten(true)];
  const columns = {
    'Ordinate (gcc)': await ours({}),
    clang: await ours({ compiler: 'clang' }),
    ldc2: await ours({ backend: 'd', compiler: 'ldc2' }),
    gdc: await ours({ backend: 'd', compiler: 'gdc' }),
    portable: await ours({ backend: 'portable' }),
    'Vector C': await inTurn(WORKLOADS, ({ name }) => vector(name)),
    'Scalar C': await inTurn(WORKLOADS, ({ name }) => scalar(name)),
  };
  compare('Back ends and hand-written C, one thread (ms)', columns);
  const own = columns['Ordinate (gcc)'];
  const overScalar = ratios(columns['Scalar C'], own).slice(0, 4);
  record(
    'Speed against scalar `-O2` C, first four workloads',
    geometricMean(overScalar),
    '≥ 4',
    listed(overScalar),
  );
  const overVector = ratios(own, columns['Vector C']);
  record(
    'Time against hand-written vector C: geometric mean',
    geometricMean(overVector),
    '≤ 1.15',
    listed(overVector),
  );
  record('The same, on the worst workload', Math.max(...overVector), '≤ 1.15');
  for (const name of ['ldc2', 'gdc'] as const) {
    const overC = ratios(columns[name], own);
    record(`Time of D (${name}) against C, worst workload`, Math.max(...overC), '≤ 1.5', listed(overC));
  }

  const [xs, ys] = [evenlySpaced(-2.2, 0.8, SIDE), evenlySpaced(-1.5, 1.5, SIDE)];
  const fractal = await ordinate('escape(u = 0, 500, u^2 + x + i y, abs(u) > 2)', {}, xs, ys);
  const plain = await scalar('mandelbrot', xs, ys);
  agree('Mandelbrot', fractal.probes, plain.probes, 0);
  record(
    'Mandelbrot, 500 steps: speed against scalar C',
    plain.ms / fractal.ms,
    '≥ 3',
    `${figure(fractal.ms)} ms`,
  );

  const [{ formula }] = WORKLOADS.slice(1);
  const tenth = await ordinate(formula, {}, axis, axis.subarray(0, 102));
  record(
    'Time for ten times the points',
    (await ordinate(formula, {}, axis, axis.subarray(0, 1020))).ms / tenth.ms,
    '≤ 12',
  );
}

export async function peers() {
  const python = (threads: number): Record<string, Timing[]> =>
    runPython('grid.py', threads, JSON.stringify(PROBES));
  const [one, two] = [await ours({ threads: 1 }), await ours({ threads: 2 })];
  const alone = {
    ...python(1),
    muParser: await muParser(1),
    V8: await inTurn(WORKLOADS, ({ js }) => v8(js)),
    mathjs: await inTurn(WORKLOADS, mathjs),
  };
  compare('Peers, one thread (ms)', { Ordinate: one, ...alone });
  const together = { ...python(2), muParser: await muParser(2) };
  compare('Peers, two threads (ms)', { Ordinate: two, ...together });
  againstPeers('one thread', one, alone);
  againstPeers('two threads', two, { ...alone, ...together });
  const gains = ratios(one, two).filter((_, k) => one[k].ms > 10);
  record(
    'Speed of two threads against one, workloads over 10 ms: worst',
    Math.min(...gains),
    '≥ 1.8',
    listed(gains),
  );
}
