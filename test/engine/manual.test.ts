import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { builtins } from '../../core/ir/operators/index.js';
import { packageRoot } from '../../electron/paths.js';
import { drawPicture } from '../../electron/plots/draw.js';
import { resolveView } from '../../electron/plots/view.js';
import { BIN } from '../support/cli.js';
import { withRun } from '../support/engine.js';
import { scratchFolder } from '../support/scratch.js';

const pages = [
  'README.md',
  ...readdirSync(join(packageRoot, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (page: string) => readFileSync(join(packageRoot, page), 'utf8');

const blocks = (language: string) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, text], k) => ({
      name: `${page}, ${k + 1}`,
      text,
    })),
  );

/** The file that the manual's worksheets read. */
function folderWithData() {
  const folder = scratchFolder();
  const rows = Array.from({ length: 40 }, (_, k) =>
    [k / 8, 3 * Math.exp(-k / 16) + 0.02 * Math.sin(k * k), 0.02].join(),
  );
  writeFileSync(join(folder, 'run.csv'), ['time,volts,sigma', ...rows].join('\n'));
  return folder;
}

test.each(blocks('ord'))('the worksheet draws: $name', async ({ text }) => {
  const size = { width: 320, height: 240 };
  const { layers } = await withRun(
    text,
    async (run) =>
      drawPicture(run, {
        ...(await resolveView(run, size)),
        ...size,
        pixelRatio: 1,
        detail: 1,
        vector: false,
      }),
    { directory: folderWithData() },
  );
  expect(layers.length).toBeGreaterThan(0);
  for (const { marks, solids = [] } of layers) expect(marks.length + solids.length).toBeGreaterThan(0);
});

test.each(blocks('console'))('the command prints what is shown: $name', async ({ text }) => {
  const [command, ...output] = text.trimEnd().split('\n');
  const script = `ordinate() { "$NODE" "$BIN" "$@"; }; ${command.slice('$ '.length)}`;
  const { stdout } = await execa('bash', ['-c', script], {
    cwd: folderWithData(),
    env: { NODE: process.execPath, BIN },
    reject: false,
  });
  expect(stdout).toBe(output.join('\n'));
});

test.each(blocks('js'))('the program prints what its comments say: $name', async ({ text }) => {
  const { stdout } = await execa(process.execPath, ['--input-type=module', '-e', text], { cwd: packageRoot });
  expect(stdout.split('\n')).toEqual(
    [...text.matchAll(/^console.log.*\/\/ (.*)$/gm)].map(([, printed]) => printed),
  );
});

test.each(pages)('links lead somewhere: %s', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(packageRoot, target))) return true;
      const anchors = () =>
        [...read(target).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        );
      return anchor !== undefined && !anchors().includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the manual names every built-in, and the README every page', () => {
  const words = (read('docs/language.md') + read('docs/functions.md')).split(/\W+/);
  expect([...builtins.keys()].filter((name) => !words.includes(name))).toEqual([]);
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
