import type { Token } from '../language/token.js';
import { cutAt, extentOf, firstStatement } from './clauses.js';
import type { TextEdit } from './text-edit.js';

export interface WrittenBounds {
  readonly low: string;
  readonly high: string;
}

function boundsIn(tokens: readonly Token[]): [Token[], Token[]] | undefined {
  const [, range = []] = cutAt(tokens, 'in');
  const [low, high = []] = cutAt(cutAt(range, 'step')[0], '..');
  return low.length > 0 && high.length > 0 ? [low, high] : undefined;
}

/** The ends of a parameter's range as its statement spells them, such as `0` and `2pi`. */
export function writtenBounds(statement: string): WrittenBounds | undefined {
  const bounds = boundsIn(firstStatement(statement));
  if (!bounds) return undefined;
  const [low, high] = bounds.map(extentOf).map(({ from, to }) => statement.slice(from, to));
  return { low, high };
}

export function setBounds(statement: string, { low, high }: WrittenBounds): TextEdit {
  const tokens = firstStatement(statement);
  const bounds = boundsIn(tokens);
  // A dot beside the two would make three.
  const insert = `${low.replace(/\.$/, '')}..${high.replace(/^\./, '0.')}`;
  if (bounds) return { ...extentOf(bounds.flat()), insert };
  const { to } = extentOf(tokens);
  return { from: to, to, insert: ` in ${insert}` };
}
