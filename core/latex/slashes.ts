// In TeX, `a/bc` is (a/b)c to some authors and a/(bc) to others. It is converted as it would be typed,
// and the reader marks the place, so that the other reading can be offered.

import type { Diagnostic } from '../language/diagnostic.js';

const [OPEN, CLOSE] = ['\uE000', '\uE001'];

/** Marks the factors that follow a slash. */
export const markDenominator = (factors: string): string => OPEN + factors + CLOSE;

export interface Conversion {
  readonly text: string;
  /** Their ranges are in `text`. */
  readonly doubts: readonly Diagnostic[];
}

/** Takes the marks out of converted text that is to stand at `offset`. */
export function readMarks(marked: string, offset: number): Conversion {
  const doubts: Diagnostic[] = [];
  const starts: number[] = [];
  let text = '';
  for (const character of marked) {
    if (character === OPEN) starts.push(text.length);
    else if (character !== CLOSE) text += character;
    else {
      const start = starts.pop() ?? 0;
      const factors = text.slice(start);
      const range = { from: offset + start, to: offset + text.length };
      doubts.push({
        severity: 'warning',
        message: `The pasted /${factors} is read from left to right: only its first factor divides, and the rest multiplies.`,
        range,
        fixes: [{ title: `Divide by (${factors})`, edit: { ...range, insert: `(${factors})` } }],
      });
    }
  }
  return { text, doubts };
}
