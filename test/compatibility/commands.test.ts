import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { python } from '../support/python.js';
import { scratchFolder } from '../support/scratch.js';
import { frozen, manifest, near, ordinate, output, parseCsv } from './product.js';

const PORTABLE = ['--backend', 'portable'];
const lines = (...statements: string[]) => statements.flatMap((statement) => ['-e', statement]);

/** The flags that every command takes. */
const common = (path: string) => ['--set', 'a=3', '--threads', '1', ...PORTABLE, '-o', path];

test('--version and --help', async () => {
  for (const flag of ['-V', '--version']) expect(await output([flag])).toBe(`${manifest.version}\n`);
  const help = await output(['--help']);
  expect(help).toMatch(/^Usage: ordinate .*\[file\]/);
  for (const command of ['eval', 'sample', 'render', 'points', 'data', 'fit', 'code', 'doctor'])
    expect(help).toMatch(new RegExp(`^ +${command} `, 'm'));
  for (const args of [
    ['help', 'fit'],
    ['fit', '-h'],
  ])
    expect(await output(args)).toMatch(/^Usage: ordinate fit/);
});

describe.concurrent('exit codes', () => {
  test.each([
    [2, ['eval']],
    [2, ['eval', '--backend', 'abacus', '1']],
    [2, ['sample', '-e', 'x', '--no-such-flag']],
    [2, ['sample', '-e', 'x', '-n', 'many']],
    [1, ['sample', 'absent.ord']],
    [1, ['data', 'absent.csv']],
  ])('%i for %j, with a message and no results', async (exitCode, args) => {
    expect(await ordinate(args)).toMatchObject({ exitCode, stdout: '', stderr: expect.stringMatching(/\w/) });
  });

  test('1 for a bad line, with the results of the others', async () => {
    const result = await ordinate([
      'sample',
      ...lines('y = 1 +', 'y = x'),
      '--x',
      '0..1',
      '-n',
      '2',
      ...PORTABLE,
    ]);
    expect(result).toMatchObject({ exitCode: 1, stdout: 'x,y = x\n0,0\n1,1\n' });
  });

  test('130 after Ctrl-C', async () => {
    const child = ordinate(['sample', '-e', 'x', '-n', '1000000000', ...PORTABLE], { buffer: false });
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect((await child).exitCode).toBe(130);
  });
});

describe('eval', () => {
  test('prints a value a line, and an error in its place', async () => {
    const expressions = ['-3^2', '0.1+0.2', '10^21', '0/0', '1/0', '-1/0', '(1 + i)^3', '2 3', '1 < 2'];
    const { stdout, exitCode } = await ordinate(['eval', ...expressions]);
    expect(stdout.replace(/(error: column 1): .*/, '$1')).toBe(
      '-9\n0.30000000000000004\n1e+21\nnan\ninf\n-inf\n-2+2i\nerror: column 1\n1\n',
    );
    expect(exitCode).toBe(1);
  });

  test('takes names from --sheet and --set, and expressions from standard input', async () => {
    const path = join(scratchFolder(), 'out.txt');
    const args = [
      'eval',
      '--sheet',
      frozen('examples', '01-welcome.ord'),
      '--set',
      'x=2',
      ...common(path),
      '-',
    ];
    expect(await output(args, { input: 'g(0) + k\n\n# note\na x\n' })).toBe('');
    expect(readFileSync(path, 'utf8')).toBe('9\n6\n');
  });

  test.concurrent.each(['auto', 'c', 'd'])('takes -e, on the back end %s', async (backend) => {
    expect(await output(['eval', '--backend', backend, '-e', 'f(u) = sum(k = 1..u, k)', 'f(100)'])).toBe(
      '5050\n',
    );
  });
});

test('sample reads standard input, and ranges that are formulas', async () => {
  const path = join(scratchFolder(), 'out.tsv');
  await output(['sample', '-', '--x', '-pi..2^2', '-n', '2', ...common(path)], { input: 'a = 1\ny = a x' });
  expect(readFileSync(path, 'utf8')).toBe(`x\ty = a x\n${-Math.PI}\t${-3 * Math.PI}\n4\t12\n`);
});

