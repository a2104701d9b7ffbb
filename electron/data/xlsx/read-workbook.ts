import { RunError } from '../../run-error.js';
import { quote } from '../import-log.js';
import type { ImportLog } from '../import-log.js';
import type { Contents, ReadOptions } from '../parts.js';
import { readTables } from '../read-tables.js';
import { isNumeric, sampleRows } from '../rows.js';
import { SheetRows } from './sheet-rows.js';
import { openWorkbook } from './workbook.js';
import type { Workbook } from './workbook.js';
import type { Part } from './xml.js';

/** A sheet with fewer numbers than this is taken for notes if another has more. */
const TABLE_NUMBERS = 4;

interface ChosenSheet {
  readonly name: string;
  readonly part: Part;
}

function namedSheet({ sheets }: Workbook, name: string): ChosenSheet {
  const sheet =
    sheets.find((sheet) => sheet.name === name) ??
    sheets.find((sheet) => sheet.name.trim().toLowerCase() === name.trim().toLowerCase()) ??
    sheets.find((_, i) => String(i + 1) === name);
  if (sheet) return { name: sheet.name, part: sheet.read() };
  throw new RunError(
    `There is no sheet ${quote(name)}. The sheets are ${sheets.map((sheet) => quote(sheet.name)).join(', ')}.`,
  );
}

function firstSheetOfNumbers(workbook: Workbook, log: ImportLog): ChosenSheet {
  const visible = workbook.sheets.filter((sheet) => !sheet.hidden);
  let best: (ChosenSheet & { numbers: number }) | undefined;
  for (const { name, read } of visible) {
    let part, sample;
    try {
      part = read();
      sample = sampleRows(new SheetRows(part, workbook));
    } catch (error) {
      // Damage to a later sheet does not bar the table that is already found.
      if (!(error instanceof RunError) || best?.numbers !== TABLE_NUMBERS) throw error;
      log.warnings.push(error.message);
      continue;
    }
    const numbers = Math.min(TABLE_NUMBERS, sample.flatMap((row) => row.kinds.filter(isNumeric)).length);
    if (!best || numbers > best.numbers) {
      best = { name, part, numbers };
    } else if (numbers === TABLE_NUMBERS) {
      log.warnings.push(
        `Read sheet ${quote(best.name)}, though ${quote(name)} holds numbers too. ${log.advise('sheet', best.name, name)}`,
      );
      break;
    }
  }
  if (best) return best;
  throw new RunError(`Every sheet is hidden. ${log.advise('sheet', workbook.sheets[0].name)}`);
}

export function readWorkbook(archive: Uint8Array, log: ImportLog, options: ReadOptions): Contents {
  const workbook = openWorkbook(archive);
  const { sheet } = log.options;
  const { name, part } =
    sheet === undefined ? firstSheetOfNumbers(workbook, log) : namedSheet(workbook, sheet);
  log.unit = 'row';
  log.notes.push(`sheet ${quote(name)}`);
  const cursors: SheetRows[] = [];
  const contents = readTables(() => cursors[cursors.push(new SheetRows(part, workbook)) - 1], log, options);
  const uncomputed = cursors.find((rows) => rows.uncomputed !== undefined)?.uncomputed;
  if (uncomputed !== undefined) {
    log.warnings.push(
      `Formulas such as ${uncomputed} have no saved value and are taken as missing. Open the workbook in a spreadsheet and save it.`,
    );
  }
  return contents;
}
