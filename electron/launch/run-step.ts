import { execa } from 'execa';

const TIME_LIMIT_MS = 15 * 60_000;

/** Runs one step of an installation in `folder`. A failure is thrown as the line that best explains it. */
export async function runStep(command: string, args: readonly string[], folder: string): Promise<string> {
  const result = await execa(command, args, {
    cwd: folder,
    stdin: 'ignore',
    timeout: TIME_LIMIT_MS,
    reject: false,
  });
  if (!result.failed) return result.stdout;
  const complaint = result.stderr
    .split('\n')
    .find((line) => /error/i.test(line) && !line.startsWith('npm error code'));
  throw new Error(complaint?.trim() ?? result.shortMessage);
}

/** The npm that started us passes its own settings down, and may be packing or installing globally. */
export const runNpm = (args: readonly string[], folder: string): Promise<string> =>
  runStep(
    'npm',
    [...args, '--ignore-scripts', '--global=false', '--dry-run=false', '--loglevel=error'],
    folder,
  );
