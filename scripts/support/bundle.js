import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readJson } from './dependencies.js';
import { licencesOf } from './licences.js';
import { root } from './run.js';

const NODE_ENTRIES = {
  cli: 'electron/cli/main.ts',
  worker: 'electron/session/worker.ts',
  foreign: 'electron/runtime/foreign-main.ts',
  host: 'electron/session/host-main.ts',
  api: 'electron/api/index.ts',
  libdl: 'electron/native/libdl/index.ts',
  app: 'electron/app/main.ts',
};

/** MathJax imports a default font, which is a megabyte that we never use. */
const TEX_FONT_ALONE = {
  name: 'tex-font-alone',
  setup(build) {
    build.onResolve({ filter: /^#default-font\// }, ({ path, kind }) =>
      build.resolve(path.replace('#default-font', '@mathjax/mathjax-tex-font/js'), {
        kind,
        resolveDir: root,
      }),
    );
  },
};

async function bundle(options) {
  const { build } = await import('esbuild');
  return build({
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    plugins: [TEX_FONT_ALONE],
    // What is not a development dependency has native code or data files, and is installed beside us.
    external: ['electron', 'original-fs', ...Object.keys(readJson('package.json').dependencies)],
    ...options,
  });
}

const ES_MODULES = {
  format: 'esm',
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  // Bundled CommonJS packages still call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};

/** Less to parse at start-up. Names and short lines keep stack traces readable; licences get a file. */
const COMPACT = { minifyWhitespace: true, minifySyntax: true, legalComments: 'none', lineLimit: 160 };

/** Everything but the page. */
export async function buildMain() {
  await rm(join(root, 'dist', 'chunks'), { recursive: true, force: true });
  const { metafile } = await bundle({
    ...ES_MODULES,
    ...COMPACT,
    entryPoints: NODE_ENTRIES,
    outdir: 'dist',
    metafile: true,
  });
  await writeFile(join(root, 'dist', 'licences.md'), licencesOf(Object.keys(metafile.inputs)));
  // A sandboxed preload cannot be an ES module.
  await bundle({ entryPoints: ['electron/app/preload.ts'], outfile: 'dist/preload.cjs', format: 'cjs' });
}

async function buildRenderer() {
  const [{ build }, { default: react }] = await Promise.all([import('vite'), import('@vitejs/plugin-react')]);
  await build({
    configFile: false,
    root: join(root, 'renderer'),
    base: './',
    logLevel: 'warn',
    plugins: [react()],
    build: {
      outDir: join(root, 'dist', 'renderer'),
      emptyOutDir: true,
      target: 'chrome130',
      // The content security policy allows no `data:` fonts.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      license: { fileName: 'licences.md' },
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
    },
  });
}

export async function buildApp() {
  await Promise.all([buildMain(), buildRenderer()]);
}

/** Makes a TypeScript module runnable without touching `dist`, which a running app may be reading. */
export async function bundleTool(name, entry) {
  const outdir = join(root, '.cache', name);
  await bundle({ ...ES_MODULES, entryPoints: { main: entry }, outdir, packages: 'external' });
  return join(outdir, 'main.js');
}

export const importTool = async (name, entry) => import(pathToFileURL(await bundleTool(name, entry)).href);
