import type { Node } from '../../../core/ir/node.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import { agreedLength } from '../../../core/language/lists/lengths.js';
import type { Column } from '../../../core/language/plot.js';
import { findColumn } from '../../data/find-column.js';
import { loadTable } from '../../data/load.js';
import type { Run } from '../../runtime/run.js';
import { identifyList, listValues } from './list-values.js';

export interface BoundColumn {
  readonly name: string;
  readonly variable: Node;
  readonly values: Float64Array;
}

export interface BoundColumns {
  /** Each column once, however many ways the statement spells it. */
  readonly columns: readonly BoundColumn[];
  readonly rowCount: number;
  readonly breaks: readonly number[];
  /** Differs whenever the numbers may. */
  readonly key: string;
  /** The node in terms of `columns` alone. */
  readonly bind: (node: Node) => Node;
}

async function bindFileColumns(uses: readonly Column[], run: Run): Promise<BoundColumns> {
  const sources = run.sheet.data.filter(({ name }) => uses.some((use) => use.table === name));
  const tables = await Promise.all(sources.map((source) => loadTable(source, run)));
  const { rowCount, breaks } = tables[0].table;
  const columns: BoundColumn[] = [];
  const aliases = new Map<Node, Node>();
  for (const use of uses) {
    const { table } = tables[sources.findIndex(({ name }) => name === use.table)];
    if (table.rowCount !== rowCount) {
      const counts = `${sources[0].name} has ${rowCount} rows and ${use.table} has ${table.rowCount}`;
      throw new SourceError(`Columns that are used together must be equally long, but ${counts}.`, use.range);
    }
    const { name, values } = findColumn(use, table);
    const known = columns.find((column) => column.values === values);
    if (!known) columns.push({ name, variable: use.variable, values });
    else if (known.variable !== use.variable) aliases.set(use.variable, known.variable);
  }
  return {
    columns,
    rowCount,
    breaks,
    key: JSON.stringify([
      tables.map(({ key }) => key),
      sources.map(({ name }) => name),
      uses.map((use) => [use.table, use.column]),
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
        return { name, variable, values, key };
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
