import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import { agreedLength } from '../../../core/language/lists/lengths.js';
import type { Column } from '../../../core/language/plot.js';
import { columnValuesOf } from '../../data/column-values.js';
import type { ColumnValues } from '../../data/column-values.js';
import { loadTable } from '../../data/load.js';
import type { Run } from '../../runtime/run.js';
import { listScale } from './list-scale.js';
import { identifyList, listValues } from './list-values.js';

export interface BoundColumn extends ColumnValues {
  readonly variable: Node;
}

export interface BoundColumns {
  /** Each column once, however many ways the statement spells it. */
  readonly columns: readonly BoundColumn[];
  readonly rowCount: number;
  readonly breaks: readonly number[];
  /** If they are only some of the table's rows: where each stands there, from 0. */
  readonly rowOf?: (row: number) => number;
  /** Differs whenever the numbers may. */
  readonly key: string;
  /** The node in terms of `columns` alone. */
  readonly bind: (node: Node) => Node;
}

async function bindFileColumns(uses: readonly Column[], run: Run): Promise<BoundColumns> {
  const sources = run.sheet.data.filter(({ name }) => uses.some((use) => use.table === name));
  const tables = await Promise.all(sources.map((source) => loadTable(source, run)));
  const columns: BoundColumn[] = [];
  const aliases = new Map<Node, Node>();
  for (const use of uses) {
    const { table } = tables[sources.findIndex(({ name }) => name === use.table)];
    const found = columnValuesOf(use, table, (message, range) => run.warn(message, range));
    const { values } = found;
    if (columns.length > 0 && values.length !== columns[0].values.length) {
      const [first, other] = [uses[0], use].map(({ table, cells }) => (cells ? `grid(${table})` : table));
      const counts = `${first} has ${columns[0].values.length} rows and ${other} has ${values.length}`;
      throw new SourceError(`Columns that are used together must be equally long, but ${counts}.`, use.range);
    }
    const known = columns.find((column) => column.values === values);
    if (!known) columns.push({ ...found, variable: use.variable });
    else if (known.variable !== use.variable) aliases.set(use.variable, known.variable);
  }
  return {
    columns,
    rowCount: columns[0].values.length,
    breaks: tables[0].table.breaks,
    key: JSON.stringify([
      tables.map(({ key }) => key),
      sources.map(({ name }) => name),
      uses.map((use) => [use.table, use.column, use.equals, use.distinct, use.cells]),
    ]),
    bind: (node) => run.sheet.graph.substitute([node], aliases)[0],
  };
}

/** Finds the numbers behind a statement's uses of columns, and of lists that stand as columns. */
export async function bindColumns(uses: readonly Column[], run: Run): Promise<BoundColumns> {
  const inFiles = uses.filter(({ list }) => !list);
  if (inFiles.length === uses.length) return bindFileColumns(uses, run);
  const files = inFiles.length > 0 ? await bindFileColumns(inFiles, run) : undefined;
  const lists = await Promise.all(
    uses
      .flatMap(({ column, variable, list }) => (list ? [{ name: String(column), variable, list }] : []))
      .map(async ({ name, variable, list }) => {
        const key = await identifyList(list, run);
        const [values] = await run.cached(`list ${key}`, (inner) => listValues(list, inner));
        return { name, variable, values, key, scale: await listScale(list, values, run) };
      }),
  );
  const columns = [...(files?.columns ?? []), ...lists];
  return {
    breaks: [],
    bind: (node) => node,
    ...files,
    columns,
    rowCount: agreedLength(
      columns.map(({ values }) => values.length),
      uses[uses.length - 1].range,
    ),
    key: JSON.stringify([files?.key, lists.map(({ key }) => key)]),
  };
}

/** A formula's value in every row. A bare column needs no kernel and no copy. */
export async function columnValues(
  node: Node,
  { columns, key, bind }: BoundColumns,
  run: Run,
): Promise<Float64Array> {
  const formula = bind(node);
  const bare = columns.find(({ variable }) => variable === formula);
  if (bare) return bare.values;
  if (columns[0].values.length === 0) return columns[0].values;
  const formulas = toProgram(run.sheet.graph, {
    varying: columns.map(({ variable }) => variable),
    outputs: [formula],
  });
  const [values] = await run.cached(`columns ${key} ${await run.identify(formulas)}`, (run) =>
    run.task('evaluateColumns', { formulas }, { columns: columns.map(({ values }) => values) }),
  );
  return values;
}
