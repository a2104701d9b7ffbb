import { ELEMENT, postorder } from '../ir/node.js';
import type { Node } from '../ir/node.js';
import { dependingOn } from './dependence.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import { bind } from './environment.js';
import type { Environment } from './environment.js';
import { FIT_STATISTICS } from './heads.js';
import { exposing } from './lists/expose.js';
import type { Lowering } from './lower.js';
import type { ParsedWorksheet } from './parser.js';
import type { PlotOf, ShapeOf } from './plot.js';
import type { Shaper } from './shapes.js';
import type { Steps } from './steps.js';
import type { Statement } from './syntax.js';
import { isNode, partsOf, toReal } from './value.js';

type FitStatement = Statement & { kind: 'fit' };

const resultsKey = (index: number): string => `fit ${index}`;
const refitKey = (index: number, table: number): string => `refit ${index} ${table}`;

/** What other lines see of the worksheet's fits: elements of a table of values, errors, R² and the sum of squares. */
export class Fits {
  private readonly values = new Map<string, Node>();

  constructor(
    private readonly lowering: Lowering,
    private readonly parsed: ParsedWorksheet,
  ) {}

  define(plot: PlotOf<'fit'>): void {
    const { tables } = this.lowering;
    tables.define(resultsKey(plot.statement), { kind: 'fit', plot });
    for (const table of plot.solutions)
      tables.define(refitKey(plot.statement, table), { kind: 'refit', plot, table });
  }

  /** The value of a name that only a fit defines, of `m.k` or of `stderr(…)`. Undefined for any other name. */
  reference(written: string, use: Range): Node | undefined {
    const error = /^stderr\((.*)\)$/.exec(written)?.[1];
    const [member, fit] = (error ?? written).split('.').reverse() as [string, string?];
    const indexes = fit ? [this.lowering.definitions.sole(fit, use).index] : this.parsed.fitters.get(member);
    if (!indexes) return undefined;
    if (indexes.length > 1)
      throw new SourceError(
        `More than one line fits ${member}. End one with "as m", and write m.${member}.`,
        use,
      );
    const statement = this.parsed.statements[indexes[0]];
    if (statement?.kind !== 'fit') throw new SourceError(`This uses ${member}, whose fit has an error.`, use);
    const { length } = statement.parameters;
    const j = statement.parameters.findIndex(({ binder }) => binder.name === member);
    if (j >= 0) return this.result(indexes[0], error ? length + j : j);
    if (error) throw new SourceError(`Only a parameter has a standard error, and ${member} is none.`, use);
    return this.result(indexes[0], 2 * length + FIT_STATISTICS.indexOf(member));
  }

  /** A tuple: the model, then the node that stands in it for each parameter. */
  model(index: number, statement: FitStatement, user?: { name: string; range: Range }): Steps {
    return this.lowering.definitions.once(index, () => this.lowerModel(index, statement), user);
  }

  /** The fitted model, with the arguments for its columns in the order in which it first names them. */
  *apply(index: number, statement: FitStatement, args: readonly Node[], use: Range): Steps {
    const { g, columns, lists } = this.lowering;
    const name = statement.name?.name ?? '';
    const [model, ...parameters] = partsOf(yield this.model(index, statement, { name, range: use }));
    const place = (variable: Node): number =>
      columns
        .get(variable)
        ?.find(({ range }) => range.from >= statement.model.from && range.to <= statement.model.to)?.range
        .from ?? 0;
    const inputs = model.free.toSorted((a, b) => place(a) - place(b));
    if (inputs.includes(lists.row))
      throw new SourceError(
        `${name} was fitted to lists, so it is no function. Write out its model with ${name}.${statement.parameters[0].binder.name}.`,
        use,
      );
    if (inputs.length > 0 && inputs.length !== args.length)
      throw new SourceError(
        `The model of ${name} reads ${inputs.length} of the table's columns, and needs an argument for each.`,
        use,
      );
    const replacements = new Map([
      ...parameters.map((node, j) => [node, this.result(index, j)] as const),
      ...inputs.map((variable, k) => [variable, args[k]] as const),
    ]);
    return g.substitute([refitted(this.lowering, index, model)], replacements)[0];
  }

  private result(index: number, position: number): Node {
    const { g, tables } = this.lowering;
    const key = `${index} ${position}`;
    const node =
      this.values.get(key) ??
      g.parameter(
        g.make('lookup', [g.constant(ELEMENT), g.literal(position + 1)], tables.numberOf(resultsKey(index))),
      );
    this.values.set(key, node);
    return node;
  }

