import { atom, bracketed, call, LEVEL, ONE, Unconvertible } from './piece.js';
import type { Piece } from './piece.js';
import type { Reader } from './reader.js';

const isCondition = ({ level }: Piece): boolean => level === LEVEL.condition;

/** A comparison, `x \in [a, b)`, or either in brackets. */
export function readCondition(reader: Reader): Piece {
  const first = reader.condition();
  if (!reader.take('\\in')) {
    const inner = first.items?.length === 1 ? first.items[0] : first;
    if (!isCondition(inner)) throw new Unconvertible();
    return inner;
  }
  const side = (closed: string, open: string) => {
    if (reader.take(closed)) return '<=';
    reader.expect(open);
    return '<';
  };
  const above = side('[', '(');
  const low = reader.enclosed(',');
  const high = reader.sum();
  return {
    text: `${low.text} ${above} ${first.text} ${side(']', ')')} ${high.text}`,
    level: LEVEL.condition,
  };
}

/** Rows of `value & condition`, up to `end`. */
export function readCases(reader: Reader, end: string): Piece {
  const args: Piece[] = [];
  while (!reader.take(end)) {
    if (args.length % 2 === 1) throw new Unconvertible();
    const value = reader.sum();
    reader.skip(',', ';', ':', '&', '\\quad', 'if');
    if (!reader.take('otherwise')) args.push(readCondition(reader));
    args.push(value);
    reader.skip(',', ';', '.', '\\\\');
  }
  if (args.length < 2) throw new Unconvertible();
  return call('if', ...args);
}

function readBranches(reader: Reader): Piece {
  const branches: { test: Piece; value?: Piece }[] = [];
  do {
    const test = reader.condition();
    branches.push({ test, value: reader.take(':') ? reader.sum() : undefined });
  } while (reader.take(','));

  if (branches.every(({ test, value }) => isCondition(test) && !value)) {
    const restriction = branches.map(({ test }) => test.text).join(' or ');
    return { ...call('if', atom(restriction), ONE), restriction };
  }
  if (branches.length === 1 && !branches[0].value) return bracketed([branches[0].test]);
  const args = branches.flatMap(({ test, value }, index) => {
    if (isCondition(test)) return [test, value ?? ONE];
    if (value || index < branches.length - 1) throw new Unconvertible();
    return [test];
  });
  return atom(`if(${args.map(({ text }) => text).join(', ')})`);
}

/** After `\{`: Desmos's restriction or piecewise value, a paper's array of cases, or a mere bracket. */
export function readBraces(reader: Reader): Piece {
  if (!reader.take('\\begin{array}', '{')) return reader.enclosed('\\}', () => readBranches(reader));
  reader.skip('l', 'c', 'r');
  reader.expect('}');
  return readCases(reader, '\\end{array}');
}
