import type { Command } from 'commander';
import type { Axis } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { outputOption, parseRange } from '../options.js';
import { sheetCommand, withSheet } from '../sheet.js';

/** For each curve or pair: the most roots, and the most extrema. */
const LIMIT = 10_000;

export function pointsCommand(): Command {
  return sheetCommand('points')
    .description('list roots, extrema and intersections as JSON')
    .option('--x <a..b>', "the range to search (default: the worksheet's view)", parseRange)
    .option('--y <a..b>', 'the range of y for x = f(y) and for pairs of implicit curves', parseRange)
    .addOption(outputOption())
    .action(async (_sheet: unknown, flags: { x?: Axis; y?: Axis; output?: string }, command: Command) => {
      const [{ resolveView }, { writeOutput }, { findPoints }] = await Promise.all([
        import('../../plots/view.js'),
        import('../../export/output.js'),
        import('../../plots/findings/find-points.js'),
      ]);
      const list = async (run: Run): Promise<void> => {
        const { view } = await resolveView(run, { width: 800, height: 800 }, { x: flags.x, y: flags.y });
        // With no range of y given, a narrow range of x says little about where curves meet.
        const reach = Math.max(Math.abs(view.x.min), Math.abs(view.x.max), 10);
        const y = flags.y || run.sheet.view?.y ? view.y : { min: -reach, max: reach, log: false };
        const points = await findPoints(run, { x: view.x, y }, { limit: LIMIT });
        const statements = new Map(run.sheet.plots.map(({ id, statement }) => [id, statement]));
        const rows = points.map((point) => ({
          ...point,
          plots: point.plots.map((id) => statements.get(id)),
        }));
        const lines = rows.map((row) => `\n  ${JSON.stringify(row)}`);
        await writeOutput(flags.output, `[${lines.join(',')}${lines.length > 0 ? '\n' : ''}]\n`, run.signal);
      };
      await withSheet(command, list, { persist: true });
    });
}
