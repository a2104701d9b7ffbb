import { RunError } from '../../run-error.js';
import { buildTable } from '../build-table.js';
import type { BuildOptions } from '../build-table.js';
import { quote } from '../import-log.js';
import type { ImportLog } from '../import-log.js';
import { isNumeric, sampleRows } from '../rows.js';
import type { Table } from '../table.js';
import { SheetRows } from './sheet-rows.js';
import { openWorkbook } from './workbook.js';
import type { Workbook } from './workbook.js';

/** A sheet with fewer numbers than this is taken for notes if another has more. */
const TABLE_NUMBERS = 4;

function namedSheet({ sheets }: Workbook, name: string): { name: string; xml: string } {
  const sheet =
    sheets.find((sheet) => sheet.name === name) ??
    sheets.find((sheet) => sheet.name.trim().toLowerCase() === name.trim().toLowerCase()) ??
    sheets.find((_, i) => String(i + 1) === name);
  if (sheet) return { name: sheet.name, xml: sheet.xml() };
  throw new RunError(
    `There is no sheet ${quote(name)}. The sheets are ${sheets.map((sheet) => quote(sheet.name)).join(', ')}.`,
  );
}

function firstSheetOfNumbers(workbook: Workbook, log: ImportLog): { name: string; xml: string } {
  const visible = workbook.sheets.filter((sheet) => !sheet.hidden);
  let best = { name: workbook.sheets[0].name, xml: '', numbers: -1 };
  for (const { name, xml: read } of visible) {
    const xml = read();
    const numbers = Math.min(
      TABLE_NUMBERS,
      sampleRows(new SheetRows(xml, workbook)).flatMap((row) => row.kinds.filter(isNumeric)).length,
    );
    if (numbers > best.numbers) {
      best = { name, xml, numbers };
    } else if (numbers === TABLE_NUMBERS) {
      log.warnings.push(
        `Read sheet ${quote(best.name)}, though ${quote(name)} holds numbers too. ${log.advise('sheet', best.name, name)}`,
      );
      break;
    }
  }
  return best;
}

export function readWorkbook(archive: Uint8Array, log: ImportLog, options: BuildOptions): Table {
  const workbook = openWorkbook(archive);
  const { sheet } = log.options;
  const { name, xml } =
    sheet === undefined ? firstSheetOfNumbers(workbook, log) : namedSheet(workbook, sheet);
  if (!/<\/(?:\w+:)?worksheet>\s*$/.test(xml.slice(-200)))
    throw new RunError(`Sheet ${quote(name)} is damaged or incomplete.`);
  log.unit = 'row';
  log.notes.push(`sheet ${quote(name)}`);
  const cursors: SheetRows[] = [];
  const table = buildTable(() => cursors[cursors.push(new SheetRows(xml, workbook)) - 1], log, options);
  const uncomputed = cursors.find((rows) => rows.uncomputed !== undefined)?.uncomputed;
  if (uncomputed === undefined) return table;
  const warning = `Formulas such as ${uncomputed} have no saved value and are taken as missing. Open the workbook in a spreadsheet and save it.`;
  return { ...table, warnings: [...table.warnings, warning] };
}
