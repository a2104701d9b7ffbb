import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import type { PlotOf } from '../../../core/language/plot.js';
import { inputsOf } from '../../../core/language/precomputed.js';
import type { Worksheet } from '../../../core/language/worksheet.js';

type Fit = PlotOf<'fit'>;

/** Refuses a fit that would wait for its own results, or hold still a part of the model that a parameter moves. */
export function checkDependence(fit: Fit, { graph, tables }: Worksheet): void {
  const visited = new Set<Fit>();
  const seen = new Set<string>();
  /** `moves`: the way here is one that `owner`'s parameters can take. */
  const walk = (roots: readonly Node[], owner: Fit, moves: boolean): void => {
    const enter = (node: Node): boolean => {
      const parameter = owner.parameters.find((each) => each.node === node);
      if (parameter && !moves && owner === fit)
        throw new SourceError(
          `${parameter.name} cannot be fitted, as the model uses it through a list or a recursion that is computed beforehand.`,
          fit.range,
        );
      return !parameter;
    };
    for (const { op, imm } of postorder(roots, enter)) {
      const key = `${op} ${imm} ${moves} ${owner.id}`;
      if ((op !== 'lookup' && op !== 'call') || seen.has(key)) continue;
      seen.add(key);
      const table = op === 'lookup' ? tables.get(imm) : undefined;
      if (op === 'call') walk(graph.procedures[imm].results, owner, false);
      else if (table?.kind === 'fit' || table?.kind === 'refit') visit(table.plot);
      else if (table) walk(inputsOf(table), owner, moves && table.kind === 'solution');
    }
  };
  const visit = (other: Fit): void => {
    if (other.statement === fit.statement && visited.size > 0)
      throw new SourceError('This fit needs its own results, directly or through another fit.', fit.range);
    if (visited.has(other)) return;
    visited.add(other);
    const { model, observed, weight = graph.one, parameters } = other;
    walk([model], other, true);
    const settings = parameters.flatMap(({ start, low, high }) =>
      [start ?? [], low ?? [], high ?? []].flat(),
    );
    walk([observed, weight, ...settings], { ...other, parameters: [], id: `${other.id} settings` }, false);
  };
  visit(fit);
}
