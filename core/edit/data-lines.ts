import type { DataReport } from '../plot/findings.js';

/** `d`, or else the first of `d2`, `d3`, … that appears nowhere in the text. */
export function freeTableName(text: string): string {
  const used = new Set(text.replace(/"[^"\n]*"|#.*/g, '').match(/[\p{L}_][\p{L}\p{N}_]*/gu));
  let name = 'd';
  for (let number = 2; used.has(name); number++) name = `d${number}`;
  return name;
}

export const quoted = (text: string): string => `"${text.replaceAll('"', '\\"')}"`;

export const dataLine = (name: string, path: string): string => `data ${name} = ${quoted(path)}`;

/** How a formula names the column at `index`, from 0. */
export function columnReference(
  { name, columns }: Pick<DataReport, 'name' | 'columns'>,
  index: number,
): string {
  const header = columns[index].name;
  const unique = columns.filter((column) => column.name === header).length === 1;
  if (!unique || /^\d*$|["\\\n]/.test(header)) return `${name}.${index + 1}`;
  return /^[A-Za-z][A-Za-z0-9_]*$/.test(header) ? `${name}.${header}` : `${name}."${header}"`;
}

/** The second numeric column against the first, or the only one against the row's number. */
export function scatterLine(report: Pick<DataReport, 'name' | 'columns'>): string | undefined {
  const numeric = report.columns.flatMap((column, index) => (column.numeric ? [index] : []));
  const axes = numeric.slice(0, 2).map((index) => columnReference(report, index));
  if (axes.length === 1) axes.unshift(`${report.name}.row`);
  return axes.length > 0 ? `(${axes.join(', ')})` : undefined;
}
