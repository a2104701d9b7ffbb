import { atom, call, Unconvertible } from './piece.js';
import type { Piece } from './piece.js';
import type { Reader } from './reader.js';

/** Desmos's `for i = L, j = M` after a value, if it is there. Its first variable changes fastest, and our last. */
export function withFor(reader: Reader, value: Piece): Piece {
  if (!reader.take('for')) return value;
  const clauses = [];
  do {
    const name = reader.nextName();
    reader.expect('=');
    clauses.unshift(`${name} in ${reader.sum().text}`);
  } while (reader.take(','));
  return atom(`[${value.text} for ${clauses.join(', ')}]`);
}

/** After `[`: a list, a range or a comprehension. One item alone is a bracket, unless it may be a subscript. */
export function readSquare(reader: Reader, subscript: boolean): Piece {
  if (reader.at(']')) return atom('[]');
  const items = [reader.condition()];
  if (reader.at('for')) return withFor(reader, items[0]);
  while (reader.take(',') && !reader.at('..')) items.push(reader.condition());
  const texts = items.map(({ text }) => text).join(', ');
  if (!reader.take('..')) {
    if (items.length > 1) return atom(`[${texts}]`);
    return { ...atom(subscript ? `[${texts}]` : `(${texts})`), items };
  }
  if (items.length > 2) throw new Unconvertible();
  reader.take(',');
  return atom(`[${texts}..${reader.at(']') ? '' : reader.sum().text.replace(/^\./, '0.')}]`);
}

/** `P.x` and `L.length`. */
export function withMember(reader: Reader, value: Piece): Piece {
  const { kind, text } = reader.peek(1);
  if (!reader.at('.') || (kind !== 'function' && !/^[xyz]$/.test(text))) return value;
  reader.next();
  reader.next();
  if (kind !== 'function') return atom(`${value.text}.${text}`);
  if (reader.at('(')) throw new Unconvertible();
  return withMember(reader, call(text === 'count' ? 'length' : text, value));
}
