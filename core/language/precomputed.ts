import { postorder } from '../ir/node.js';
import type { Node } from '../ir/node.js';
import { inputsOfList } from './lists/table.js';
import type { ListTable } from './lists/table.js';
import type { PlotOf } from './plot.js';

/**
 * Values that are computed before the kernels that use them. A kernel gets each as a table, which its
 * `lookup` nodes read, so neither the values nor their number are any part of its source.
 */
export type Precomputed =
  | ListTable
  /** One unknown of an ODE, as a piecewise polynomial. */
  | { readonly kind: 'solution'; readonly plot: PlotOf<'ode'>; readonly unknown: number }
  /** The list of a fit's results. */
  | { readonly kind: 'fit'; readonly plot: PlotOf<'fit'> }
  /** A solution, for a fit's values of the parameters. */
  | { readonly kind: 'refit'; readonly plot: PlotOf<'fit'>; readonly table: number }
  /** Filled by whoever runs the kernel, as a fit does on its way. */
  | { readonly kind: 'trial'; readonly values: Float64Array; readonly key: string };

export const solutionKey = (statement: number, unknown: number): string => `solution ${statement} ${unknown}`;

/** Numbers a worksheet's tables. A line may use one before the line that defines it has been checked. */
export class Tables {
  private readonly numbers = new Map<string, number>();
  private readonly definitions = new Map<number, Precomputed>();

  /** What `lookup` nodes call the table with this key. */
  numberOf(key: string): number {
    const number = this.numbers.get(key) ?? this.numbers.size;
    this.numbers.set(key, number);
    return number;
  }

  define(key: string, definition: Precomputed): void {
    this.definitions.set(this.numberOf(key), definition);
  }

  fill(number: number, values: Float64Array, key: string): void {
    this.definitions.set(number, { kind: 'trial', values, key });
  }

  /** This is known before the ODE's own line is checked. */
  isSolution(number: number): boolean {
    return [...this.numbers].some(([key, own]) => own === number && key.startsWith('solution '));
  }

  /** Undefined if its line has an error. */
  get(number: number): Precomputed | undefined {
    return this.definitions.get(number);
  }

  /** Every node that the roots rest on, through the tables that they read as well. */
  beneath(roots: readonly Node[]): Set<Node> {
    const found = new Set(postorder(roots));
    for (const { op, imm } of found) {
      const table = op === 'lookup' ? this.get(imm) : undefined;
      if (table) for (const node of postorder(inputsOf(table), (node) => !found.has(node))) found.add(node);
    }
    return found;
  }
}

/** The nodes that decide a table's values. Their free variables come first, in a fixed order. */
export function inputsOf(table: Precomputed): Node[] {
  if (table.kind === 'list') return inputsOfList(table);
  if (table.kind !== 'solution') return [];
  const { sweep, start, unknowns, options } = table.plot;
  return [
    sweep.variable,
    ...unknowns.map(({ variable }) => variable),
    sweep.low,
    sweep.high,
    start,
    ...unknowns.flatMap(({ rate, initial }) => [rate, initial]),
    ...(options.tolerance ? [options.tolerance] : []),
  ];
}
