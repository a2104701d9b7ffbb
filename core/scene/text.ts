// Any text may hold TeX between dollar signs. Layouts treat it as one `Text`, measured by the functions
// here, and `typeset` at last turns it into plain text and outlines, so painters know nothing of TeX.

import type { Box } from './box.js';
import { BASELINE_DROP, type Command, HALO_WIDTH, type Text } from './command.js';
import { type Formula, splitTex } from './formula.js';
import { FONT_SIZE, type Medium } from './medium.js';

export type Measurer = Pick<Medium, 'measure' | 'formulas'>;

const LONGEST_TEXT = 2000;
const ALIGNMENT = { left: 0, center: 0.5, right: 1 };

/** TeX that was not typeset stays as it was typed. */
function partsOf({ formulas }: Measurer, text: string): (string | Formula)[] {
  if (!text.includes('$')) return [text];
  const parts: (string | Formula)[] = [];
  for (const stretch of splitTex(text)) {
    const part = (stretch.tex === undefined ? undefined : formulas?.get(stretch.tex)) ?? stretch.text;
    const last = parts.at(-1);
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
  return parts;
}

const partWidth = ({ measure }: Measurer, part: string | Formula, size: number): number =>
  typeof part === 'string' ? measure(part, size) : part.width * size;

export function textWidth(medium: Measurer, text: string, size = FONT_SIZE): number {
  return partsOf(medium, text).reduce((sum, part) => sum + partWidth(medium, part, size), 0);
}

/** What of a text is set in the figure's own font. */
export function plainText(medium: Measurer, text: string): string {
  return partsOf(medium, text)
    .flatMap((part) => (typeof part === 'string' ? part : part.letters.map((letter) => letter.text)))
    .join('');
}

/** How far a text reaches above and below its point: half its size, or more for a tall formula. */
export function textReach(
  medium: Measurer,
  text: string,
  size = FONT_SIZE,
): { above: number; below: number } {
  const formulas = partsOf(medium, text).filter((part) => typeof part !== 'string');
  return {
    above: size * Math.max(0.5, ...formulas.map(({ ascent }) => ascent - BASELINE_DROP)),
    below: size * Math.max(0.5, ...formulas.map(({ descent }) => descent + BASELINE_DROP)),
  };
}

/** From a place along and below a text's point to the medium. */
function placer({ x, y, angle = 0 }: Text): (along: number, down: number) => [number, number] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (along, down) => [x + along * cos + down * sin, y - along * sin + down * cos];
}

/** The upright box round a text. */
export function textBox(medium: Measurer, command: Text): Box {
  const { text, size, align } = command;
  const width = textWidth(medium, text, size);
  const { above, below } = textReach(medium, text, size);
  const start = -width * ALIGNMENT[align];
  const place = placer(command);
  const corners = [start, start + width].flatMap((along) => [place(along, -above), place(along, below)]);
  const [xs, ys] = [0, 1].map((k) => corners.map((corner) => corner[k]));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

export function widest(medium: Measurer, texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, textWidth(medium, text)), 0);
}

/** A user's text as one line with nothing unprintable. */
export const printable = (text: string): string =>
  text.slice(0, LONGEST_TEXT).replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, ' ');

/** The places where a text may be cut: between characters, but not inside a formula or an escape. */
function atomsOf({ formulas }: Measurer, text: string): string[] {
  if (!text.includes('$')) return Array.from(text);
  return splitTex(text).flatMap(({ text: typed, tex }) => {
    if (tex !== undefined) return formulas?.has(tex) ? [typed] : Array.from(typed);
    return Array.from(typed, (character) => (character === '$' ? '\\$' : character));
  });
}

/** The greatest count, from 0 and below `tooMany`, that fits. */
function mostThatFit(tooMany: number, fits: (count: number) => boolean): number {
  let [low, high] = [0, tooMany];
  while (high - low > 1) {
    const count = (low + high) >> 1;
    if (fits(count)) low = count;
    else high = count;
  }
  return low;
}

/** A printable text, ended by an ellipsis if it is wider than `room`. */
export function fitText(medium: Measurer, text: string, room: number, size = FONT_SIZE): string {
  const whole = printable(text);
  if (textWidth(medium, whole, size) <= room) return whole;
  const atoms = atomsOf(medium, whole);
  const cut = (count: number): string => `${atoms.slice(0, count).join('').trimEnd()}…`;
  return cut(mostThatFit(atoms.length, (count) => textWidth(medium, cut(count), size) <= room));
}

/** A printable text broken at spaces into at most `most` lines; one that is still too wide is cut. */
export function wrapText(medium: Measurer, text: string, room: number, size: number, most: number): string[] {
  const whole = printable(text).trim();
  if (most <= 1 || textWidth(medium, whole, size) <= room) return [fitText(medium, whole, room, size)];
  const atoms = atomsOf(medium, whole);
  const start = (count: number): string => atoms.slice(0, count).join('');
  const fitting = mostThatFit(atoms.length, (count) => textWidth(medium, start(count), size) <= room);
  const space = atoms.lastIndexOf(' ', fitting);
  const end = space > 0 ? space : Math.max(1, fitting);
  const rest = atoms.slice(end).join('').trim();
  const first = fitText(medium, start(end).trimEnd(), room, size);
  return rest ? [first, ...wrapText(medium, rest, room, size, most - 1)] : [first];
}

function typesetText(command: Text, medium: Measurer): Command[] {
  const { text, size, color, align, halo } = command;
  const parts = partsOf(medium, text);
  if (parts.length === 1 && typeof parts[0] === 'string') return [{ ...command, text: parts[0] }];
  const place = placer(command);
  const plain = (words: string, along: number, down: number, more: Partial<Text>): Text => {
    const [x, y] = place(along, down);
    return { ...command, text: words, x, y, ...more };
  };
  const halos: Command[] = [];
  const shown: Command[] = [];
  let start = -textWidth(medium, text, size) * ALIGNMENT[align];
  for (const part of parts) {
    if (typeof part === 'string') {
      // SVG drops spaces at the ends of a text.
      const indent = medium.measure(part, size) - medium.measure(part.trimStart(), size);
      if (part.trim()) shown.push(plain(part.trim(), start + indent, 0, { align: 'left' }));
    } else {
      for (const outline of part.outlines) {
        const points: number[] = [];
        for (let i = 0; i < outline.length; i += 2)
          points.push(...place(start + outline[i] * size, (outline[i + 1] + BASELINE_DROP) * size));
        if (halo) halos.push({ kind: 'stroke', points, ...halo, width: HALO_WIDTH, cap: 'round' });
        shown.push({ kind: 'fill', points, color, opacity: 1, rule: 'nonzero' });
      }
      for (const letter of part.letters) {
        const down = (letter.y + BASELINE_DROP * (1 - letter.size)) * size;
        shown.push(
          plain(letter.text, start + letter.x * size, down, { align: 'center', size: letter.size * size }),
        );
      }
    }
    start += partWidth(medium, part, size);
  }
  return [...halos, ...shown];
}

/** The last step of a layout. */
export function typeset(commands: readonly Command[], medium: Measurer): Command[] {
  return commands.flatMap((command) => {
    if (command.kind === 'clip') return { ...command, commands: typeset(command.commands, medium) };
    return command.kind === 'text' && command.text.includes('$') ? typesetText(command, medium) : command;
  });
}