  /** Each parameter is lowered as its own node and replaced afterwards, so functions that use it follow too. */
  private *lowerModel(index: number, statement: FitStatement): Steps {
    const { lowering, parsed } = this;
    const nodes: Node[] = [];
    for (const [j, { binder }] of statement.parameters.entries()) {
      const node = parsed.fitters.has(binder.name)
        ? this.result(index, j)
        : yield lowering.lower({ kind: 'reference', ...binder }, lowering.base);
      if (!isNode(node) || node.op !== 'parameter')
        throw new SourceError(`${binder.name} cannot be fitted, as it is not a real constant.`, binder);
      nodes.push(node);
    }
    const model = toReal(
      lowering.g,
      yield lowering.lower(statement.model, withParameters(lowering, statement, nodes)),
      statement.model,
    );
    return { items: [...exposing(lowering, [model], nodes, statement), ...nodes] };
  }
}

const withParameters = (
  { base }: Lowering,
  { parameters }: FitStatement,
  nodes: readonly Node[],
): Environment => parameters.reduce((outer, { binder }, j) => bind(outer, binder, nodes[j]), base);

const solutionsIn = ({ tables }: Lowering, model: Node): Node[] =>
  postorder([model], ({ open }) => open).filter(({ op, imm }) => op === 'lookup' && tables.isSolution(imm));

/** The model, with its ODEs solved for the fitted values in place of the worksheet's. */
function refitted(lowering: Lowering, index: number, model: Node): Node {
  const { g, tables } = lowering;
  return g.withLookups(model, (lookup) =>
    tables.isSolution(lookup.imm)
      ? g.make('lookup', lookup.args, tables.numberOf(refitKey(index, lookup.imm)))
      : lookup,
  );
}

export function fitShape(
  shaper: Shaper,
  statement: FitStatement,
  index: number,
  { fitters }: ParsedWorksheet,
): ShapeOf<'fit'> {
  const { lowering } = shaper;
  const { g, functions, fits } = lowering;
  const [written, ...nodes] = partsOf(functions.settle(() => fits.model(index, statement), statement));
  const parameters = statement.parameters.map(({ binder: { name }, start, bounds, written }, j) => ({
    name,
    written,
    node: nodes[j],
    variable: g.variable(),
    start: start ? shaper.constant(start) : fitters.has(name) ? undefined : nodes[j],
    low: bounds && shaper.constant(bounds.low),
    high: bounds && shaper.constant(bounds.high),
  }));
  const variables = new Map(parameters.map(({ node, variable }) => [node, variable]));
  shaper.environment = withParameters(lowering, statement, nodes);
  const [observed] = exposing(lowering, [shaper.real(statement.observed)], nodes, statement);
  if (g.substitute([observed], variables)[0] !== observed)
    throw new SourceError('The parameters belong on the right of the ~.', statement.observed);

  // Weights and `where` are settled beforehand, with the parameters at their starts.
  shaper.environment = withParameters(
    lowering,
    statement,
    parameters.map(({ start }) => start ?? g.one),
  );
  const [sigma, weights] = [shaper.option('errors'), shaper.option('weights')];
  if (sigma && weights) throw new SourceError('Give errors or weights, not both.', statement);
  const weight = sigma ? g.powi(sigma, -2) : weights;

  const columns = shaper.columns([observed, written, weight]);
  if (columns.length === 0)
    throw new SourceError('A fit needs data, as in: fit d.y ~ a d.x + b for a, b', statement);
  const inputs = columns.map((column) => column.variable);
  dependingOn(lowering, { items: [observed, written, weight ?? observed] }, inputs, statement);

  const [model, fitted] = g.substitute([written, refitted(lowering, index, written)], variables);
  const solutions = [...new Set(solutionsIn(lowering, model).map(({ imm }) => imm))];
  // Whether an ODE uses a parameter shows only once every line has been checked.
  const idle =
    solutions.length > 0 ? undefined : parameters.find(({ variable }) => !model.free.includes(variable));
  if (idle) throw new SourceError(`The model does not use ${idle.name}.`, idle.written);
  return {
    kind: 'fit',
    columns,
    observed: shaper.confine([observed], inputs)[0],
    model,
    fitted,
    solutions,
    parameters,
    weight,
  };
}
