import { rangeOf } from './cursor.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import type { ExpressionParser } from './expression-parser.js';
import { formSignature } from './reference.js';
import type { Expression } from './syntax.js';
import { isSymbol } from './token.js';

/** `date("…")`, `grid(g)` and `grid(x, y, z)`, after their name. */
export function parseDataForm(parser: ExpressionParser, form: 'date' | 'grid', start: Range): Expression {
  const { cursor, scope } = parser;
  const usage = formSignature(form);
  cursor.expectSymbol('(', usage);
  const state = parser.open();
  if (form === 'date') {
    const { text } = cursor.expectKind('string', usage);
    parser.close(state);
    return { kind: 'text', text, called: true, ...cursor.since(start) };
  }
  const token = cursor.peek();
  const meaning = token?.kind === 'name' ? scope.resolve(token.text) : undefined;
  if (meaning?.kind === 'defined' && meaning.info.kind === 'table' && !isSymbol(cursor.peek(1), '.')) {
    cursor.take();
    parser.close(state);
    return { kind: 'grid', table: meaning.name, args: [], ...cursor.since(start) };
  }
  const args = [parser.expression()];
  while (cursor.acceptSymbol(',')) args.push(parser.expression());
  parser.close(state);
  const range = cursor.since(start);
  if (args.length === 3) return { kind: 'grid', args, ...range };
  throw new SourceError(
    'grid takes a table, as in grid(g), or three columns: grid(d.x, d.y, d.z).',
    rangeOf(range),
  );
}
