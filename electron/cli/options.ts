import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { BACKENDS } from '../../core/ipc/live.js';
import type { BackendChoice } from '../../core/ipc/live.js';
import { checkWorksheet } from '../../core/language/check.js';
import { SourceError } from '../../core/language/diagnostic.js';
import { tokenize } from '../../core/language/lexer.js';
import { isNode } from '../../core/language/value.js';
import { fold } from '../compile/scalar.js';

const MOST_THREADS = 256;

/** A finite number, or a plain formula for one such as `2pi`. */
export function parseConstant(text: string): number {
  try {
    const node = checkWorksheet('').expression(text);
    const [value] = isNode(node) && !node.open ? fold([node]) : [NaN];
    if (Number.isFinite(value)) return value;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  throw new InvalidArgumentError(`"${text}" is no finite number.`);
}

/** `a..b`, with a below b. */
export function parseRange(text: string): { min: number; max: number; log: boolean } {
  const [, low, high, log] = /^(.+?)\.\.(.+?)(\s+log)?$/.exec(text.trim()) ?? ([] as (string | undefined)[]);
  if (low === undefined || high === undefined)
    throw new InvalidArgumentError('Write a range as a..b, such as -8..8 or 0..2pi.');
  const [min, max] = [parseConstant(low), parseConstant(high)];
  if (!(min < max)) throw new InvalidArgumentError('The first number must be below the second.');
  if (max - min === Infinity) throw new InvalidArgumentError('The range is too wide for double precision.');
  if (log && min <= 0) throw new InvalidArgumentError('A log range must be above 0.');
  return { min, max, log: log !== undefined };
}

function parseCount(text: string): number {
  const count = /^\d+(e\d+)?$/i.test(text) ? Number(text) : 0;
  if (count < 1 || !Number.isSafeInteger(count))
    throw new InvalidArgumentError(`"${text}" is no whole number from 1.`);
  return count;
}

/** `N` or `NxM`. */
export function parseCounts(text: string): [number, number?] {
  const [first, ...rest] = text.split(/[x×]/i);
  if (rest.length > 1) throw new InvalidArgumentError('Write N or NxM.');
  return rest.length === 0 ? [parseCount(first)] : [parseCount(first), parseCount(rest[0])];
}

function parseThreads(text: string): number {
  const threads = parseCount(text);
  if (threads > MOST_THREADS) throw new InvalidArgumentError(`The most is ${MOST_THREADS}.`);
  return threads;
}

function parseSetting(text: string, earlier?: ReadonlyMap<string, number>): Map<string, number> {
  const at = text.indexOf('=');
  const tokens = tokenize(text.slice(0, Math.max(at, 0)));
  if (tokens.length !== 1 || tokens[0].kind !== 'name')
    throw new InvalidArgumentError('Write it as name=value.');
  return new Map(earlier).set(tokens[0].text, parseConstant(text.slice(at + 1)));
}

export interface EngineFlags {
  readonly set?: ReadonlyMap<string, number>;
  readonly backend: BackendChoice;
  readonly threads?: number;
}

/** The options that every subcommand takes. */
export function withEngineOptions(command: Command): Command {
  return command
    .option('--set <name=value>', 'give a parameter this value (repeatable)', parseSetting)
    .addOption(new Option('--backend <name>', 'what runs the formulas').choices(BACKENDS).default('auto'))
    .option('--threads <count>', 'how many threads compute (default: one a core)', parseThreads);
}

export const statementOption = (description: string): Option =>
  new Option('-e <statement>', description).argParser((line, earlier?: string[]) => [
    ...(earlier ?? []),
    line,
  ]);

export const outputOption = (): Option =>
  new Option('-o, --output <file>', 'write to this file instead of standard output');
