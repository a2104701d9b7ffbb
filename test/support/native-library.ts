import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

/** Builds a shared library from C source (or C++, with `-xc++` among the flags) and returns its path. */
export function buildLibrary(path: string, source: string, flags: string[] = []): string {
  mkdirSync(dirname(path), { recursive: true });
  const language = flags.includes('-xc++') ? 'c++' : 'c';
  const rest = flags.filter((flag) => flag !== '-xc++');
  const args = ['-shared', '-fPIC', '-fno-builtin', '-o', path, '-x', language, '-', '-x', 'none', ...rest];
  execFileSync(language === 'c' ? 'gcc' : 'g++', args, { input: source });
  return path;
}
