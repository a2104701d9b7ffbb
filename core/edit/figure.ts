// Edits of the lines about the figure. Lines are looked for in the text, as a check of the last edit may not
// be back yet.

import { checkWorksheet } from '../language/check.js';
import type { Range } from '../language/diagnostic.js';
import { type CaptionWord, type DeclaredSize, type LegendPlace, SIZE_NAMES } from '../language/figure.js';
import { extentOf, firstStatement } from './clauses.js';
import { appendLines, moved, type TextEdit } from './text-edit.js';

const LONGEST_STATEMENT = 4000;
const DEGREES = 180 / Math.PI;

/** A panel's part of the text, in whole lines. Only the checker knows which `panel` lines start one. */
function partOf(text: string, panel: number): Range {
  if (!/^\s*panel\b/m.test(text)) return { from: 0, to: text.length };
  const starts = checkWorksheet(text).figure.panels.map(({ from }) => text.lastIndexOf('\n', from - 1) + 1);
  return {
    from: panel === 0 ? 0 : (starts.at(panel) ?? text.length),
    to: starts.at(panel + 1) ?? text.length,
  };
}

/** The statements that open as a pattern does, in a panel or anywhere. Comments after them are left out. */
export function statementsLike(text: string, opening: string, panel?: number): Range[] {
  const { from, to } = panel === undefined ? { from: 0, to: text.length } : partOf(text, panel);
  const pattern = new RegExp(`^[^\\S\\n]*${opening.replaceAll(' ', '[^\\S\\n]')}`, 'gm');
  return [...text.slice(from, to).matchAll(pattern)].map(({ index }) => {
    const start = from + index;
    const extent = extentOf(firstStatement(text.slice(start, start + LONGEST_STATEMENT)));
    return { from: start + extent.from, to: start + extent.to };
  });
}

/** After the panel's last statement, and so before any comment that introduces the next panel. */
export function addToPanel(text: string, line: string, panel?: number): TextEdit {
  const { from, to } = panel === undefined ? { from: 0, to: text.length } : partOf(text, panel);
  if (to === text.length) return appendLines(text, line);
  const lines = text.slice(from, to).split('\n');
  const body = lines.slice(0, lines.findLastIndex((each) => !/^\s*(#|$)/.test(each)) + 1).join('\n');
  return moved({ from: body.length, to: body.length, insert: `\n${line}` }, from);
}

/** Replaces, adds or, without a `line`, removes a statement. */
function setLine(
  text: string,
  opening: string,
  line: string | undefined,
  panel?: number,
): TextEdit | undefined {
  const found = statementsLike(text, opening, panel).at(0);
  if (!found) return line === undefined ? undefined : addToPanel(text, line, panel);
  if (line !== undefined) return { ...found, insert: line };
  const { from, to } = found;
  if (to === text.length && text[from - 1] === '\n') return { from: from - 1, to, insert: '' };
  return { from, to: text[to] === '\n' ? to + 1 : to, insert: '' };
}

export function setCaption(
  text: string,
  word: CaptionWord,
  caption: string,
  panel = 0,
): TextEdit | undefined {
  // A last backslash would escape the closing quote.
  const quoted = caption
    .replace(/[\r\n\u2028\u2029]/g, ' ')
    .replaceAll('"', '\\"')
    .replace(/\\$/, '\\ ');
  return setLine(text, `${word} *["“”]`, caption === '' ? undefined : `${word} "${quoted}"`, panel);
}

export function legendWords(place: LegendPlace): string {
  if (typeof place === 'string') return place;
  const [level, side] = [['bottom', '', 'top'].at(2 * place.up), ['left', '', 'right'].at(2 * place.across)];
  if (Number.isInteger(2 * place.up) && Number.isInteger(2 * place.across))
    return [level, side].join(' ').trim() || 'center';
  return `at ${Math.round(100 * place.across)}%, ${Math.round(100 * place.up)}%`;
}

export function setLegend(text: string, words: string, panel = 0): TextEdit | undefined {
  return setLine(text, 'legend +[a-z]', words === 'auto' ? undefined : `legend ${words}`, panel);
}

export function setSize(text: string, size: DeclaredSize): TextEdit | undefined {
  const items = SIZE_NAMES.flatMap((name) =>
    size[name] ? `${name} ${size[name].value}${size[name].unit}` : [],
  );
  return setLine(
    text,
    `figure +(${SIZE_NAMES.join('|')})`,
    items.length > 0 ? `figure ${items.join(', ')}` : undefined,
  );
}

/** The camera's angles are in radians. */
export function setCamera(
  text: string,
  { azimuth, elevation, zoom }: Record<'azimuth' | 'elevation' | 'zoom', number>,
  panel = 0,
): TextEdit | undefined {
  const degrees = (angle: number): number => Number((angle * DEGREES).toFixed(1));
  const line = `camera azimuth ${degrees(azimuth)}, elevation ${degrees(elevation)}, zoom ${Number(zoom.toPrecision(3))}`;
  return setLine(text, 'camera +(azimuth|elevation|zoom)', line, panel);
}