describe('render', () => {
  test('--bare fills the picture with the ranges', async () => {
    const { createCanvas, loadImage } = await import('@napi-rs/canvas');
    const path = join(scratchFolder(), 'out.png');
    const flags = '--bare --x 0..4 --y 0..4 --size 100x80 --scale 2'.split(' ');
    await output(['render', '-e', 'x > a and y > 2', ...flags, ...common(path)]);
    const image = await loadImage(readFileSync(path));
    expect([image.width, image.height]).toEqual([200, 160]);
    const context = createCanvas(200, 160).getContext('2d');
    context.drawImage(image, 0, 0);
    const isWhite = (x, y) => context.getImageData(x, y, 1, 1).data.every((value) => value === 255);
    expect([isWhite(160, 70), isWhite(140, 70), isWhite(160, 90)]).toEqual([false, true, true]);
  });

  test('svg is 800 by 600, with its captions as text', async () => {
    const captions = '--title Heading --xlabel Across --ylabel Upward'.split(' ');
    const svg = await output(['render', '-e', 'x', '--format', 'svg', ...captions, ...PORTABLE]);
    expect(svg).toMatch(/<svg [^>]*width="800" height="600"/);
    for (const caption of ['Heading', 'Across', 'Upward']) expect(svg).toContain(`>${caption}<`);
  });

  test('pdf is sized in points', async () => {
    const pdf = await output(['render', '-e', 'x', '--format', 'pdf', '--size', '300x200', ...PORTABLE]);
    expect(pdf).toMatch(/^%PDF-[^]*\/MediaBox \[0 0 300 200\]/);
  });
});

test('points names curves by their positions among the statements', async () => {
  const path = join(scratchFolder(), 'out.json');
  const sheet = lines(
    'a = 1',
    'y = 1 - x^2',
    '# note',
    'b = 2',
    'y = -a with label "level"',
    'y = (x + 1)^2 + 5',
  );
  await output(['points', ...sheet, '--x', '-1.5..3', '--y', '-9..9', ...common(path)]);
  const parabola = { plots: [1], curves: ['y = 1 - x^2'] };
  const found = JSON.parse(readFileSync(path, 'utf8'));
  expect(found.map(({ x }) => x)).toEqual(near([-1, -1, 0, 1, 2]));
  expect(found.toSorted((p, q) => p.kind.localeCompare(q.kind))).toMatchObject([
    { kind: 'intersection', x: near(2), y: near(-3), plots: [1, 3], curves: ['y = 1 - x^2', 'level'] },
    { kind: 'maximum', x: near(0), y: near(1), ...parabola },
    { kind: 'minimum', x: near(-1), y: near(5), plots: [4] },
    { kind: 'root', x: near(-1), y: 0, ...parabola },
    { kind: 'root', x: near(1), y: 0, ...parabola },
  ]);
});

describe('data', () => {
  test('prints clean CSV, and notes apart', async () => {
    const input = 'when;U (V);note\n2024-03-01;1,5;a, b\n2024-03-02;NA;c\n';
    expect(await ordinate(['data', '-', '--verbose'], { input })).toMatchObject({
      exitCode: 0,
      stdout: 'when,U (V),note\n2024-03-01,1.5,"a, b"\n2024-03-02,,c\n',
      stderr: expect.stringContaining('2 rows, 3 columns'),
    });
  });

  test('obeys --delimiter, --decimal, --encoding and --header', async () => {
    const path = join(scratchFolder(), 'out.csv');
    const input = Buffer.from('p:q\n7:8\n\xe1:\xe2\n1.234:2\n', 'latin1');
    const flags = '--delimiter : --decimal , --encoding windows-1253 --header 3'.split(' ');
    await output(['data', '-', ...flags, ...common(path)], { input });
    expect(readFileSync(path, 'utf8')).toBe('α,β\n1234,2\n');
  });

  test('obeys --sheet', async () => {
    const path = join(scratchFolder(), 'book.xlsx');
    const script = `import sys, openpyxl
book = openpyxl.Workbook()
for k, sheet in enumerate([book.active, book.create_sheet('Run 2')]):
  for row in [['x', 'y'], [1, k], [2, 0.5]]: sheet.append(row)
book.save(sys.argv[1]); print(0)`;
    python(script, path);
    expect(await output(['data', path, '--sheet', 'Run 2'])).toBe('x,y\n1,1\n2,0.5\n');
  });
});

