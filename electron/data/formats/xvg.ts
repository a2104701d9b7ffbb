// Grace data files, as GROMACS writes them: commands after `@`, comments after `#`, and sets that end at `&`.

import type { ImportLog } from '../import-log.js';
import { partOf } from '../parts.js';
import type { Contents, ReadOptions } from '../parts.js';
import { declaredStep, findSteps } from '../steps.js';
import { TableBuilder } from '../table-builder.js';
import { TextRows } from '../text-rows.js';
import { SIGNATURE_REACH, toNumber } from './lines.js';

const SIGNATURE = /^[ \t]*@\s*(?:title|subtitle|[xy]axis|type|s\d+|legend|version|target|with)\b/im;
/** What the columns after x and y hold, by the type of a set. */
const TYPES: Partial<Record<string, readonly string[]>> = {
  xydx: ['dx'],
  xydy: ['dy'],
  xydxdx: ['dx+', 'dx-'],
  xydydy: ['dy+', 'dy-'],
  xydxdy: ['dx', 'dy'],
  xydxdxdydy: ['dx+', 'dx-', 'dy+', 'dy-'],
  xyz: ['z'],
};

interface DataSet {
  readonly width: number;
  readonly type: string;
  readonly number: number;
  rows: number;
}

/** Without the escapes that change the font or raise and lower the text. */
const plain = (label: string): string =>
  label.replace(/\\(?:[a-zA-Z]\{[^}]*\}|[\dsSNxuUoOqQ+-])/g, '').trim();

export function readXvg(text: string, log: ImportLog, options: ReadOptions): Contents | undefined {
  const head = text.slice(0, SIGNATURE_REACH);
  if (!SIGNATURE.test(head) || !/^\s*[#@]/.test(head)) return undefined;
  const labels = new Map<string, string>();
  const sets: DataSet[] = [];
  const isData = (rows: TextRows): boolean =>
    !rows.comment && rows.count > 0 && toNumber(rows.text(0)) !== undefined;
  let [type, target, open] = ['xy', 0, false];
  for (const rows = new TextRows(text, ' '); rows.next();) {
    if (rows.comment || rows.count === 0) continue;
    if (isData(rows)) {
      if (!open) sets.push({ width: rows.count, type, number: target++, rows: 0 });
      open = true;
      sets[sets.length - 1].rows++;
      continue;
    }
    const line = rows.raw().trim();
    const label = /^@\s*(?:([xy])axis\s+label|s(\d+)\s+legend|legend\s+string\s+(\d+))\s+"(.*)"/i.exec(line);
    const aimed = /^@\s*target\s+(?:g\d+\.)?s(\d+)/i.exec(line);
    if (label) labels.set((label.at(1) ?? label.at(2) ?? label[3]).toLowerCase(), plain(label[4]));
    else if (aimed) target = Number(aimed[1]);
    else if (!/^[@&]/.test(line)) log.tally('Left out for having no numbers', rows.line, () => line);
    type = /^@\s*type\s+(\w+)/i.exec(line)?.[1].toLowerCase() ?? type;
    if (aimed || line.startsWith('&')) open = false;
  }

  const groups: DataSet[][] = [];
  for (const set of sets) {
    const group = groups.at(-1);
    if (group?.[0].width === set.width && group[0].type === set.type) group.push(set);
    else groups.push([set]);
  }
  log.notes.push('Grace (xvg) file');
  const rows = new TextRows(text, ' ');
  const legend = (set: number): string => labels.get(String(set)) ?? '';
  const parts = groups.map((group) => {
    const own = log.fork();
    const { width, type, number } = group[0];
    const rowCount = group.reduce((sum, { rows }) => sum + rows, 0);
    const table = new TableBuilder(rowCount, options.textRows, own);
    const starts = group.map((set) => {
      const start = table.rowCount;
      while (table.rowCount < start + set.rows && rows.next()) {
        if (rows.line % 16_384 === 0) options.check?.();
        if (!isData(rows)) continue;
        if (rows.count !== width)
          own.tally(`Not ${width} cells like the first row`, rows.line, () => rows.raw());
        table.addCurrent(rows);
      }
      return declaredStep(start, legend(set.number));
    });
    // Several columns of y in one set are drawn as so many sets, each with its legend.
    const extras = TYPES[type] ?? [];
    const several = width > 2 + extras.length;
    const y = (group.length === 1 && legend(number)) || (several ? '' : (labels.get('y') ?? ''));
    const names = Array.from({ length: width }, (_, i) => {
      if (i < 2) return i === 0 ? (labels.get('x') ?? '') : y;
      return several ? (sets.length === 1 ? legend(i - 1) : '') : extras[i - 2];
    });
    const columns = table.finish(
      names.map((name) => ({ name })),
      { delimiter: ' ' },
    );
    const steps = findSteps(starts, columns[0].values, rowCount);
    return partOf(columns, { label: legend(number), rowCount, ...steps, warnings: own.allWarnings() });
  });
  return { parts };
}
