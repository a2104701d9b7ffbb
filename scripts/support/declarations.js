import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readJson } from './dependencies.js';
import { root, StepError } from './run.js';

const EXPORTED = ['electron/api/index.ts', 'electron/native/libdl/index.ts'].map((path) => join(root, path));

/** Declares the package's exports, and those modules alone that their declarations refer to. */
export async function buildDeclarations() {
  const { default: ts } = await import('typescript');
  const outDir = join(root, 'dist', 'types');
  const settings = {
    ...readJson('tsconfig.json').compilerOptions,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: root,
    outDir,
  };
  const program = ts.createProgram(EXPORTED, ts.convertCompilerOptionsFromJson(settings, root).options);
  rmSync(outDir, { recursive: true, force: true });

  // The set grows while it is walked.
  const sources = new Set(EXPORTED);
  for (const source of sources) {
    const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) sources.add(join(dirname(source), fileName.replace(/\.js$/, '.ts')));
      }
    });
    if (diagnostics.length > 0) {
      throw new StepError(`${source}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
    }
  }
}