describe('fit', () => {
  // The line through (0, 1), (1, 2), (2, 5), (3, 8): Sxx = 5, Sxy = 12, Syy = 30, so RSS = 1.2 and s² = 0.6.
  const LINE = 'fit d.a ~ m d.t + c for m, c with label "line"';
  const m = { value: near(2.4), error: near(Math.sqrt(0.6 / 5)) };
  const c = { value: near(0.4), error: near(Math.sqrt(0.6 * (1 / 4 + 1.5 ** 2 / 5))) };
  const args = (statement, ...flags) => [
    'fit',
    ...lines('data d = "table.csv"', statement),
    ...PORTABLE,
    ...flags,
  ];
  const fit = (...flags) => output(args(LINE, ...flags), { cwd: frozen() });

  test('as text', async () => {
    expect(await fit()).toMatch(
      /^line\n +m = 2\.4 ± 0\.3464\n +c = 0\.4 ± 0\.6481\n +RSS = 1\.2, R² = 0\.96\n/,
    );
  });

  test('as JSON, chosen by the ending', async () => {
    const path = join(scratchFolder(), 'out.json');
    await fit(...common(path));
    const quality = { rss: near(1.2), rSquared: near(0.96), observations: 4, iterations: expect.any(Number) };
    expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject([
      { fit: 'line', line: 2, converged: true, parameters: { m, c }, ...quality },
    ]);
  });

  test('as CSV', async () => {
    const [header, ...rows] = (await fit('--format', 'csv')).trimEnd().split('\n');
    expect(header).toBe('fit,parameter,value,error,rss,rSquared,observations,converged');
    expect(rows.map((row) => row.split(',').map((cell) => (/\d/.test(cell) ? Number(cell) : cell)))).toEqual([
      ['line', 'm', m.value, m.error, near(1.2), near(0.96), 4, 'true'],
      ['line', 'c', c.value, c.error, near(1.2), near(0.96), 4, 'true'],
    ]);
  });

  test('--residuals', async () => {
    const headers = ['t', 'observed', 'fitted', 'residual'];
    const rows = near([1, 2, 5, 8].map((a, t) => [t, a, 2.4 * t + 0.4, a - 2.4 * t - 0.4]));
    expect(parseCsv(await fit('--residuals'))).toEqual({ headers, rows });
    expect(JSON.parse(await fit('--residuals', '--format', 'json'))).toMatchObject({
      columns: headers,
      data: rows,
    });
  });

  test('gives 1 and a reason if the data cannot tell parameters apart', async () => {
    const result = await ordinate(args('fit d.a ~ m c d.t for m, c', '--format', 'json'), { cwd: frozen() });
    expect(result.exitCode).toBe(1);
    expect(JSON.parse(result.stdout)).toMatchObject([
      { converged: false, problem: expect.any(String), parameters: { m: { error: null } } },
    ]);
  });
});

test('code prints source in the language of the back end', async () => {
  const path = join(scratchFolder(), 'kernel.d');
  const source = await output(['code', '-e', 'y = sin x', '--backend', 'c']);
  expect(source).toMatch(/\bdouble\b/);
  expect(source).not.toMatch(/extern ?\(C\)/);
  await output(['code', '-e', 'y = a sin x', ...common(path), '--backend', 'd']);
  expect(readFileSync(path, 'utf8')).toMatch(/extern ?\(C\)/);
});

test('doctor keeps its headings, and heeds the environment', async () => {
  const home = scratchFolder();
  const path = join(home, 'out.txt');
  await output(['doctor', ...common(path)], {
    env: { ORDINATE_HOME: home, ORDINATE_LANES: '1', CC: 'no-such-cc', DC: 'no-such-dc' },
  });
  const report = readFileSync(path, 'utf8');
  for (const line of [
    'System +linux',
    'Vector width +1 ',
    'C compilers .*no-such-cc',
    'D compilers .*no-such-dc',
    'Back end +portable$',
  ])
    expect(report).toMatch(new RegExp(`^${line}`, 'm'));
  for (const heading of ['Cache', 'Settings'])
    expect(report).toMatch(new RegExp(`^${heading} +${home}`, 'm'));
});
