// Names that no single row gives: a list in the comments, or words that stand over some of the columns.

import { INTRODUCTION, namesOf } from './header.js';
import { spans } from './lined-up.js';
import { isBlank } from './rows.js';
import type { Row } from './rows.js';
import type { Shape } from './shape.js';
import { COMMENT_MARKER, splitLine } from './text-rows.js';

const uncommented = (row: Row): string => row.raw.replace(COMMENT_MARKER, '').trim();

/** `Column 2: volts` or `2 FLUX` on a line each, or `1:time 2:volts` on one. */
function numberedNames(above: readonly Row[], { width }: Shape): string[] | undefined {
  const entries = above.flatMap((row) => {
    const line = uncommented(row).replace(INTRODUCTION, '').trim();
    const several = [...line.matchAll(/(?:^|\s)[([]?(\d+)[:)\]] ?(\p{L}.*?)(?=[\s,]+[([]?\d+[:)\]]|$)/gu)];
    if (several.length > 1) return several;
    const one = /^(?:col(?:umn)?\.? ?#?)?[([]?(\d+)[)\]]?\s*[-:=.\s]\s*(\p{L}.*?)(?:\s{2}.*)?$/iu.exec(line);
    return one && (row.comment || /^col/i.test(line)) ? [one] : [];
  });
  const last = entries.slice(-width);
  const first = Number(last.at(0)?.[1]);
  return last.length === width && first <= 1 && last.every((entry, i) => Number(entry[1]) === first + i)
    ? last.map((entry) => entry[2])
    : undefined;
}

/** `Columns: time, volts`, anywhere above. */
function introducedNames(above: readonly Row[], shape: Shape): readonly string[] | undefined {
  for (const row of above.toReversed()) {
    const line = uncommented(row);
    if (!INTRODUCTION.test(line)) continue;
    const list = line.replace(INTRODUCTION, '');
    const attempts = [',', ';', '\t'].map((sign) => splitLine(list, sign));
    const spaced = namesOf({ ...row, comment: true }, { ...shape, delimiter: ' ' });
    const names = [...attempts, spaced].find(({ length }) => length === shape.width);
    if (names?.every((name) => /\p{L}/u.test(name))) return names;
  }
  return undefined;
}

/** Words that are set over lined-up columns, on the last lines above them. */
function overhangingNames(
  above: readonly Row[],
  model: Row,
  { width, delimiter }: Shape,
): string[] | undefined {
  const columns = spans(model.raw);
  if (delimiter !== ' ' || columns.length !== width || model.raw.includes('\t')) return undefined;
  const names = columns.map(() => '');
  for (const row of above.slice(-3).reverse()) {
    const line = row.raw.replace(COMMENT_MARKER, (marker) => ' '.repeat(marker.length));
    const phrases = spans(line, /\S+(?: \S+)*/g);
    const places = phrases.map(({ from, to }) =>
      columns.flatMap((column, i) => (from < column.to && to > column.from ? [i] : [])),
    );
    const plain = !isBlank(row) && /\p{L}/u.test(line) && !/[:=]/.test(line);
    if (!plain || places.some(({ length }) => length !== 1) || new Set(places.flat()).size < places.length)
      break;
    phrases.forEach(({ text }, k) => (names[places[k][0]] = `${text} ${names[places[k][0]]}`.trim()));
  }
  return names.filter((name) => name !== '').length >= Math.max(2, width / 2) ? names : undefined;
}

/** For a table with no header. `model` is a row of its data. */
export function namesAbove(above: readonly Row[], model: Row, shape: Shape): readonly string[] | undefined {
  return (
    numberedNames(above, shape) ?? introducedNames(above, shape) ?? overhangingNames(above, model, shape)
  );
}
