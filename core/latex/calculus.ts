import { atLeast, atom, call, LEVEL, Unconvertible } from './piece.js';
import type { Piece } from './piece.js';
import type { Reader } from './reader.js';

function over(form: string, variable: string, low: Piece, high: Piece, body: Piece): Piece {
  return call(form, atom(`${variable} = ${atLeast(LEVEL.sum, low)}..${atLeast(LEVEL.sum, high)}`), body);
}

/** A subscript and a superscript, in either order. */
function readLimits(reader: Reader, readLow: () => Piece): [Piece, Piece] {
  const early = reader.take('^') ? reader.argument() : undefined;
  reader.expect('_');
  const low = readLow();
  if (!early) reader.expect('^');
  return [low, early ?? reader.argument()];
}

/** After `\sum` or `\prod`. Its body runs to the next plus or minus. */
export function readSeries(reader: Reader, form: string): Piece {
  let index = '';
  const [low, high] = readLimits(reader, () => {
    reader.expect('{');
    index = reader.nextName();
    reader.expect('=');
    return reader.enclosed('}');
  });
  reader.indices.push(index);
  const body = reader.term();
  reader.indices.pop();
  return over(form, index, low, high, body);
}

/** After `\int`. Its body runs to the differential. */
export function readIntegral(reader: Reader): Piece {
  const [low, high] = readLimits(reader, () => reader.argument());
  const integral: { variable?: string } = {};
  reader.integrals.push(integral);
  const body = reader.sum(() => integral.variable !== undefined);
  reader.integrals.pop();
  if (!integral.variable) throw new Unconvertible();
  return over('integral', integral.variable, low, high, body);
}

function readOrder(reader: Reader): number {
  const order = reader.take('^') ? Number(reader.argument().text) : 1;
  if (!Number.isInteger(order) || order < 1 || order > 9) throw new Unconvertible();
  return order;
}

/** Whether the fraction that comes next has the form `{d…}{dx…}`. */
function atLeibniz(reader: Reader, d: string): boolean {
  if (reader.peek().text !== '{' || reader.peek(1).text !== d) return false;
  const LONGEST_NUMERATOR = 12;
  for (let ahead = 2; ahead < LONGEST_NUMERATOR; ahead++) {
    if (reader.peek(ahead).text !== '}' || reader.peek(ahead + 1).text !== '{') continue;
    return reader.peek(ahead + 2).text === d && reader.peek(ahead + 3).kind === 'name';
  }
  return false;
}

/** After `\frac`, if it is `{d}{dx}` or `{d^2}{dx^2}`. `{dy}{dx}` is refused: it is no quotient. */
export function readDerivative(reader: Reader): Piece | undefined {
  const d = ['d', '\\partial'].find((sign) => atLeibniz(reader, sign));
  if (!d) return undefined;
  reader.expect('{', d);
  const order = readOrder(reader);
  reader.expect('}', '{', d);
  const variable = atom(reader.nextName());
  if (readOrder(reader) !== order) throw new Unconvertible();
  reader.expect('}');
  let body = reader.term();
  for (let taken = 0; taken < order; taken++) body = call('diff', body, variable);
  return body;
}
