import { extname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { isMeshFormat, NUMBER_FORMATS } from '../../../core/export/formats.js';
import type { NumberFormat } from '../../../core/export/formats.js';
import { punctuationProblem } from '../../export/delimited.js';
import { isStandardOutput } from '../../export/output.js';
import { outputOption, parseCounts, parseRange } from '../options.js';
import { showingProgress } from '../progress.js';
import type { SampleFlags } from '../sample-choice.js';
import { sheetCommand, withSheet } from '../sheet.js';

interface Flags extends SampleFlags {
  readonly format?: NumberFormat;
  readonly delimiter?: string;
  readonly decimalComma?: boolean;
  readonly output?: string;
}

const LONGEST_SIDE = 16_384;

function parsePlots(text: string, earlier: readonly number[] = []): number[] {
  if (!/^[1-9]\d*(,[1-9]\d*)*$/.test(text))
    throw new InvalidArgumentError('Write numbers from 1, as in 1,3.');
  return [...new Set([...earlier, ...text.split(',').map(Number)])];
}

function parseSize(text: string): { width: number; height: number } {
  const [width, height] = parseCounts(text);
  if (height === undefined || Math.max(width, height) > LONGEST_SIDE) {
    throw new InvalidArgumentError(`Write WxH, each up to ${LONGEST_SIDE}.`);
  }
  return { width, height };
}

const parseDelimiter = (text: string): string => (text === 'tab' || text === '\\t' ? '\t' : text);

function formatOf({ format, output = '' }: Flags): NumberFormat {
  return format ?? NUMBER_FORMATS.find((name) => extname(output).toLowerCase() === `.${name}`) ?? 'csv';
}

function usageProblem(flags: Flags, format: NumberFormat): string | undefined {
  const [columns, rows = 1] = flags.n ?? [1];
  if (!Number.isSafeInteger(columns * rows)) return 'That is too many samples to count.';
  if (flags.size && !flags.drawn) return '--size goes with --drawn; -n sets the number of even samples.';
  if (!flags.drawn && flags.spacing !== 'log' && (flags.x?.log || flags.y?.log))
    return 'A log range goes with --drawn, or with --spacing log for samples even in the logarithm.';
  if (flags.spacing === 'log' && isMeshFormat(format)) return `--spacing log is for tables, not ${format}.`;
  if ((flags.delimiter !== undefined || flags.decimalComma) && format !== 'csv' && format !== 'tsv') {
    return `--delimiter and --decimal-comma are for csv and tsv, not ${format}.`;
  }
  if (['npy', 'xlsx', 'stl'].includes(format) && isStandardOutput(flags.output) && process.stdout.isTTY) {
    return `${format} is not text: give -o FILE, or send it down a pipe.`;
  }
  return punctuationProblem(flags);
}

export function sampleCommand(): Command {
  const command = sheetCommand('sample');
  return command
    .description('write the numbers behind plots as a table')
    .option('--x <a..b>', "the range of x (default: the worksheet's view)", parseRange)
    .option('--y <a..b>', 'the range of y, for a grid', parseRange)
    .option('-n <N[xM]>', 'how many samples, both ends included (default: 1001, or 101x101)', parseCounts)
    .addOption(
      new Option('--spacing <kind>', 'log for samples even in the logarithm (default: linear)')
        .choices(['linear', 'log'])
        .conflicts('drawn'),
    )
    .addOption(new Option('--drawn', 'the points as drawn, with an empty row at each break').conflicts('n'))
    .option('--size <WxH>', 'the size of the picture that --drawn follows (default: 800x600)', parseSize)
    .option(
      '--plot <N>',
      "which of the worksheet's plots, counted from 1 (repeatable, or as 1,3)",
      parsePlots,
    )
    .addOption(
      new Option('--format <name>', "(default: by -o's extension, else csv)").choices(NUMBER_FORMATS),
    )
    .option('--delimiter <character>', 'between cells: , ; : | a space, or tab', parseDelimiter)
    .option('--decimal-comma', 'write 1,5 for 1.5, with semicolons between cells')
    .addOption(outputOption())
    .action(async () => {
      const flags = command.opts<Flags>();
      const { output, delimiter, decimalComma } = flags;
      const format = formatOf(flags);
      const problem = usageProblem(flags, format);
      if (problem) command.error(`error: ${problem}`, { exitCode: 2 });

      await withSheet(command, async (run) => {
        const [{ chooseSamples }, { exportSamples }] = await Promise.all([
          import('../sample-choice.js'),
          import('../../export/export-samples.js'),
        ]);
        const wanted = { ...(await chooseSamples(run, flags, format)), format, delimiter, decimalComma };
        await showingProgress(output, (onProgress) => exportSamples(run, wanted, output, onProgress));
      });
    });
}
