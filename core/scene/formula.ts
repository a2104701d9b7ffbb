/** Typeset TeX. Lengths are shares of the font size, from the left end of the baseline, with y downwards. */
export interface Formula {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  /** Each glyph or rule: x, y, x, y, … with a pair of NaN between contours, filled by the nonzero rule. */
  readonly outlines: readonly Float32Array[];
  /** Characters that TeX's fonts lack, for the figure's own font. `x` is the middle of each. */
  readonly letters: readonly { text: string; x: number; y: number; size: number }[];
}

/** By their TeX. */
export type Formulas = ReadonlyMap<string, Formula>;

/** A stretch of a text as it reads if it is not typeset, and its TeX if it stands between dollar signs. */
export interface Stretch {
  readonly text: string;
  readonly tex?: string;
}

/** An escaped dollar, or TeX by Pandoc's rule: no space just inside either dollar, and no digit after. */
const DOLLARS = /\\\$|\$(?!\s)((?:\\.|[^\\$])+)(?<!\s)\$(?!\d)/g;

export function splitTex(text: string): Stretch[] {
  const stretches: Stretch[] = [];
  let at = 0;
  const plainUntil = (end: number): void => {
    if (end > at) stretches.push({ text: text.slice(at, end).replaceAll('\\$', '$') });
  };
  for (const { 0: whole, 1: tex, index } of text.matchAll(DOLLARS)) {
    if (whole === '\\$') continue;
    plainUntil(index);
    stretches.push({ text: whole, tex });
    at = index + whole.length;
  }
  plainUntil(text.length);
  return stretches;
}

export const texIn = (text: string): string[] =>
  text.includes('$') ? splitTex(text).flatMap(({ tex }) => tex ?? []) : [];

export const mergeFormulas = (holders: readonly { readonly formulas?: Formulas }[]): Formulas =>
  new Map(holders.flatMap(({ formulas }) => [...(formulas ?? [])]));
