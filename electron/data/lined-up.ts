interface Span {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** Stars that stand for a number are a cell of their own, even where they touch another. */
export function spans(line: string, pattern = /\*{3,}|(?:(?!\*{3})\S)+/g): Span[] {
  return [...line.matchAll(pattern)].map(({ 0: text, index }) => ({
    text,
    from: index,
    to: index + text.length,
  }));
}

/**
 * Places the cells of a line under those of a full one, if the columns are lined up. `extra` are those that stand
 * under none, which only a line with too many may have.
 */
export function alignWith(
  line: string,
  model: string,
  width: number,
): { cells: string[]; extra: number } | undefined {
  const columns = spans(model);
  if (columns.length !== width || !/ {2}/.test(line + model)) return undefined;
  const cells = columns.map(() => '');
  const found = spans(line);
  let extra = 0;
  for (const { text, from, to } of found) {
    const under = columns.filter((column) => from < column.to && to > column.from);
    const index = columns.indexOf(under[0]);
    if (under.length > 0 && /^\*+$/.test(text)) continue;
    if (under.length === 0 && found.length > width) extra++;
    else if (under.length !== 1 || cells[index] !== '') return undefined;
    else cells[index] = text;
  }
  return extra > Math.max(0, found.length - width) ? undefined : { cells, extra };
}
