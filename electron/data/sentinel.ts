import type { ImportLog } from './import-log.js';
import { example } from './layout.js';
import type { Row } from './rows.js';
import type { TableColumn } from './table.js';

const DECLARATION = /missing|no_? ?data|fill_? ?value|null value|not available/i;
/** Such marks are nines, so that no reading is taken for one. */
const NINES = /(?<![\d.])-?9{2,}(?:\.\d*[09])?(?!\d)/g;

/** The lines above the data may name a number that stands for a missing value. Left as it is, it would be drawn. */
export function warnOfSentinel(columns: readonly TableColumn[], above: readonly Row[], log: ImportLog): void {
  if (log.options.missing) return;
  for (const row of above.filter(({ raw }) => DECLARATION.test(raw))) {
    const mark = (row.raw.match(NINES) ?? [])
      .map(Number)
      .find((value) => columns.some(({ values }) => values?.includes(value)));
    if (mark === undefined) continue;
    log.warnings.push(
      `Some cells hold ${mark}, which seems to mean missing by ${log.at(example(row))}. ${log.advise('missing', mark)}`,
    );
    return;
  }
}
