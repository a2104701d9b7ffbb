import { extname } from 'node:path';
import { Option } from 'commander';
import type { Command } from 'commander';
import { locate } from '../../../core/language/diagnostic.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';
import { FIT_FORMATS } from '../fit-formats.js';
import type { TitledFit } from '../fit-formats.js';
import { outputOption } from '../options.js';
import { sheetCommand, withSheet } from '../sheet.js';

type Format = keyof typeof FIT_FORMATS;

interface Flags {
  readonly format?: Format;
  readonly residuals?: boolean;
  readonly output?: string;
}

const UNUSED_AXIS = { min: 0, max: 1, log: false };

async function printFits(run: Run, { format: given, residuals, output }: Flags): Promise<void> {
  const { fitReport } = await import('../../plots/fit/report.js');
  const plots = run.sheet.plots.filter((plot) => plot.kind === 'fit');
  if (plots.length === 0) {
    if (run.sheet.diagnostics.some(({ severity }) => severity === 'error')) return;
    throw new RunError('The worksheet has no fit. Add one, such as: fit d.y ~ a d.x + b for a, b');
  }
  // One fit that cannot start leaves the others their results.
  const outcomes = await Promise.allSettled(plots.map((plot) => fitReport(plot, run.on(plot.range))));
  const reports = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure && reports.length === 0) throw failure.reason;
  const fits = reports.map(({ plot, range, ...results }): TitledFit => {
    for (const warning of results.warnings) run.warn(warning, range);
    if (results.problem !== undefined) {
      run.warn(results.problem, range);
      process.exitCode = 1;
    }
    return {
      fit: plots.find(({ id }) => id === plot)?.title ?? '',
      line: locate(run.sheet.text, range.from).line,
      ...results,
    };
  });

  const format =
    given ??
    (['json', 'csv'] as const).find((name) => extname(output ?? '').toLowerCase() === `.${name}`) ??
    'text';
  if (residuals) {
    const { exportSamples } = await import('../../export/export-samples.js');
    const request = { kind: 'even', x: UNUSED_AXIS, y: UNUSED_AXIS, columns: 1, rows: 1 } as const;
    await exportSamples(
      run,
      { plots: reports.map(({ plot }) => plot), request, format: format === 'json' ? 'json' : 'csv' },
      output,
    );
  } else {
    const { writeOutput } = await import('../../export/output.js');
    await writeOutput(output, FIT_FORMATS[format](fits), run.signal);
  }
  if (failure) throw failure.reason;
}

export function fitCommand(): Command {
  const command = sheetCommand('fit')
    .description('solve the fit statements: values, standard errors and goodness of fit')
    .addOption(
      new Option('--format <name>', 'default: by the output file, else text').choices(
        Object.keys(FIT_FORMATS),
      ),
    )
    .option('--residuals', 'give each row with its fitted value and residual instead, as csv or json')
    .addOption(outputOption());
  return command.action(() => withSheet(command, (run) => printFits(run, command.opts<Flags>())));
}
