import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { SourceError } from '../../core/language/diagnostic.js';
import { packageRoot } from '../paths.js';
import { RunError } from '../run-error.js';
import { codeCommand } from './commands/code.js';
import { dataCommand } from './commands/data.js';
import { doctorCommand } from './commands/doctor.js';
import { evalCommand, protectExpressions } from './commands/eval.js';
import { fitCommand } from './commands/fit.js';
import { pointsCommand } from './commands/points.js';
import { renderCommand } from './commands/render.js';
import { sampleCommand } from './commands/sample.js';
import { handleInterrupts, interrupted } from './interrupt.js';

const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as {
  version: string;
};

const program = new Command('ordinate')
  .description('A formula workbench. With no command, it opens the window.')
  .version(version)
  .enablePositionalOptions()
  .helpCommand(true)
  .exitOverride()
  .argument('[file]', 'the worksheet to open')
  .action(async (file?: string) => {
    if (file !== undefined && /^[\w-]+$/.test(file) && !existsSync(file)) {
      program.error(`error: "${file}" is neither a command nor a file. See ordinate --help.`, {
        exitCode: 2,
      });
    }
    const { openWindow } = await import('../launch/open-window.js');
    process.exitCode = await openWindow(file);
  });

for (const create of [
  evalCommand,
  sampleCommand,
  renderCommand,
  pointsCommand,
  dataCommand,
  fitCommand,
  codeCommand,
  doctorCommand,
]) {
  program.addCommand(create().exitOverride());
}
program.hook('preSubcommand', handleInterrupts);

// A reader that has left, as `head` does, is no failure.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

const args = process.argv.slice(2);
try {
  await program.parseAsync(args[0] === 'eval' ? ['eval', ...protectExpressions(args.slice(1))] : args, {
    from: 'user',
  });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (!interrupted.aborted) {
    const expected = error instanceof RunError || error instanceof SourceError;
    console.error(expected ? `error: ${error.message}` : error);
    process.exitCode = 1;
  }
}
