import type { Command } from 'commander';
import type { PointOfInterest } from '../../../core/plot/findings.js';
import { viewOn } from '../../../core/scene/picture.js';
import type { Axis } from '../../../core/scene/view.js';
import { axisRun, panelRun } from '../../plots/panels.js';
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
      /** Curves meet only if they are in one panel and on one y axis. */
      const pointsOn = async (panel: Run, second: boolean): Promise<PointOfInterest[]> => {
        const run = axisRun(panel, second);
        if (run.sheet.plots.length === 0) return [];
        const ranges = await resolveView(
          panel,
          { width: 800, height: 800 },
          { x: flags.x, y: flags.y, y2: flags.y },
        );
        const view = viewOn(ranges.view, second);
        // With no range of y given, a narrow range of x says little about where curves meet.
        const reach = Math.max(Math.abs(view.x.min), Math.abs(view.x.max), 10);
        const y = flags.y || run.sheet.view?.y ? view.y : { min: -reach, max: reach, log: false };
        return findPoints(run, { x: view.x, y }, { limit: LIMIT });
      };
      const list = async (run: Run): Promise<void> => {
        const searches = run.sheet.figure.panels.flatMap((_, index) =>
          [false, true].map((second) => pointsOn(panelRun(run, index), second)),
        );
        const points = (await Promise.all(searches)).flat().sort((p, q) => p.x - q.x);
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
