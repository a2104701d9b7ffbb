import { describe, expect, it } from 'vitest';
import { decodeText } from '../../../electron/data/decode.js';

const text = 'θ = 2π # 20 °C\r\ny = x²\n';
const little = (content) => Buffer.from(content, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['utf-8', Buffer.from(text)],
    ['utf-8', Buffer.from(`\ufeff${text}`)],
    ['utf-16le', little(`\ufeff${text}`)],
    ['utf-16le', little(text)],
    ['utf-16be', little(`\ufeff${text}`).swap16()],
    ['utf-16be', little(text).swap16()],
    ['utf-32le', Buffer.from(Uint32Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer)],
  ])('reads %s', (encoding, bytes) => {
    expect(decodeText(bytes)).toEqual({ text, encoding });
  });

  // The bytes are from Python's codecs.
  it.each([
    [
      'windows-1252',
      'Température (°C);Größe (µm²);Prix (€)',
      '54656d70e97261747572652028b043293b4772f6df652028b56db2293b5072697820288029',
    ],
    ['windows-1252', 'y = x² # área, ação', '79203d2078b2202320e17265612c2061e7e36f'],
    ['windows-1250', 'Prędkość;Ciśnienie;Długość', '5072ea646b6f9ce63b43699c6e69656e69653b44b375676f9ce6'],
    ['windows-1251', 'Время;Напряжение, мВ;T (°C)', 'c2f0e5ecff3bcde0eff0ffe6e5ede8e52c20ecc23b542028b04329'],
    ['gbk', '时间,温度(℃),电压', 'cab1bce42ccec2b6c828a1e6292cb5e7d1b9'],
    ['shift_jis', '時間,温度(℃),センサー', '8e9e8ad42c89b7937828818e292c835a83938354815b'],
    ['euc-kr', '시간,온도,전압', 'bdc3b0a32cbfc2b5b52cc0fcbed0'],
    ['big5', '時間,溫度,電壓', 'aec9b6a12cb7c5abd72cb971c0a3'],
    ['cp850', 'T (°C);Länge (µm)', '542028f843293b4c846e67652028e66d29'],
  ])('recognises %s from one line: %s', (encoding, line, hex) => {
    expect(decodeText(Buffer.from(hex, 'hex'))).toEqual({ text: line, encoding });
  });

  it('reads a stray Western byte in UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from('Zürich, Genève, '), Buffer.from([0xb0, 0x43])]);
    expect(decodeText(bytes).text).toBe('Zürich, Genève, °C');
  });

  // The bytes are from Python's codecs.
  it.each([
    ['ansi latin-1 latin1 iso-8859-1 ascii cp1252', '€“', '8093'],
    ['utf16 utf16le utf-16 ucs-2', 'π', 'c003'],
    ['utf16be', 'π', '03c0'],
    ['utf-32le', 'π𝑥', 'c003000065d40100'],
    ['cp437 ibm437', '¢Ω', '9bea'],
    ['cp850 ibm850', 'øÛ', '9bea'],
    ['cp852', 'Łč', '9d9f'],
    ['cp874 tis-620', 'ก', 'a1'],
    ['cp932 sjis', '①時', '87408e9e'],
    ['cp936 gb2312 gb18030', '时', 'cab1'],
    ['cp949 euc-kr', '시똠', 'bdc38c63'],
    ['cp950 big5-hkscs', '時', 'aec9'],
    ['macroman macintosh mac', '€\u03a9', 'dbbd'],
    ['x-mac-cyrillic', 'Я', '9f'],
    ['iso-8859-8-i', 'א', 'e0'],
    ['iso-8859-16', 'Ș', 'aa'],
    ['iso-2022-jp', '時', '1b24423b7e1b2842'],
  ])('knows the names %s', (names, text, hex) => {
    for (const name of names.split(' '))
      expect(decodeText(Buffer.from(hex, 'hex'), name).text, name).toBe(text);
  });

  it('uses the encoding that it is given, and refuses an unknown one', () => {
    expect(decodeText(Buffer.from([0xe1, 0xe2]), 'windows-1253').text).toBe('αβ');
    expect(decodeText(Buffer.from([0xea]), 'CP437').text).toBe('Ω');
    for (const name of ['klingon', 'hex', 'base64', 'constructor', ''])
      expect(() => decodeText(Buffer.from('x'), name)).toThrow(`no encoding "${name}"`);
  });
});
