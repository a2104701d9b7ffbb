import { dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { checkWorksheet } from '../../core/language/check.js';
import { formatDiagnostic, SourceError } from '../../core/language/diagnostic.js';
import type { Diagnostic, Range } from '../../core/language/diagnostic.js';
import { tokenize } from '../../core/language/lexer.js';
import { versionRefusal } from '../../core/language/version.js';
import { RunError } from '../run-error.js';
import { Engine } from '../session/engine.js';
import type { SheetRun } from '../session/sheet-run.js';
import { readText } from './input.js';
import { interrupted } from './interrupt.js';
import { statementOption, withEngineOptions } from './options.js';
import type { EngineFlags } from './options.js';
import { savedLibraryPath } from './saved-settings.js';

export interface SheetText {
  readonly text: string;
  /** What messages call it. */
  readonly name: string;
  readonly directory: string;
}

const MOST_REPORTED = 50;
const LONG_TEXT = 20_000;

export async function readSheet(path: string): Promise<SheetText> {
  const piped = path === '-';
  return {
    text: await readText(path),
    name: piped ? '<stdin>' : path,
    directory: piped ? process.cwd() : dirname(resolve(path)),
  };
}

export const inlineSheet = (statements: readonly string[]): SheetText => ({
  text: statements.join('\n'),
  name: '<-e>',
  directory: process.cwd(),
});

/** A subcommand that takes SHEET and the engine's options. */
export function sheetCommand(name: string): Command {
  const command = new Command(name)
    .argument('[sheet]', 'a worksheet file, or - for standard input')
    .addOption(statementOption('a line of the worksheet, in place of a file (repeatable)'));
  return withEngineOptions(command);
}

/** A mistyped `--set` would otherwise change nothing, silently. */
export function checkSettings(names: Iterable<string>, texts: readonly string[], flag = '--set'): void {
  for (const name of names) {
    const used = texts.some((text) =>
      tokenize(text).some((token) => token.kind === 'name' && token.text.includes(name)),
    );
    if (!used) throw new RunError(`${flag} names "${name}", which the worksheet does not use.`);
  }
}

interface Handling {
  /** The parameter of `--animate`, and its first value. */
  readonly animated?: readonly [name: string, value: number];
  /** For work that writes nothing before its end: when a line fails as it runs, start again without it. */
  readonly persist?: boolean;
}

/**
 * Checks the sheet and works on it. Bad lines are reported and make the exit code 1, but the lines that
 * do not depend on them still give their results.
 */
export async function useSheet(
  { text, name, directory }: SheetText,
  { set, backend, threads }: EngineFlags,
  work: (run: SheetRun, engine: Engine) => Promise<void>,
  { persist = false, animated }: Handling = {},
): Promise<void> {
  const refusal = versionRefusal(text);
  if (refusal) throw new RunError(`${name}: ${refusal}`);
  const engine = new Engine({ backend, threads, libraryPath: savedLibraryPath() });
  const overrides = animated ? new Map(set).set(...animated) : set;
  const reported = new Set<string>();
  const report = (diagnostic: Diagnostic): void => {
    if (diagnostic.severity === 'error') process.exitCode ??= 1;
    const key = `${diagnostic.range.from} ${diagnostic.message}`;
    if (reported.has(key)) return;
    reported.add(key);
    if (reported.size <= MOST_REPORTED) console.error(formatDiagnostic(diagnostic, text, name));
  };
  const attempt = async (failed: readonly Range[]): Promise<void> => {
    const sheet = checkWorksheet(text, { overrides, failed });
    for (const setting of overrides?.keys() ?? []) {
      if (sheet.names.get(setting)?.kind !== 'value')
        throw new RunError(
          `${set?.has(setting) ? '--set' : '--animate'} names "${setting}", which is no parameter.`,
        );
    }
    [...sheet.diagnostics, ...sheet.warnings].forEach(report);
    await engine.backend.ready();
    if (failed.length > 0 && sheet.plots.length === 0) return;
    const ended = new AbortController();
    const signal = AbortSignal.any([interrupted, ended.signal]);
    try {
      await work(engine.start(sheet, { directory, signal, onWarning: report }), engine);
    } catch (error) {
      ended.abort();
      if (!(error instanceof SourceError)) throw error;
      report(error.diagnostic);
      const { range } = error;
      // Without its view, a worksheet would give other results, not fewer.
      const essential = sheet.figure.panels.some(({ viewLines }) =>
        viewLines.some(({ from }) => from === range.from),
      );
      if (persist && !essential && !failed.some(({ from }) => from === range.from))
        await attempt([...failed, range]);
    }
  };
  try {
    // Threads start while the text is checked. A short text is checked too soon for a second one to pay.
    engine.pool.warm(text.length > LONG_TEXT ? 2 : 1);
    await attempt([]);
    if (engine.backend.notice) console.error(`note: ${engine.backend.notice}`);
  } finally {
    if (reported.size > MOST_REPORTED) console.error(`… and ${reported.size - MOST_REPORTED} more.`);
    await engine.dispose();
  }
}

/** The action of a `sheetCommand`. */
export async function withSheet(
  command: Command,
  work: (run: SheetRun, engine: Engine) => Promise<void>,
  handling?: Handling,
): Promise<void> {
  const flags = command.opts<EngineFlags & { e?: string[] }>();
  const path = command.args.at(0);
  if ((path === undefined) === (flags.e === undefined)) {
    command.error('error: give either a worksheet (a file, or - for standard input) or -e STATEMENT', {
      exitCode: 2,
    });
  }
  const source = path === undefined ? inlineSheet(flags.e ?? []) : await readSheet(path);
  const coordinate = ['x', 'y'].find((name) => flags.set?.has(name));
  if (coordinate) throw new RunError(`--set cannot fix ${coordinate}, which is a coordinate.`);
  checkSettings(flags.set?.keys() ?? [], [source.text]);
  checkSettings(handling?.animated ? [handling.animated[0]] : [], [source.text], '--animate');
  const unlessAllBad = async (run: SheetRun, engine: Engine): Promise<void> => {
    const { diagnostics, plots } = run.sheet;
    if (plots.length > 0 || diagnostics.length === 0) await work(run, engine);
  };
  await useSheet(source, flags, unlessAllBad, handling);
}
