import { postorder } from '../../../core/ir/node.js';
import type { PlotOf } from '../../../core/language/plot.js';
import { solutionKey } from '../../../core/language/precomputed.js';
import type { Worksheet } from '../../../core/language/worksheet.js';

/** A member of a family of ODEs, reading tables of its own in place of its statement's. */
export function withOwnSolutions(
  member: PlotOf<'ode'>,
  position: number,
  { graph, tables }: Worksheet,
): PlotOf<'ode'> {
  const keys = member.unknowns.map((_, unknown) => solutionKey(member.statement, unknown));
  const ownKeys = keys.map((key) => `${key} member ${position}`);
  const numbers = new Map(keys.map((key, k) => [tables.numberOf(key), tables.numberOf(ownKeys[k])]));
  const roots = member.unknowns.map(({ solution }) => solution);
  const replacements = new Map(
    postorder(roots).flatMap((node) => {
      const number = node.op === 'lookup' ? numbers.get(node.imm) : undefined;
      return number === undefined ? [] : [[node, graph.make('lookup', node.args, number)] as const];
    }),
  );
  const solutions = graph.substitute(roots, replacements);
  const plot = {
    ...member,
    unknowns: member.unknowns.map((unknown, k) => ({ ...unknown, solution: solutions[k] })),
  };
  ownKeys.forEach((key, unknown) => tables.define(key, { kind: 'solution', plot, unknown }));
  return plot;
}
