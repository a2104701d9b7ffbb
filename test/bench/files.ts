import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { glyphRegion } from '../support/glyph-region.js';
import { agree, fastestOf, scratch, timeOrdinate, timeProcess } from './measure.js';
import { figure, record } from './report.js';

const seconds = ({ ms }: { ms: number }) => `${figure(ms / 1000)} s`;

export function exports() {
  const sample = (rows: number, file: string, ...more: string[]) =>
    timeOrdinate([
      'sample',
      '-e',
      'y = sin(x) exp(-x/10)',
      '--x',
      '0..10',
      '-n',
      String(rows),
      '-o',
      file,
      ...more,
    ]);
  const [small, large] = [sample(1e6, 'a.csv'), fastestOf(2, () => sample(1e7, 'a.csv', '--threads', '1'))];
  const script = "set samples 10000000; set format '%.17g'; set table 'b.csv'; plot [0:10] sin(x)*exp(-x/10)";
  const gnuplot = timeProcess(['gnuplot', '-e', script]);
  const lastRow = (file: string) =>
    execFileSync('tail', ['-n', '3', join(scratch, file)], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .at(-1)!
      .split(/[ ,]+/)
      .slice(0, 2)
      .map(Number);
  agree('gnuplot', lastRow('b.csv'), lastRow('a.csv'), 1e-14);
  record(
    "CSV of 10⁷ rows, one thread: speed against gnuplot's `set table`",
    gnuplot.ms / large.ms,
    '≥ 3',
    `${seconds(large)} against ${seconds(gnuplot)}`,
  );
  record(
    'CSV of 10⁷ rows against 10⁶: peak memory',
    sample(1e7, 'a.csv').megabytes / small.megabytes,
    '≤ 1.5',
  );

  const grid = (side: number) =>
    timeOrdinate([
      'sample',
      '-e',
      'z = sin(x y)',
      '--x',
      '0..1',
      '--y',
      '0..1',
      '-n',
      `${side}x${side}`,
      '-o',
      'a.npy',
    ]);
  const [million, hundred] = [grid(1e3), grid(1e4)];
  record(
    'npy of 10⁸ values against 10⁶: peak memory',
    hundred.megabytes / million.megabytes,
    '≤ 1.5',
    `${figure(hundred.megabytes)} MB, ${seconds(hundred)}`,
  );
  for (const file of ['a.csv', 'b.csv', 'a.npy']) rmSync(join(scratch, file));
}

/** The steps as plain scalar C, the least that a compiler could be asked to do. */
function asC(definitions: string) {
  const statements = definitions
    .trim()
    .split('\n')
    .map(
      (line) =>
        `double ${line
          .replace(/(\w+)\^2/g, '$1*$1')
          .replace(/\b(min|max|abs)\(/g, 'f$1(')
          .replace(/(\d) (?=[a-z])/g, '$1*')};`,
    );
  return `double fmin(double, double), fmax(double, double), fabs(double), sqrt(double);\ndouble f(double x, double y) {\n${statements.join('\n')}\nreturn d;\n}\n`;
}

export function region() {
  const { definitions } = glyphRegion(8000);
  writeFileSync(join(scratch, 'glyphs.ord'), `${definitions}\nd < 0`);
  writeFileSync(join(scratch, 'glyphs.c'), asC(definitions));
  const gcc = fastestOf(3, () =>
    timeProcess(['gcc', '-O0', '-shared', '-fPIC', 'glyphs.c', '-o', 'glyphs.so']),
  );
  const args = 'render glyphs.ord --x -1..1 --y -1..1 --size 1024x1024 --bare -o glyphs.png'.split(' ');
  const render = fastestOf(3, (round) =>
    timeOrdinate(args, { ORDINATE_HOME: join(scratch, `cold-${round}`) }),
  );
  record(
    'Region of 8,000 steps at 1024², cold: time against `gcc -O0` compiling it',
    render.ms / gcc.ms,
    '≤ 3',
    `${seconds(render)} against ${seconds(gcc)}`,
  );

  const [short, long] = [2000, 20_000].map((steps) => {
    writeFileSync(join(scratch, 'chain.ord'), `${glyphRegion(steps).definitions}\nz = d`);
    return timeOrdinate('sample chain.ord --x -1..1 --y -1..1 -n 64x64 -o chain.npy'.split(' '));
  });
  record(
    'Time for ten times the worksheet (20,000 lines), cold',
    long.ms / short.ms,
    '≤ 12',
    `${seconds(long)} against ${seconds(short)}`,
  );
}
