// The fallback runtime's `default_app.asar`: starts the folder or script named on the command line.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { app } from 'electron';

async function start(target) {
  Object.defineProperty(process, 'defaultApp', { value: true, enumerable: true });
  let main = target;
  if (statSync(target).isDirectory()) {
    const manifest = JSON.parse(readFileSync(join(target, 'package.json'), 'utf8'));
    app.setName(manifest.productName ?? manifest.name ?? app.name);
    if (manifest.version) app.setVersion(manifest.version);
    main = join(target, manifest.main ?? 'index.js');
  }
  app.setAppPath(main === target ? dirname(target) : target);
  await import(pathToFileURL(main).href);
}

const args = process.argv.slice(1);
const target = args.find((arg) => !arg.startsWith('-'));
if (target === undefined) {
  const wantsVersion = args.includes('--version') || args.includes('-v');
  console.log(wantsVersion ? `v${process.versions.electron}` : 'Usage: electron [options] FOLDER|SCRIPT');
  app.exit(wantsVersion ? 0 : 2);
} else {
  await start(resolve(target)).catch((error) => {
    console.error(error);
    app.exit(1);
  });
}
