import type { Command } from 'commander';
import { joinSources, sourcesOf } from '../../engine/programs.js';
import { RunError } from '../../engine/run.js';
import { writeOutput } from '../../export/output.js';
import { outputOption } from '../options.js';
import { sheetCommand, withSheet } from '../sheet.js';

export function codeCommand(): Command {
  const command = sheetCommand('code').description('print the generated source').addOption(outputOption());
  return command.action((_sheet, { output }: { output?: string }) =>
    withSheet(command, async (run, engine) => {
      const sources = await sourcesOf(engine, run.sheet);
      if (sources.length === 0) throw new RunError('The worksheet has nothing to compute.');
      await writeOutput(output, joinSources(sources), run.signal);
    }),
  );
}
