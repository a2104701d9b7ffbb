// Grace data files: commands after `@`, comments after `#`, and sets that end at `&`, a command or an empty line.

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
  bardy: ['dy'],
  bardydy: ['dy+', 'dy-'],
  xyhilo: ['low', 'open', 'close'],
  xyr: ['radius'],
  xysize: ['size'],
  xycolor: ['color'],
  xycolpat: ['color', 'pattern'],
  xyvmap: ['vx', 'vy'],
  xyboxplot: ['box 1', 'box 2', 'whisker 1', 'whisker 2'],
};

interface DataSet {
  readonly width: number;
  readonly type: string;
  readonly graph: number;
  readonly number: number;
  /** It follows `&` or `@target`. */
  readonly announced: boolean;
  rows: number;
}

/** Without the escapes that change the font or raise and lower the text. */
const plain = (label: string): string =>
  label.replace(/\\(?:[a-zA-Z]\{[^}]*\}|[\dsSNxuUoOqQ+-])/g, '').trim();

const NUMBERS = /^[ \t]*[-+.\d][^"#\r\n]*/gm;

/** Commas may part the columns. In a row like `0,5 1,5` they are decimal marks. */
function withoutCommas(text: string): string {
  const first = new RegExp(NUMBERS).exec(text)?.[0].trim() ?? '';
  const parting = first.includes(',') && /\.|,\s|\s,|^\S+$/.test(first);
  return parting ? text.replace(NUMBERS, (row) => row.replaceAll(',', ' ')) : text;
}

const isData = (rows: TextRows): boolean =>
  !rows.comment && rows.count > 0 && toNumber(rows.text(0)) !== undefined;

/** Labels are found by graph and by axis or set, as `0 x` or `1 2`. */
function findSets(text: string, log: ImportLog): { sets: DataSet[]; labels: Map<string, string> } {
  const labels = new Map<string, string>();
  const sets: DataSet[] = [];
  const targets = new Map<number, number>();
  let [type, graph, open, announced, doubleSpaced] = ['xy', 0, false, false, false];
  for (const rows = new TextRows(text, ' '); rows.next();) {
    if (rows.comment) continue;
    if (rows.count === 0) {
      doubleSpaced ||= open && sets.length === 1 && sets[0].rows === 1;
      open &&= doubleSpaced;
      continue;
    }
    if (isData(rows)) {
      if (!open) {
        const number = targets.get(graph) ?? 0;
        sets.push({ width: rows.count, type, graph, number, announced, rows: 0 });
        targets.set(graph, number + 1);
      }
      open = true;
      announced = false;
      sets[sets.length - 1].rows++;
      continue;
    }
    const line = rows.raw().trim();
    if (!/^[@&]/.test(line)) {
      log.tally('Left out for having no numbers', rows.line, () => line);
      continue;
    }
    open = false;
    graph = Number(/^@\s*(?:with|target)\s+g(\d+)/i.exec(line)?.[1] ?? graph);
    type = /^@\s*type\s+(\w+)/i.exec(line)?.[1].toLowerCase() ?? type;
    const label =
      /^@\s*(?:g(\d+)\.)?(?:([xy])axis\s+label|s(\d+)\s+legend|legend\s+string\s+(\d+))\s+"(.*)"/i.exec(line);
    const aimed = /^@\s*target\s+(?:g\d+\.)?s(\d+)/i.exec(line);
    if (label)
      labels.set(
        `${label.at(1) ?? graph} ${(label.at(2) ?? label.at(3) ?? label[4]).toLowerCase()}`,
        plain(label[5]),
      );
    if (aimed) targets.set(graph, Number(aimed[1]));
    announced ||= aimed !== null || line.startsWith('&');
  }
  return { sets, labels };
}

export function readXvg(written: string, log: ImportLog, options: ReadOptions): Contents | undefined {
  const head = written.slice(0, SIGNATURE_REACH);
  if (!SIGNATURE.test(head) || !/^\s*[#@]/.test(head)) return undefined;
  const text = withoutCommas(written);
  const { sets, labels } = findSets(text, log);
  const groups: DataSet[][] = [];
  for (const set of sets) {
    const group = groups.at(-1);
    if (group?.[0].width === set.width && group[0].type === set.type && group[0].graph === set.graph)
      group.push(set);
    else groups.push([set]);
  }
  log.notes.push('Grace (xvg) file');
  const rows = new TextRows(text, ' ');
  const parts = groups.map((group) => {
    const own = log.fork();
    const { width, type, graph, number } = group[0];
    const labelOf = (key: number | string): string => labels.get(`${graph} ${key}`) ?? '';
    const extras = TYPES[type] ?? [];
    const several = width > 2 + extras.length;
    // Several columns of y in one set are drawn as so many sets, each with its legend.
    const byColumn =
      several &&
      sets.filter((set) => set.graph === graph).length === group.length &&
      !group.slice(1).some((set) => set.announced);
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
      return declaredStep(start, byColumn ? '' : labelOf(set.number));
    });
    const y = ((group.length === 1 || byColumn) && labelOf(number)) || (several ? '' : labelOf('y'));
    const names = Array.from({ length: width }, (_, i) => {
      if (i < 2) return i === 0 && width > 1 ? labelOf('x') : y;
      return several ? (byColumn ? labelOf(number + i - 1) : '') : extras[i - 2];
    });
    const columns = table.finish(
      names.map((name) => ({ name })),
      { delimiter: ' ' },
    );
    const steps = findSteps(starts, columns[0].values, rowCount);
    return partOf(columns, { label: labelOf(number), rowCount, ...steps, warnings: own.allWarnings() });
  });
  return { parts };
}
