import { createFont, type FontEditor } from 'fonteditor-core';
import { fontBytes } from './font.js';

const codePoints = (text: string): number[] => [
  ...new Set(Array.from(text, (one) => one.codePointAt(0) ?? 0)),
];

function subset(text: string): FontEditor.Font {
  return createFont(fontBytes(), { type: 'ttf', subset: codePoints(text), compound2simple: true });
}

/** A TrueType font with just the characters of `text`. */
export function subsetFont(text: string): Buffer {
  return subset(text).write({ type: 'ttf', toBuffer: true });
}

/** The characters of `text` that the font has no glyph for. */
export function missingCharacters(text: string): string[] {
  const known = new Set(
    subset(text)
      .get()
      .glyf.flatMap(({ unicode }) => unicode),
  );
  return codePoints(text.replace(/\s/g, ''))
    .filter((code) => !known.has(code))
    .map((code) => String.fromCodePoint(code));
}
