import { bracketStep } from './token.js';
import type { Token } from './token.js';

/**
 * The tokens of each statement, comments left out. A line continues only inside a bracket that is
 * closed somewhere, so one that is still being typed does not swallow the lines below it.
 */
export function splitStatements(all: readonly Token[]): Token[][] {
  const tokens = all.filter((token) => token.kind !== 'comment');
  const closer = new Int32Array(tokens.length);
  const open: number[] = [];
  tokens.forEach((token, index) => {
    const step = bracketStep(token);
    if (step > 0) open.push(index);
    else if (step < 0) closer[open.pop() ?? index] = index;
  });

  const statements: Token[][] = [];
  let start = 0;
  let heldUntil = 0;
  tokens.forEach((token, index) => {
    if (token.startsLine && index > heldUntil) {
      statements.push(tokens.slice(start, index));
      start = index;
    }
    heldUntil = Math.max(heldUntil, closer[index]);
  });
  if (start < tokens.length) statements.push(tokens.slice(start));
  return statements;
}
