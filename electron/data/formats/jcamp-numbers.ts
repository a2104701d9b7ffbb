// The lines of a JCAMP-DX table in the form (X++(Y..Y)): an abscissa, then ordinates, plain or compressed (ASDF).

import { RunError } from '../../run-error.js';
import type { Example, ImportLog } from '../import-log.js';
import { MAX_CELLS } from '../table.js';

const PLAIN = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[^\s,;]/gi;
/** `E` and `e` are digits here, so an exponent needs its sign. */
const COMPRESSED = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]\d\d+)?|[@%A-Za-s][\d.]*|[^\s,;]/g;

type Role = 'value' | 'difference' | 'repeat';

/** A letter stands for a first digit with its sign, and tells what the number is. */
const LETTERS = new Map<string, { role: Role; digit: string }>(
  (
    [
      ['@ABCDEFGHI', 'value', ''],
      [' abcdefghi', 'value', '-'],
      ['%JKLMNOPQR', 'difference', ''],
      [' jklmnopqr', 'difference', '-'],
      [' STUVWXYZs', 'repeat', ''],
    ] as const
  ).flatMap(([letters, role, sign]) =>
    Array.from(letters, (letter, i) => [letter, { role, digit: `${sign}${i}` }]),
  ),
);

/** The abscissa that a line starts with, as written, and the place of the line's first value. */
interface LineStart {
  readonly line: Example;
  readonly x: string;
  readonly index: number;
}

export interface Ordinates {
  readonly values: number[];
  readonly starts: LineStart[];
}

/** Sums of whole differences are exact, however large. */
const differ = (check: number, sum: number): boolean =>
  Math.abs(check - sum) > (Number.isInteger(sum) ? 0 : 1e-6 * Math.max(1, Math.abs(check)));

export function decodeOrdinates(lines: readonly Example[], log: ImportLog): Ordinates {
  const letters = lines.some(({ text }) => /[@%A-DF-Za-df-s]|(?:^|\s)\d+[eE]\d+[eE]/.test(text));
  const values: number[] = [];
  const starts: LineStart[] = [];
  /** The previous line ended on a difference, so this one repeats that value as a check. */
  let checked = false;
  for (const line of lines) {
    const [x, ...tokens] = line.text.match(letters ? COMPRESSED : PLAIN) ?? [];
    if (x === undefined || tokens.length === 0) continue;
    starts.push({ line, x, index: values.length - Number(checked) });
    let difference: number | undefined;
    for (const [i, token] of tokens.entries()) {
      const { role = 'value', digit = token[0] } = (letters ? LETTERS.get(token[0]) : undefined) ?? {};
      const number = Number(digit + token.slice(1));
      const previous = values.at(-1) ?? NaN;
      if ((Number.isNaN(number) && token !== '?') || (role !== 'value' && values.length === 0))
        throw new RunError(`"${token}" is no JCAMP-DX number, in ${log.at(line)}.`);
      if (role === 'repeat') {
        if (values.length + number > MAX_CELLS / 4) throw new RunError(`Too many values in ${log.at(line)}.`);
        for (let k = 1; k < number; k++) values.push(previous + k * (difference ?? 0));
      } else if (role === 'difference') values.push(previous + (difference = number));
      else {
        difference = undefined;
        if (i > 0 || !checked) values.push(number);
        else if (differ(number, previous)) {
          log.tally(
            'A check value differs from the value before it, so the file may be damaged',
            line.line,
            () => line.text,
          );
          // A closing check has no later line to confirm it.
          if (tokens.length > 1 || line !== lines.at(-1)) values[values.length - 1] = number;
        }
      }
    }
    checked = difference !== undefined;
  }
  return { values, starts };
}
