import type { Command } from 'commander';
import { writeOutput } from '../../export/output.js';
import { RunError } from '../../run-error.js';
import { outputOption } from '../options.js';
import { sheetCommand, withSheet } from '../sheet.js';

export function codeCommand(): Command {
  const command = sheetCommand('code').description('print the generated source').addOption(outputOption());
  return command.action((_sheet, { output }: { output?: string }) =>
    withSheet(command, async (run, engine) => {
      const { sourceOf } = await import('../../session/sources.js');
      const source = await sourceOf(run, engine.backend);
      if (!source) throw new RunError('The worksheet has nothing to compute.');
      await writeOutput(output, source, run.signal);
    }),
  );
}
