import { Command, InvalidArgumentError, Option } from 'commander';
import { DATE_WAYS } from '../../../core/language/data-options.js';
import type { DataOptions } from '../../../core/language/worksheet.js';
import { RunError } from '../../run-error.js';
import { interrupted } from '../interrupt.js';
import { outputOption, withEngineOptions } from '../options.js';

interface Flags extends DataOptions {
  readonly output?: string;
  readonly verbose?: boolean;
  readonly iso?: boolean;
}

function parseLine(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a line number, or 0 for no header.');
  return Number(text);
}

function parseBlock(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give the number of a block, from 1.');
  return Number(text);
}

function parseMissing(text: string, earlier: readonly number[] = []): number[] {
  if (text.trim() === '' || Number.isNaN(Number(text)))
    throw new InvalidArgumentError('Give a number, such as -99.99.');
  return [...earlier, Number(text)];
}

async function printTable(path: string, { output, verbose, iso, ...options }: Flags): Promise<void> {
  const [
    { cleanCsv },
    { ImportLog, plural },
    { parseTable },
    { readDataFile, readDataStream },
    { writeOutput },
  ] = await Promise.all([
    import('../../data/clean-rows.js'),
    import('../../data/import-log.js'),
    import('../../data/parse-table.js'),
    import('../../data/read-file.js'),
    import('../../export/output.js'),
  ]);
  const name = path === '-' ? '<stdin>' : path;
  const table = await (
    path === '-' ? readDataStream(process.stdin, interrupted) : readDataFile(path, interrupted)
  )
    .then((bytes) => parseTable(bytes, new ImportLog(options, 'flags'), { textRows: Infinity }))
    .catch((error: unknown) => {
      throw error instanceof RunError ? new RunError(`Cannot read ${name}. ${error.message}`) : error;
    });
  const printed = table.columns.filter(({ implied }) => !implied);
  if (verbose) {
    const kinds = table.columns.flatMap(({ name, kind, reason, implied }) => {
      if (implied) return `"${name}" can be used in a worksheet, but is not printed`;
      if (kind === 'text') return reason ? `"${name}" is not numeric: ${reason}` : [];
      return kind === 'number' ? [] : `"${name}" holds ${kind === 'date' ? 'dates' : 'times or durations'}`;
    });
    const blocks = table.blocks.map(
      ({ label, rows, columns }, i) => `block ${i + 1}: ${label && `"${label}", `}${rows} × ${columns}`,
    );
    const size = `${plural(table.rowCount, 'row')}, ${plural(printed.length, 'column')}`;
    for (const note of [size, ...table.notes, ...kinds, ...blocks]) console.error(`${name}: note: ${note}`);
  }
  const doubts = printed.flatMap(({ name, orders, reason }) =>
    orders ? `In column "${name}", ${reason}.` : [],
  );
  for (const warning of [...table.warnings, table.stacked ?? [], ...doubts].flat())
    console.error(`${name}: warning: ${warning}`);
  await writeOutput(output, cleanCsv(table, iso || options.dates ? 'understood' : 'written'), interrupted);
}

export function dataCommand(): Command {
  const command = new Command('data')
    .description('print a data file as it was understood, as clean CSV')
    .argument('<file>', 'a table as text, xlsx, JSON or npy, or - for standard input')
    .option('--delimiter <character>', 'what parts the cells: a character, tab or space')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--encoding <name>', 'the code page, such as windows-1251')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--header <line>', 'the line of the header, or 0 for none', parseLine)
    .option('--block <number>', 'one of several tables or steps, from 1', parseBlock)
    .option('--missing <value>', 'a number that stands for a missing value; may be repeated', parseMissing)
    .addOption(new Option('--dates <way>', 'how dates are written; implies --iso').choices(DATE_WAYS))
    .option('--iso', 'print dates and times as they were understood, in ISO 8601 and UTC')
    .option('--verbose', 'tell how the file was read, on standard error')
    .addOption(outputOption());
  return withEngineOptions(command).action(printTable);
}
