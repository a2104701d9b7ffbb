import { toBinder } from './call-parser.js';
import { rangeOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { SourceError } from './diagnostic.js';
import type { StatementBody } from './syntax.js';

// Each of these starts after the statement's first word.

export function parseExtern(cursor: Cursor): StatementBody {
  const usage = 'extern f(n: int, x) = "symbol" from "library"';
  const name = toBinder(cursor.take());
  const params = [];
  cursor.expectSymbol('(', usage);
  if (!cursor.atSymbol(')')) {
    do {
      const param = cursor.expectKind('name', usage).text;
      const typed = cursor.acceptSymbol(':');
      const integer = typed && cursor.acceptWord('int');
      if (typed && !integer && !cursor.acceptWord('double'))
        throw cursor.expected('"int" or "double"', usage);
      params.push({ name: param, integer });
    } while (cursor.acceptSymbol(','));
  }
  cursor.expectSymbol(')', usage);
  const symbol = cursor.acceptSymbol('=') ? nonEmpty(cursor, usage) : name.name;
  cursor.expectWord('from', usage);
  const library = nonEmpty(cursor, usage);
  return { kind: 'extern', name, params, symbol, library, threadsafe: cursor.acceptWord('threadsafe') };
}

function nonEmpty(cursor: Cursor, usage: string): string {
  const token = cursor.expectKind('string', usage);
  if (token.text === '' || token.text.includes('\0'))
    throw new SourceError(`This is no usable name. Write it as: ${usage}`, rangeOf(token));
  return token.text;
}

export function parseData(cursor: Cursor): StatementBody {
  const usage = 'data d = "run.csv"';
  const name = toBinder(cursor.take());
  cursor.expectSymbol('=', usage);
  return { kind: 'data', name, path: nonEmpty(cursor, usage) };
}
