import { TimeScanner } from '../../core/time/scan-time.js';
import { isNumeric, kindOf } from './rows.js';

/** A way to write two values in one cell. The first keeps the cell's place, and the second comes after all others. */
export interface Pairing {
  split(cell: string): [string, string] | undefined;
  /** The second value, for a cell that holds one number. */
  readonly lacking?: string;
  /** From the header of the cells, which may be empty. */
  names(header: string): [string, string];
}

const UNSIGNED = String.raw`(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf|nan)`;
const NUMBER = `[-+]?${UNSIGNED}`;
/** Whatever became of the sign in a code page that was guessed wrong. */
const DEGREES = String.raw`(?: ?deg|[^\x00-\x7f]{1,2})`;

function pairing(pattern: string, first: string, second: string): Pairing {
  const whole = new RegExp(String.raw`^\(?\s*${pattern}\s*\)?$`, 'i');
  return {
    split(cell) {
      const match = whole.exec(cell);
      return match
        ? [match.at(1) ?? '0', (match.at(2) ?? '0').replace(/\s/g, '').replace(/^\+(?=-)/, '')]
        : undefined;
    },
    lacking: second === 'im' ? '0' : undefined,
    names: (header) => [`${header} ${first}`.trim(), `${header} ${second}`.trim()],
  };
}

const time = new TimeScanner();

/** The longest beginning that is a time, and what follows it and any arrow or colon. */
function afterStamp(cell: string): [string, string] | undefined {
  if (cell.length > 120 || !/\d[:/-]\d/.test(cell)) return undefined;
  for (const { index, 0: gap } of [
    ...cell.matchAll(/\s*(?:[-=]>|[>|=])\s*|:?\s+(?:-\s+)?|(?<=\])/g),
  ].reverse()) {
    if (time.scan(cell, 0, index) && index + gap.length < cell.length)
      return [cell.slice(0, index), cell.slice(index + gap.length)];
  }
  return undefined;
}

const STAMPED: Pairing = {
  split(cell) {
    const parts = time.scan(cell) ? undefined : afterStamp(cell);
    const kind = parts && kindOf(parts[1]);
    return isNumeric(kind) || kind === 'missing' ? parts : undefined;
  },
  names(header) {
    // A serial monitor stamps the header too.
    const words = header.split(/\s+/);
    const named = afterStamp(header)?.[1];
    if (named !== undefined) return ['time', named];
    if (words.length === 2 && !/^[([]/.test(words[1])) return [words[0], words[1]];
    return /time|date|zeit/i.test(header) ? [header, 'value'] : ['time', header || 'value'];
  },
};

const PAIRINGS: readonly Pairing[] = [
  pairing(String.raw`(${NUMBER}) ?dB\s*[,∠]\s*(${NUMBER})${DEGREES}?`, 'dB', 'deg'),
  pairing(String.raw`(${NUMBER})\s*(?:,(?=.*[^\d\s)]\)?$)|∠)\s*(${NUMBER})${DEGREES}`, 'mag', 'deg'),
  pairing(String.raw`(?:(${NUMBER})\s*(?=[-+]))?((?:\+-|[-+])?\s*${UNSIGNED}) ?(?:[ij]|im)`, 're', 'im'),
  pairing(String.raw`(?=.*[.e])(${NUMBER})\s*,\s*(${NUMBER})`, 're', 'im'),
  pairing(String.raw`(${NUMBER})\s*(?:±|\+/?-)\s*(${UNSIGNED})`, '', 'error'),
  STAMPED,
];

/** The way in which most of these cells are pairs. */
export function findPairing(cells: readonly string[]): Pairing | undefined {
  // `2i` and `3j` alone are as likely to be labels.
  if (!cells.some((cell) => /\d.*[^\d.a-z].*\d/i.test(cell))) return undefined;
  return PAIRINGS.find((way) => 2 * cells.filter((cell) => way.split(cell)).length > cells.length);
}
