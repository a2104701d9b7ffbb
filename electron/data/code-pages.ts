import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

/**
 * What ordinary words look like in each code page, as patterns over bytes. Statistical detectors need
 * paragraphs, and a data file may hold one `°`. Ties go to the earlier entry.
 */
const SPELLINGS: readonly (readonly [string, RegExp])[] = [
  [
    'cp850',
    /(?<![a-z\x80-\xff])(?:\xf8[CFK]|\xe6[mgsVA])(?![a-z\x80-\xff])|(?<=[a-z])[\x81\x82\x84](?=[a-z])/g,
  ],
  [
    'windows-1252',
    /(?<![\x80-\xff])(?:[\x80\x85\x89\x91-\x97\xa0\xa3\xa7\xa9\xab\xae\xb0\xb1\xb5\xb7\xba-\xbe\xd7\xf7]|[\xb2\xb3\xb9](?![a-z])|[\x8a\x8c\x8e\x9a\x9c\x9e\xc0-\xff]|(?<=[a-zA-Z])[\xc0-\xff]{2}|[\xc0-\xff]{2}(?=[a-z])|\xa0[\x80\xb0\xb5])(?![\x80-\xff])/g,
  ],
  [
    'windows-1250',
    /(?<![\x80-\xff])(?:[\xb0\xb5]|(?<=[a-zA-Z])[\x8a-\x8f\x9a-\x9f\xa3\xa5\xaf\xb3\xb9\xbe-\xff]{1,4}|[\x8a-\x8f\x9a-\x9f\xa3\xa5\xaf\xb3\xb9\xbe-\xff]{1,3}(?=[a-zA-Z]))(?![\x80-\xff])/g,
  ],
  [
    'windows-1251',
    /(?<![a-zA-Z\x80-\xff])(?:[\xb0\xb9]?[\xa8\xc0-\xdf]?[\xb3\xb8\xba\xbf\xe0-\xff]*|[\xe0-\xff][\xc0-\xdf][\xe0-\xff]?)(?![\x80-\xff])/g,
  ],
  ['euc-kr', /(?<![\x80-\xff])(?:[\xb0-\xc8][\xa1-\xfe]|\xa1\xc9){2,}(?![\x80-\xff])/g],
  ['gbk', /(?<![\x80-\xff])(?:[\xa1\xa3\xa6\xa8\xb0-\xf7][\xa1-\xfe])+(?![\x80-\xff])/g],
  ['shift_jis', /(?:[\x81-\x83\x88-\x9f\xe0-\xea][\x40-\x7e\x80-\xfc])+/g],
  ['big5', /(?:[\xa1-\xc6][\x40-\x7e\xa1-\xfe])+/g],
];

const SAMPLE_BYTES = 1 << 18;

const countHigh = (text: string): number => text.replace(/[^\x80-\xff]/g, '').length;

/** The code page in which most of the bytes above ASCII spell ordinary words. */
export function guessCodePage(bytes: Buffer): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1);
  const sample = bytes.toString('latin1', start, start + SAMPLE_BYTES);
  let best = { name: 'windows-1252', covered: countHigh(sample) / 2 };
  for (const [name, spelling] of SPELLINGS) {
    const covered = countHigh(sample.match(spelling)?.join('') ?? '');
    if (covered > best.covered) best = { name, covered };
  }
  return best.name;
}

/** Python's and Windows's spellings of names in the WHATWG Encoding Standard. */
const ALIASES = new Map([
  ['ansi', 'windows-1252'],
  ['latin-1', 'windows-1252'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['macroman', 'macintosh'],
]);

function standardDecoder(name: string): TextDecoder | undefined {
  try {
    return new TextDecoder(name);
  } catch {
    return undefined;
  }
}

/**
 * Undefined if no encoding has that name. The WHATWG's names come first, so `latin1` is Windows-1252. The tables are
 * iconv-lite's where it has them: Node lacks most of Korean's cp949, and some versions lose € in Windows-1252.
 */
export function decodeAs(bytes: Buffer, label: string): { text: string; encoding: string } | undefined {
  const lower = label.trim().toLowerCase();
  const decoder = standardDecoder(ALIASES.get(lower) ?? lower);
  const encoding = decoder?.encoding ?? lower;
  const byNode = () => decoder && { text: decoder.decode(bytes), encoding };
  // Unicode needs no table, and iconv-lite's Mac Roman is from before the euro.
  if (decoder && /^(?:utf-|macintosh)/.test(encoding)) return byNode();
  // Loaded only now, as nearly every file is UTF-8.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  // It would also spell the bytes out as hex or base64.
  if (/hex|base.?64/.test(encoding) || !iconv.encodingExists(encoding)) return byNode();
  return { text: iconv.decode(bytes, encoding), encoding };
}
