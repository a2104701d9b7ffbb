import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { notice, runQuietly, StepError } from './run.js';

// Debian's names. `a|b` means either, as releases differ.
export const WINDOW = [
  'libgtk-3-0t64|libgtk-3-0',
  'libnss3',
  'libasound2t64|libasound2',
  'libgbm1',
  'libxss1',
  'libxtst6',
  'libnotify4',
  'fonts-dejavu-core',
];
export const COMPILER = ['gcc', 'libc6-dev'];
export const VIRTUAL_DISPLAY = ['xvfb', 'xauth'];
const EVERY_BACK_END = [...COMPILER, 'g++', 'clang', 'ldc', 'gdc'];
export const TESTS = [
  ...EVERY_BACK_END,
  'libgsl27|libgsl28',
  'python3-numpy',
  'python3-scipy',
  'python3-openpyxl',
  'python3-mpmath',
  'python3-pil',
  'poppler-utils',
];
export const BENCHMARKS = [
  ...EVERY_BACK_END,
  'python3-numpy',
  'python3-scipy',
  'python3-numexpr',
  'python3-numba',
  'libmuparser-dev',
  'gnuplot-nox',
  'time',
];

const ask = (command, ...args) =>
  spawnSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 26, env: { ...process.env, LC_ALL: 'C' } });

/** Installed packages and the virtual ones that they provide. */
function installedNames() {
  const { stdout } = ask(
    'dpkg-query',
    '--show',
    '--showformat=${db:Status-Status} ${Package}, ${Provides}\n',
  );
  const lines = stdout?.split('\n').filter((line) => line.startsWith('installed '));
  return lines && new Set(lines.flatMap((line) => line.slice('installed '.length).split(/[ ,]+/)));
}

/** The alternative that this release has. */
function available(choices) {
  const isOffered = (name) => /Candidate: (?!\(none\))/.test(ask('apt-cache', 'policy', name).stdout ?? '');
  return (choices.length > 1 && choices.find(isOffered)) || choices.at(-1);
}

const installCommand = (missing) => ['install', '-y', '--no-install-recommends', ...missing.map(available)];

/**
 * Installs what is missing when running as root on Debian, and otherwise prints the command that would.
 * Unless the packages are `optional`, lacking one ends the script.
 */
export async function installSystemPackages(packages, { optional = false } = {}) {
  const installed = existsSync('/etc/debian_version') ? installedNames() : undefined;
  if (!installed) {
    const names = packages.map((name) => name.split('|').at(-1)).join(' ');
    if (!optional) notice(`This needs your system's equivalents of these Debian packages: ${names}`);
    return;
  }
  const wanted = [...new Set(packages)].map((name) => name.split('|'));
  const missing = wanted.filter((choices) => !choices.some((name) => installed.has(name)));
  if (missing.length === 0) return;

  if (process.getuid() === 0) {
    notice(`Installing system packages: ${missing.map(available).join(' ')}`);
    const apt = (args) =>
      runQuietly('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...args], {
        env: { DEBIAN_FRONTEND: 'noninteractive' },
      });
    // One unreachable source fails the update, though the others may have all that we need.
    await apt(['update']).catch((error) => notice(error.message));
    await apt(installCommand(missing)).catch((error) => {
      if (!optional) throw error;
      notice(error.message);
    });
    return;
  }
  const command = `sudo apt-get update && sudo apt-get ${installCommand(missing).join(' ')}`;
  const advice = `Some system packages are missing. Install them with:\n  ${command}`;
  if (!optional) throw new StepError(advice);
  notice(advice);
}
