// Tells why a value, or all of a plot, is undefined, when an argument outside its function's domain is the reason.

import { EMPTY } from '../../core/interval/registers.js';
import { domainFaults } from '../../core/ir/domain-fault.js';
import { postorder } from '../../core/ir/node.js';
import type { Node } from '../../core/ir/node.js';
import { isCondition } from '../../core/ir/operators/index.js';
import { toProgram } from '../../core/ir/program.js';
import type { Plot, Sweep } from '../../core/language/plot.js';
import type { Axis } from '../../core/scene/view.js';
import { IntervalEvaluator } from '../../core/tape/evaluator.js';
import { fold, scalarOperator } from '../compile/scalar.js';
import type { Run } from '../runtime/run.js';

/** A constant is searched only once it has come out undefined, so it can have more time than a plot. */
const CONSTANT_BUDGET = 200_000;
/** Searching a larger plot would slow every frame. */
const HEAVIEST_SEARCHED = 200_000;

/** For a constant that has come out undefined. Its integrals and tables may be computed again. */
export async function faultOfConstant(run: Run, parts: readonly Node[]): Promise<string | undefined> {
  const search = (given?: Map<Node, number>): string | undefined =>
    domainFaults(run.sheet.graph, parts, scalarOperator, { given, budget: CONSTANT_BUDGET }).find(Boolean);
  const fault = search();
  if (fault !== undefined) return fault;
  const opaque = postorder(parts).filter(
    (node) =>
      node.free.length === 0 && (node.op === 'integral' || node.op === 'lookup') && !parts.includes(node),
  );
  if (opaque.length === 0) return undefined;
  const values = await run.constants(opaque);
  return search(new Map(opaque.map((node, k) => [node, values[k]])));
}

function contentsOf(plot: Plot): { formulas: Node[]; sweeps: Sweep[] } {
  const formulas: Node[] = [];
  const sweeps: Sweep[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    if ('twin' in value) formulas.push(value as Node);
    else Object.values(value).forEach(visit);
    // A fit's parameter looks like a sweep, but may lack either bound.
    const { variable, low, high } = value as Partial<Sweep>;
    if (variable && low && high) sweeps.push(value as Sweep);
  };
  visit(plot);
  return {
    formulas: formulas.filter(({ op, weight }) => !isCondition(op) && weight < HEAVIEST_SEARCHED),
    sweeps,
  };
}

/** Warns if one of the plot's formulas is undefined everywhere, or provably so on all of these axes. */
export function warnOutOfDomain(plot: Plot, run: Run, axes: { readonly x: Axis; readonly y: Axis }): void {
  const { graph, x, y } = run.sheet;
  const { formulas, sweeps } = contentsOf(plot);
  const box = new Map([
    [x, [axes.x.min, axes.x.max]],
    [y, [axes.y.min, axes.y.max]],
  ]);
  for (const { variable, low, high } of sweeps)
    if (![low, high].some(({ open, free }) => open || free.length > 0))
      box.set(
        variable,
        fold([low, high]).sort((a, b) => a - b),
      );

  // Most plots are defined in the middle, which settles it.
  const given = new Map([...box].map(([variable, [low, high]]) => [variable, low / 2 + high / 2]));
  const inMiddle = domainFaults(graph, formulas, scalarOperator, { given });
  for (const [k, formula] of formulas.entries()) {
    if (inMiddle[k] === undefined) continue;
    const [always] = domainFaults(graph, [formula], scalarOperator);
    if (always !== undefined) {
      run.warn(always, plot.range);
      return;
    }
    const varying = [...formula.free];
    const evaluator = new IntervalEvaluator(
      toProgram(graph, { varying, outputs: [formula] }),
      scalarOperator,
    );
    if (
      evaluator.enclose(varying.flatMap((variable) => box.get(variable) ?? [-Infinity, Infinity])).flags &
      EMPTY
    ) {
      run.warn(
        `This is undefined all over the range shown. ${inMiddle[k].replace(/\.$/, ' in the middle.')}`,
        plot.range,
      );
      return;
    }
  }
}
