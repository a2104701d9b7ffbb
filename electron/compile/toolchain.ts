import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { instructionSets } from './processor.js';
import { OWN_GROUP, supervise } from './supervise.js';
import type { Target } from './target.js';

export type Family = 'gcc' | 'clang' | 'ldc2' | 'gdc' | 'dmd';

export interface Toolchain {
  readonly language: 'c' | 'd';
  readonly family: Family;
  /** The program, and any arguments that `CC` or `DC` gave it. */
  readonly command: readonly string[];
  /** Such as `gcc 12.2.0`. */
  readonly label: string;
  /** All that `--version` printed. */
  readonly banner: string;
}

const VARIABLE = { c: 'CC', d: 'DC' };
const USUAL = { c: ['gcc', 'clang', 'cc'], d: ['ldc2', 'gdc', 'dmd'] };
const VERSION_TIMEOUT_MS = 5000;
const LONGEST_BANNER = 8192;

function words(command: string): string[] {
  const [program, ...args] = statSync(command, { throwIfNoEntry: false })?.isFile()
    ? [command]
    : command.trim().split(/\s+/);
  // The compiler runs in a folder of its own.
  return [basename(program) === program ? program : resolve(program), ...args];
}

function familyOf(language: 'c' | 'd', banner: string, program: string): Family {
  if (language === 'c') return /clang/i.test(banner) ? 'clang' : 'gcc';
  const hint = `${banner.split('\n')[0]} ${basename(program)}`;
  return /ldc/i.test(hint) ? 'ldc2' : /dmd/i.test(hint) ? 'dmd' : 'gdc';
}

/** Every start asks this, so it does without execa, which is loaded only for a compile. */
function versionOf([program, ...args]: readonly string[], signal: AbortSignal): Promise<string | undefined> {
  const env = { ...process.env, LC_ALL: 'C' };
  const child = spawn(program, [...args, '--version'], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
    detached: OWN_GROUP,
  });
  const release = supervise(child, [AbortSignal.timeout(VERSION_TIMEOUT_MS), signal]);
  let banner = '';
  child.stdout
    .setEncoding('utf8')
    .on('data', (text: string) => (banner = (banner + text).slice(0, LONGEST_BANNER)));
  return new Promise<string | undefined>((done) => {
    child.on('error', () => done(undefined)).on('close', (code) => done(code === 0 ? banner : undefined));
  }).finally(release);
}

export async function identify(
  language: 'c' | 'd',
  command: readonly string[],
  signal: AbortSignal,
): Promise<Toolchain | undefined> {
  const banner = await versionOf(command, signal);
  if (banner === undefined) return undefined;
  const family = familyOf(language, banner, command[0]);
  const version = banner
    .split('\n')[0]
    .match(/\d+\.\d+\.\d+/g)
    ?.at(family === 'clang' ? 0 : -1);
  return { language, family, command, label: version ? `${family} ${version}` : family, banner };
}

/** The commands to try: the one that `CC` or `DC` names and no other, or else the usual ones. */
export function candidates(language: 'c' | 'd', chosen = process.env[VARIABLE[language]]): string[][] {
  return chosen?.trim() ? [words(chosen)] : USUAL[language].map((name) => [name]);
}

export async function findToolchain(
  language: 'c' | 'd',
  signal: AbortSignal,
  chosen?: string,
): Promise<Toolchain | undefined> {
  for (const command of candidates(language, chosen)) {
    const toolchain = await identify(language, command, signal);
    if (toolchain) return toolchain;
  }
  return undefined;
}

export function installHint(language: 'c' | 'd'): string {
  if (process.platform === 'darwin') return language === 'c' ? 'xcode-select --install' : 'brew install ldc';
  if (process.platform === 'win32')
    return language === 'c' ? 'winget install MartinStorsjo.LLVM-MinGW.UCRT' : 'get LDC from dlang.org';
  return `sudo apt install ${language === 'c' ? 'gcc' : 'ldc'}`;
}

export function missingCompiler(language: 'c' | 'd', chosen = process.env[VARIABLE[language]]): string {
  const name = language.toUpperCase();
  const cause = chosen?.trim()
    ? `The ${name} compiler that ${VARIABLE[language]} names, "${chosen}", does not run.`
    : `No ${name} compiler was found (${USUAL[language].join(', ')}).`;
  return `${cause} To install one: ${installHint(language)}`;
}

export interface Build {
  readonly source: string;
  readonly output: string;
  readonly target: Target;
  /** The optimisation level. */
  readonly effort: 0 | 1 | 2;
}

/**
 * Never `-ffast-math`: loading such a library turns denormals off for the thread. Contraction is off
 * so that every back end rounds alike.
 */
export function compilerArguments(family: Family, { source, output, target, effort }: Build): string[] {
  const linux = process.platform === 'linux';
  const sets = instructionSets(target.lanes);
  const libraries = [
    ...(Object.keys(target.vectorFunctions).length > 0 ? ['-l:libmvec.so.1'] : []),
    ...(linux ? ['-lm'] : []),
  ];
  const relocatable = process.platform === 'win32' ? [] : ['-fPIC'];
  const linker = libraries.map((library) => `-L${library}`);
  switch (family) {
    case 'dmd':
      return [
        '-betterC',
        ...relocatable,
        '-shared',
        '-release',
        '-boundscheck=off',
        ...(effort > 0 ? ['-O'] : []),
        `-of${output}`,
        source,
        ...linker,
      ];
    case 'ldc2':
      return [
        ...[
          '-betterC',
          '-shared',
          '-relocation-model=pic',
          '-release',
          '-boundscheck=off',
          '-fvisibility=hidden',
          '-preview=in',
          '-defaultlib=',
          `-O${effort}`,
        ],
        ...(sets.length > 0 ? [`-mattr=${sets.map((set) => `+${set}`).join(',')}`] : []),
        ...[`-of=${output}`, source, ...linker],
      ];
    default:
      return [
        ...(family === 'gdc'
          ? [
              '-fno-druntime',
              '-nophoboslib',
              '-frelease',
              '-fno-semantic-interposition',
              '-fno-weak-templates',
            ]
          : ['-fno-math-errno']),
        ...[
          '-shared',
          '-pipe',
          '-w',
          `-O${effort}`,
          '-fno-trapping-math',
          '-ffp-contract=off',
          '-fno-strict-aliasing',
        ],
        // gcc clears the upper halves of vector registers before a scalar call only with this on.
        ...(family !== 'clang' && effort === 1 ? ['-fexpensive-optimizations'] : []),
        ...relocatable,
        ...(linux ? ['-nostartfiles', '-s'] : []),
        ...sets.map((set) => `-m${set}`),
        ...['-o', output, source, ...libraries],
      ];
  }
}
