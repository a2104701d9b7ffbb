import { Command } from 'commander';
import { formatValue } from '../../../core/format-number.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { locate, SourceError } from '../../../core/language/diagnostic.js';
import { outermost, readHeads } from '../../../core/language/heads.js';
import { tokenize } from '../../../core/language/lexer.js';
import type { ListValue } from '../../../core/language/lists/table.js';
import { splitStatements } from '../../../core/language/split.js';
import { isSymbol, isWord } from '../../../core/language/token.js';
import type { Scalar } from '../../../core/language/value.js';
import { writeOutput } from '../../export/output.js';
import { evaluateAll, listText } from '../../session/expressions.js';
import type { SheetRun } from '../../session/sheet-run.js';
import { readText } from '../input.js';
import { outputOption, statementOption, withEngineOptions } from '../options.js';
import type { EngineFlags } from '../options.js';
import { checkSettings, inlineSheet, readSheet, useSheet } from '../sheet.js';

/** Expressions in one kernel. */
const BATCH = 250;

const VALUED_OPTIONS = ['--sheet', '--set', '--backend', '--threads', '-o', '--output'];

/** Whether the argument after `-e` is a line of a worksheet. Before a mere value, `-e` is minus Euler's number. */
function isStatement(arg: string | undefined): boolean {
  if (arg === undefined || arg.startsWith('--')) return false;
  const tokens = tokenize(arg);
  if (tokens.length > 0 && tokens.every(({ kind }) => kind === 'comment')) return true;
  const marks = outermost(
    tokens,
    (token) => isSymbol(token, '=') || ['for', 'where', 'with'].some((word) => isWord(token, word)),
  );
  if (marks.length > 0 || readHeads(splitStatements(tokens)).some(({ kind }) => kind !== 'other'))
    return true;
  return checkWorksheet(arg).plots.length > 0;
}

/** Moves the expressions behind `--`, as one may start with a minus: `-3^2`, `-e`, `-sin(1)`. */
export function protectExpressions(args: readonly string[]): string[] {
  const options: string[] = [];
  const expressions: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at];
    if (arg === '--') return [...options, '--', ...expressions, ...args.slice(at + 1)];
    if (VALUED_OPTIONS.includes(arg) || (arg === '-e' && isStatement(args.at(at + 1)))) {
      if (at + 1 === args.length) return [arg];
      options.push(arg, args[++at]);
    } else (arg === '-h' || /^--[a-z][a-z-]+(=|$)/.test(arg) ? options : expressions).push(arg);
  }
  return [...options, '--', ...expressions];
}

function warn(source: string, warning: string): void {
  console.error(`warning: ${source.slice(0, 80)}: ${warning}`);
}

function lower(run: SheetRun, source: string): Scalar | ListValue | string {
  try {
    return run.sheet.value(source, (warning) => warn(source, warning));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return error.range.to <= source.length
      ? `column ${locate(source, error.range.from).column}: ${error.message}`
      : error.message;
  }
}

function refusal(message: string): string {
  process.exitCode ??= 1;
  return `error: ${message.replace(/\s+/g, ' ')}`;
}

async function listLine(run: SheetRun, list: ListValue, source: string): Promise<string> {
  const warnings = new Set<string>();
  try {
    return await listText(run.with({ onWarning: ({ message }) => warnings.add(message) }), list);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return refusal(error.message);
  } finally {
    for (const warning of warnings) warn(source, warning);
  }
}

async function evaluateBatch(run: SheetRun, sources: readonly string[]): Promise<string> {
  const lowered = sources.map((source) => lower(run, source));
  const results = (
    await evaluateAll(
      run,
      lowered.filter((value): value is Scalar => typeof value !== 'string' && !('form' in value)),
    )
  ).reverse();
  const lines = lowered.map(async (value, i) => {
    if (typeof value !== 'string' && 'form' in value) return listLine(run, value, sources[i]);
    const result = typeof value === 'string' ? undefined : results.pop();
    if (result && 're' in result) {
      for (const warning of new Set(result.warnings)) warn(sources[i], warning);
      return formatValue(result.re, result.im);
    }
    return refusal(result?.error.message ?? (value as string));
  });
  return `${(await Promise.all(lines)).join('\n')}\n`;
}

/** The next batches compile while the one before them is written. */
async function* evaluateInOrder(run: SheetRun, sources: readonly string[]): AsyncIterable<string> {
  const ahead: Promise<string>[] = [];
  for (let start = 0; start < sources.length; start += BATCH) {
    const batch = evaluateBatch(run, sources.slice(start, start + BATCH));
    batch.catch(() => undefined);
    if (ahead.push(batch) > run.threads) yield await ahead.splice(0, 1)[0];
  }
  for (const batch of ahead) yield await batch;
}

async function pipedExpressions(): Promise<string[]> {
  const text = await readText('-', 64 * 2 ** 20, 'The input is larger than the limit of 64 MiB.');
  return text.split(/\r\n?|\n/).filter((line) => !/^\s*(#|$)/.test(line));
}

export function evalCommand(): Command {
  const command = new Command('eval')
    .description('print the value of each expression')
    .argument('<expression...>', 'expressions, or - to read one a line from standard input')
    .option('--sheet <file>', 'a worksheet whose names the expressions may use')
    .addOption(statementOption('a definition, in place of a worksheet (repeatable)').conflicts('sheet'))
    .addOption(outputOption());
  return withEngineOptions(command).action(
    async (args: string[], flags: EngineFlags & { sheet?: string; e?: string[]; output?: string }) => {
      if ([...args, flags.sheet].filter((arg) => arg === '-').length > 1)
        command.error('error: standard input can be read only once', { exitCode: 2 });
      const piped = args.includes('-') ? await pipedExpressions() : [];
      const sources = args.flatMap((arg) => (arg === '-' ? piped : [arg]));
      const sheet = flags.sheet === undefined ? inlineSheet(flags.e ?? []) : await readSheet(flags.sheet);
      checkSettings(flags.set?.keys() ?? [], [sheet.text, ...sources]);
      await useSheet(sheet, flags, (run) =>
        writeOutput(flags.output, evaluateInOrder(run, sources), run.signal),
      );
    },
  );
}
