import { existsSync } from 'node:fs';
import { build } from 'esbuild';

const entries = {
  cli: 'electron/cli/main.ts',
  worker: 'electron/engine/worker.ts',
  foreign: 'electron/engine/foreign-main.ts',
  host: 'electron/engine/host-main.ts',
  api: 'electron/api.ts',
  libdl: 'electron/native/libdl/index.ts',
  app: 'electron/app/main.ts',
};

await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: ['electron', 'koffi', '@napi-rs/canvas', 'pdfkit'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
