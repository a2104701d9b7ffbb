import { RunError } from '../run-error.js';

/** What a file is, by how it starts. The patterns are over bytes. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf[^ -~]\xe0/, 'an xls workbook, or one with a password'],
  [/^%PDF-/, 'a PDF document'],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, 'a picture'],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file'],
  [/^\x89HDF/, 'an HDF5 or netCDF file'],
  [/^CDF[^\s -~]/, 'a netCDF file'],
  [/^TDSm/, 'a TDMS file of LabVIEW'],
  [/^PAR1[^ -~]/, 'a Parquet file'],
  [/^ARROW1/, 'an Arrow file'],
  [/^SQLite format 3/, 'an SQLite database'],
  [/^SIMPLE {2}= +T/, 'a FITS file'],
  [/^RIFF[^]{4}WAVE/, 'a WAV recording'],
  [/^root\0/, 'a ROOT file'],
  [/^\$FL[23]@/, 'an SPSS file'],
  [/^<stata_dta>/, 'a Stata file'],
  [/^(?:RD[AX]\d\n|X\n\0\0\0)/, 'a file of R objects'],
  [/^BIO-LOGIC MODULAR/, 'a binary file of EC-Lab'],
  [/^\x80[^\0\s -\xff][\x95c}\](]/, 'a Python pickle'],
  [/^(?:BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar![^ -~])/, 'an archive, which must be unpacked first'],
];

const ADVICE = 'Save or export the table as CSV or xlsx.';
const STRETCH = 2000;

export const binaryRefusal = (what: string): RunError =>
  new RunError(`This is ${what}, not a table of text. ${ADVICE}`);

export function refuseKnownBinary(bytes: Uint8Array): void {
  const start = Buffer.from(bytes.subarray(0, 40)).toString('latin1');
  const known = SIGNATURES.find(([signature]) => signature.test(start));
  if (known) throw binaryRefusal(known[1]);
}

/** A logger that loses power leaves one long run of zeros; binary numbers leave many, or other control codes. */
function isBinary(stretch: string): boolean {
  const codes = stretch.replace(/\0+/g, '\0').replace(/\p{Cc}\[[\d;]*m|[^\p{Cc}\p{Co}\p{Cn}]|\s/gu, '');
  return (
    codes.length > Math.max(2, stretch.length / 50) &&
    /\0[^\0\r\n]|[^\P{Cc}\0\s]|[\p{Co}\p{Cn}]/u.test(stretch)
  );
}

/** Many instruments write a header of text before their binary numbers, so the middle and the end count too. */
export function refuseBinary(text: string): void {
  const starts = [0, Math.floor(text.length / 2), Math.max(0, text.length - STRETCH)];
  const [start, ...later] = starts.map((from) => isBinary(text.slice(from, from + STRETCH)));
  if (start) throw binaryRefusal('a binary file of an unknown kind');
  if (later.every(Boolean)) throw binaryRefusal('a binary file with a header of text');
}
