import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ordinate } from '../../support/cli.js';
import { DATA, folderWith } from './tables.js';

const line = () => folderWith('x,y', 5, (i) => [i, [1, 3, 4, 8, 9][i]]);
const fit = (text, ...flags) => ordinate(['fit', '-', ...flags], { input: DATA + text, cwd: line() });
const LINE = 'fit d.y ~ a d.x + b for a, b';

describe('ordinate data', () => {
  it('prints clean CSV, and warnings apart from it', async () => {
    const result = await ordinate(['data', '-'], {
      input: 'Run 5\r\nt;"a;b";note\r\n0;1,5;@x\r\n1;oops;\r\n2;3;\r\n',
    });
    expect(result).toMatchObject({ exitCode: 0, stdout: `t,"a;b",note\n0,1.5,'@x\n1,,\n2,3,\n` });
    expect(result.stderr).toContain('line 4 ("oops")');
  });

  it('names the flag that settles an ambiguous file', async () => {
    const input = 'a\tb\n1\t1,234\n';
    expect(await ordinate(['data', '-'], { input })).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringContaining('--decimal ","'),
    });
    expect((await ordinate(['data', '-', '--decimal', ','], { input })).stdout).toBe('a,b\n1,1.234\n');
  });

  it('refuses a file beyond the limit', async () => {
    const path = join(line(), 'd.csv');
    truncateSync(path, 501e6);
    expect(await ordinate(['data', path])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('limit of 500 MB'),
    });
  });

  it.each([['a.csv'], ['a.csv', '--decimal-comma'], ['a.tsv'], ['a.tsv', '--decimal-comma'], ['a.xlsx']])(
    'reads back the export %s %s',
    async (file, ...flags) => {
      const cwd = line();
      const sheet = [
        '-e',
        'y = 1/x with label "=1/x"',
        '-e',
        'sqrt(x)',
        '-e',
        '-x',
        '--x',
        '-1..1',
        '-n',
        '7',
      ];
      const [plain] = await Promise.all([
        ordinate(['sample', ...sheet]),
        ordinate(['sample', ...sheet, ...flags, '-o', file], { cwd }),
      ]);
      expect(plain.stdout).toMatch(/\n0,inf,0,/);
      expect(await ordinate(['data', file], { cwd })).toMatchObject({ stdout: plain.stdout, stderr: '' });
    },
  );
});

describe('ordinate fit', () => {
  it('prints JSON', async () => {
    const { stdout, exitCode } = await fit(LINE, '--format', 'json');
    const close = (value) => expect.closeTo(value, 12);
    expect(exitCode).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject([
      {
        line: 2,
        converged: true,
        rss: close(1.9),
        parameters: { a: { value: close(2.1), error: close(Math.sqrt(1.9 / 30)) } },
      },
    ]);
  });

  it('prints a summary, a table or the residuals', async () => {
    const [text, csv, residuals] = await Promise.all([
      fit(LINE),
      fit(LINE, '--format', 'csv'),
      fit(LINE, '--residuals'),
    ]);
    expect(text.stdout).toContain('a = 2.1 ± 0.2517\n');
    expect(csv.stdout).toMatch(/^fit,parameter,value,error,.*\n"fit .*",a,2\.(1|09999).*,5,true\n/);
    const [header, ...rows] = residuals.stdout.trim().split('\n');
    expect(header).toBe('x,observed,fitted,residual');
    [0.2, 0.1, -1, 0.9, -0.2].forEach((value, i) =>
      expect(Number(rows[i].split(',')[3])).toBeCloseTo(value, 12),
    );
  });

  it('exits with 1 if a fit fails, and still gives the others', async () => {
    const { stdout, stderr, exitCode } = await fit(
      `fit d.q ~ a for a\nfit d.y ~ a b for a, b\n${LINE}`,
      '--format',
      'json',
    );
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/:3:1: warning: .*a and b apart[^]*:2:5: error: d has no column "q"/);
    expect(
      JSON.parse(stdout).map(({ converged, parameters }) => [converged, parameters.a.error === null]),
    ).toEqual([
      [false, true],
      [true, false],
    ]);
  });
});
