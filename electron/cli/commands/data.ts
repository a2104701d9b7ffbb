import { Command, InvalidArgumentError, Option } from 'commander';
import type { DataOptions } from '../../../core/language/worksheet.js';
import { RunError } from '../../run-error.js';
import { interrupted } from '../interrupt.js';
import { outputOption, withEngineOptions } from '../options.js';

interface Flags extends DataOptions {
  readonly output?: string;
  readonly verbose?: boolean;
}

function parseLine(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a line number, or 0 for no header.');
  return Number(text);
}

async function printTable(path: string, { output, verbose, ...options }: Flags): Promise<void> {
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
  if (verbose) {
    const texts = table.columns.flatMap(({ name, reason }) =>
      reason ? [`"${name}" is not numeric: ${reason}`] : [],
    );
    const size = `${plural(table.rowCount, 'row')}, ${plural(table.columns.length, 'column')}`;
    for (const note of [size, ...table.notes, ...texts]) console.error(`${name}: note: ${note}`);
  }
  for (const warning of table.warnings) console.error(`${name}: warning: ${warning}`);
  await writeOutput(output, cleanCsv(table), interrupted);
}

export function dataCommand(): Command {
  const command = new Command('data')
    .description('print a data file as it was understood, as clean CSV')
    .argument('<file>', 'a table as text or xlsx, or - for standard input')
    .option('--delimiter <character>', 'what parts the cells: a character, tab or space')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--encoding <name>', 'the code page, such as windows-1251')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--header <line>', 'the line of the header, or 0 for none', parseLine)
    .option('--verbose', 'tell how the file was read, on standard error')
    .addOption(outputOption());
  return withEngineOptions(command).action(printTable);
}
