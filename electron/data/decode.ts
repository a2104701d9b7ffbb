import { isAscii, isUtf8 } from 'node:buffer';
import { RunError } from '../run-error.js';
import { decodeAs, guessCodePage } from './code-pages.js';

export interface DecodedText {
  /** Without its byte-order mark; line ends are as they were. */
  readonly text: string;
  /** Such as `utf-8`, `utf-16le` or `windows-1252`. Any that is not Unicode is a guess, unless it was given. */
  readonly encoding: string;
}

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const SEQUENCE_OR_STRAY = new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g');

function markedEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe)
    return bytes[2] === 0 && bytes[3] === 0 ? 'utf-32le' : 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined;
}

/** Digits and line ends leave a zero in every second byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const length = Math.min(bytes.length, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (odd > length / 8 && even < odd / 8) return 'utf-16le';
  return even > length / 8 && odd < even / 8 ? 'utf-16be' : undefined;
}

function decodeNamed(bytes: Buffer, name: string): DecodedText {
  const decoded = decodeAs(bytes, name);
  if (decoded) return decoded;
  throw new RunError(
    `There is no encoding "${name}". Try "utf-8", "utf-16le", "windows-1252", "windows-1251", "cp850" or "shift_jis".`,
  );
}

/** UTF-8 that was edited once in a Western code page; undefined if valid sequences are only accidents. */
function repairUtf8(bytes: Buffer): string | undefined {
  const raw = bytes.toString('latin1');
  const high = raw.replace(/[^\x80-\xff]+/g, ' ');
  const strays = high.replace(UTF8_SEQUENCE, '');
  if (high.length - strays.length < 2 * strays.replaceAll(' ', '').length) return undefined;
  const western = decodeNamed(
    Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
    'windows-1252',
  ).text;
  return raw.replace(SEQUENCE_OR_STRAY, (part) =>
    part.length > 1 ? Buffer.from(part, 'latin1').toString() : western[part.charCodeAt(0)],
  );
}

/** A text file's content, however it was saved. Throws RunError if `encoding` names none. */
export function decodeText(content: Uint8Array, encoding?: string): DecodedText {
  let bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const marked = markedEncoding(bytes);
  if (marked) return decodeNamed(bytes, marked);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  const known = encoding ?? unmarkedUtf16(bytes);
  if (known !== undefined) return decodeNamed(bytes, known);
  // Copying is quicker than decoding.
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'utf-8' };
  const text = isUtf8(bytes) ? bytes.toString() : repairUtf8(bytes);
  return text === undefined ? decodeNamed(bytes, guessCodePage(bytes)) : { text, encoding: 'utf-8' };
}
