/**
 * Writes a finite double as `formatNumber` spells it, straight into bytes and several times faster.
 *
 * The value is scaled to 17 digits in double-double arithmetic, where the numbers that read back as it
 * fill an interval under 23 wide. The shortest is the one multiple of 100 inside, or else the nearest
 * multiple of 10 or of 1. A choice too close to call is left to the JavaScript engine.
 */

/** As in `-0.0000012345678901234567`. */
export const LONGEST_DECIMAL = 25;

/** Beyond it, the low half of a product could overflow or underflow. */
const LARGEST_POWER = 270;
/** Far above the error of the scaled value, which is about 1e-8. */
const DOUBT = 1e-6;
const SPLITTER = 2 ** 27 + 1;
const [ZERO, MINUS, PLUS, LETTER_E, POINT] = Buffer.from('0-+e.');

/** For each power of ten: its nearest double, that double's two halves, and what remains. 0 until needed. */
const powers = new Float64Array(4 * (2 * LARGEST_POWER + 1));

function tabulate(power: number, at: number): void {
  const nearest = Number(`1e${power}`);
  // Scaled so that the nearest double is an integer of about 120 bits.
  const shift = 120 - Math.floor(Math.log2(nearest));
  const ten = 10n ** BigInt(Math.abs(power));
  const exact = power < 0 ? (1n << BigInt(shift)) / ten : ten << BigInt(shift);
  const scale = Number(1n << BigInt(Math.abs(shift)));
  const rest = Number(exact - BigInt(shift < 0 ? nearest / scale : nearest * scale));
  const upper = SPLITTER * nearest - (SPLITTER * nearest - nearest);
  powers.set([nearest, upper, nearest - upper, shift < 0 ? rest * scale : rest / scale], at);
}

const asDouble = new Float64Array(2);
const asWords = new Uint32Array(asDouble.buffer);

/** The four characters of each number below 10,000, the first in the lowest byte. */
const QUADS = new DataView(
  Uint8Array.from(Buffer.from(Array.from({ length: 1e4 }, (_, n) => String(n).padStart(4, '0')).join('')))
    .buffer,
);

function writeSlowly(out: DataView, start: number, value: number, point: number): number {
  const text = String(value);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    out.setUint8(start + i, code === POINT ? point : code);
  }
  return start + text.length;
}

function writeEight(out: DataView, at: number, digits: number): void {
  const upper = (digits / 1e4) | 0;
  out.setUint32(at, QUADS.getUint32(4 * upper, true), true);
  out.setUint32(at + 4, QUADS.getUint32(4 * (digits - upper * 1e4), true), true);
}

/** Lays out 17 digits, given as nine and eight, of which the first has the weight 10^exponent. */
function layOut(
  out: DataView,
  start: number,
  high: number,
  low: number,
  exponent: number,
  point: number,
): number {
  const isScientific = exponent < -6 || exponent > 20;
  const whole = isScientific ? 1 : exponent + 1;
  // The digits are written one place late; the whole ones then move up to make room for the point.
  const first = start + (whole > 0 ? 1 : 2 - whole);
  const leading = (high / 1e8) | 0;
  out.setUint8(first, ZERO + leading);
  writeEight(out, first + 1, high - leading * 1e8);
  if (low !== 0) writeEight(out, first + 9, low);
  let end = first + (low === 0 ? 9 : 17);
  while (out.getUint8(end - 1) === ZERO) end--;

  if (whole <= 0) {
    for (let at = start; at < first; at++) out.setUint8(at, ZERO);
    out.setUint8(start + 1, point);
    return end;
  }
  for (let at = start; at < start + whole; at++) out.setUint8(at, at + 1 < end ? out.getUint8(at + 1) : ZERO);
  if (end > first + whole) out.setUint8(start + whole, point);
  else end = start + whole;
  if (!isScientific) return end;

  const size = Math.abs(exponent);
  out.setUint8(end++, LETTER_E);
  out.setUint8(end++, exponent < 0 ? MINUS : PLUS);
  for (let place = size < 10 ? 3 : size < 100 ? 2 : 1; place < 4; place++) {
    out.setUint8(end++, QUADS.getUint8(4 * size + place));
  }
  return end;
}

/** The multiple of `unit` nearest to `value` within its reach: NaN if there is none, Infinity if in doubt. */
function multipleNear(value: number, unit: number, below: number, above: number): number {
  const lower = Math.floor(value / unit) * unit;
  const down = value - lower;
  const up = unit - down;
  if (Math.abs(down - below) < DOUBT || Math.abs(up - above) < DOUBT) return Infinity;
  if (down > below) return up < above ? lower + unit : NaN;
  if (up > above) return lower;
  if (Math.abs(down - up) < DOUBT) return Infinity;
  return down < up ? lower : lower + unit;
}

/** Returns where the number ends. It may scribble beyond that, but not past `start + LONGEST_DECIMAL`. */
export function writeDecimal(
  out: DataView,
  start: number,
  values: Float64Array,
  index: number,
  point: number,
): number {
  // Taking the value from an array spares boxing it when this call is not inlined.
  asDouble[0] = values[index];
  const top = asWords[1];
  const value = Math.abs(asDouble[0]);
  if (top >>> 31 === 1) out.setUint8(start++, MINUS);
  if (!(value > 1e-250 && value < 1e280)) return writeSlowly(out, start, value, point);

  // 78913 / 2^18 is log10(2), so this is the decimal exponent or one less.
  let exponent = ((((top >>> 20) & 0x7ff) - 1023) * 78913) >> 18;
  let at = 4 * (16 - exponent + LARGEST_POWER);
  if (powers[at] === 0) tabulate(16 - exponent, at);
  if (value * powers[at] >= 1e17) {
    exponent++;
    at -= 4;
    if (powers[at] === 0) tabulate(16 - exponent, at);
  }

  const product = value * powers[at];
  const upper = SPLITTER * value - (SPLITTER * value - value);
  const lower = value - upper;
  const error =
    upper * powers[at + 1] -
    product +
    upper * powers[at + 2] +
    lower * powers[at + 1] +
    lower * powers[at + 2];
  let high = Math.floor(product / 1e8);
  const rest = product - high * 1e8 + (error + value * powers[at + 3]);

  // Half the gap to each neighbouring double. Below a power of two, the gap is half as wide.
  asWords[3] = (top & 0x7ff00000) - (53 << 20);
  const above = asDouble[1] * powers[at];
  const below = asWords[0] === 0 && (top & 0xfffff) === 0 ? above / 2 : above;

  let low = multipleNear(rest, 100, below, above);
  if (Number.isNaN(low)) low = multipleNear(rest, 10, below, above);
  if (Number.isNaN(low)) low = multipleNear(rest, 1, below, above);
  if (low < 0 || low >= 1e8) {
    high += Math.sign(low);
    low -= Math.sign(low) * 1e8;
  }
  if (!(low < 1e8 && high >= 1e8 && high < 1e9)) return writeSlowly(out, start, value, point);
  return layOut(out, start, high | 0, low | 0, exponent, point);
}
