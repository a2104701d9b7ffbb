/** The upper halves of the DOS code pages that old instruments write; `TextDecoder` has neither. */
const DOS_PAGES: Partial<Record<string, string>> = {
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
};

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

/** Python's and Windows's names for code pages that `TextDecoder` knows by another. */
const ALIASES: Partial<Record<string, string>> = {
  ansi: 'windows-1252',
  'latin-1': 'windows-1252',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  ibm437: 'cp437',
  ibm850: 'cp850',
  cp874: 'windows-874',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  macroman: 'macintosh',
};

/** Undefined if no encoding has that name. */
export function decodeAs(bytes: Buffer, label: string): { text: string; encoding: string } | undefined {
  const lower = label.trim().toLowerCase();
  const name = (Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : undefined) ?? lower;
  const upperHalf = name.startsWith('cp') && DOS_PAGES[name];
  if (upperHalf) {
    const text = bytes
      .toString('latin1')
      .replace(/[\x80-\xff]/g, (byte) => upperHalf[byte.charCodeAt(0) - 0x80]);
    return { text, encoding: name };
  }
  let decoder;
  try {
    decoder = new TextDecoder(name);
  } catch {
    return undefined;
  }
  // Without `stream`, some Node versions read Windows-1252 as Latin-1 and lose € and the quotes.
  return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding: decoder.encoding };
}
