const NUMBER = /^"?[-+−]?(\d[\d.,' \u00a0]*|[.,]\d+)([eEdD][-+]?\d+)?%?"?$/;
const MISSING = /^(|nan|na|n\/a|#n\/a|-?inf)$/i;
const DATE = /^\d[\d:/T .-]{7,}$/;
const LINES_LOOKED_AT = 50;
const HEADER_LINES = 3;

function isRow(line: string): boolean {
  const separator = ['\t', ';', ','].find((sign) => line.includes(sign)) ?? / +/;
  const cells = line
    .trim()
    .split(separator)
    .map((cell) => cell.trim());
  if (!cells.some((cell) => NUMBER.test(cell))) return false;
  // Only a tab marks cells surely enough to allow for dates and words among them.
  if (separator === '\t') return cells.length > 1 || /\d\t/.test(line);
  return (
    cells.length > 1 && cells.every((cell) => NUMBER.test(cell) || MISSING.test(cell) || DATE.test(cell))
  );
}

/** Whether pasted text is a table of two or more columns, as a spreadsheet copies it, and not statements. */
export function looksLikeCells(text: string): boolean {
  const lines = text
    .split(/\r\n?|\n/, LINES_LOOKED_AT)
    .filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const first = lines.findIndex(isRow);
  if (first < 0 || first > HEADER_LINES || lines.some((line) => line.includes('='))) return false;
  const rows = lines.slice(first).filter(isRow).length;
  return rows >= 2 && rows >= 0.8 * (lines.length - first) && !/^\s*[([]\s*$/.test(lines[0]);
}
