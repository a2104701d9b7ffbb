import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Debian's packages are installed for this one, whatever else is first on the PATH. */
const PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';

/** Runs a script, with `args` in `sys.argv[1:]`, and returns the JSON that it prints. */
export function python(script: string, ...args: string[]) {
  return JSON.parse(execFileSync(PYTHON, ['-c', script, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 }));
}
