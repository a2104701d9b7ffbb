import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Plot } from '../../../core/language/plot.js';
import type { DrawOptions } from '../../plots/common/plotter.js';
import type { Run } from '../../runtime/run.js';

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'twin' in value;

/** Equal for plots that draw the same, wherever they stand. Undefined for those that depend on other lines' files. */
export async function fingerprint(
  plot: Plot,
  run: Run,
  options: Omit<DrawOptions, 'detail'>,
): Promise<string | undefined> {
  if (plot.kind === 'scatter' || plot.kind === 'fit') return undefined;
  const outputs: Node[] = [];
  const { id: _id, range: _range, title: _title, ...drawn } = plot;
  const rest = JSON.stringify([drawn, options], (_key, value: unknown) =>
    isNode(value) ? outputs.push(value) : value,
  );
  const { x, y, graph } = run.sheet;
  const rows = [...new Set([x, y, ...outputs.flatMap((output) => output.free)])];
  return rest + (await run.identify(toProgram(graph, { rows, outputs })));
}
