import { AXIS_NAMES, CAMERA_NAMES, SIZE_NAMES, UNITS } from '../language/figure.js';
import { isSymbol } from '../language/token.js';
import type { Token } from '../language/token.js';

const LEVELS = ['top', 'bottom'];
const SIDES = ['left', 'right', 'center'];

/** The words that alone can follow the first tokens of a statement about the figure. */
export function figureWordsAfter(tokens: readonly Token[]): readonly string[] | undefined {
  const last = tokens[tokens.length - 1];
  const startsItem = tokens.length === 1 || isSymbol(last, ',');
  if (tokens.length > 1 && tokens[1].kind !== 'name') return undefined;
  const unused = (words: readonly string[]): string[] =>
    words.filter(
      (word) =>
        !tokens.some((token, at) => token.text === word && (at === 1 || isSymbol(tokens[at - 1], ','))),
    );
  switch (tokens[0].text) {
    case 'legend':
      if (tokens.length === 1) return [...LEVELS, ...SIDES, 'outside', 'off', 'at', 'auto'];
      return tokens.length === 2 && LEVELS.includes(last.text) ? SIDES : undefined;
    case 'figure':
      return startsItem ? unused(SIZE_NAMES) : last.kind === 'number' ? Object.keys(UNITS) : undefined;
    case 'panel':
      if (tokens.length === 1) return ['right', 'below', 'height', 'width'];
      return startsItem || tokens.length === 2 ? unused(['height', 'width']) : undefined;
    case 'camera':
      return startsItem && !tokens.some((token) => isSymbol(token, '(')) ? unused(CAMERA_NAMES) : undefined;
    case 'view':
      return startsItem && !tokens.some((token) => isSymbol(token, '(')) ? unused(AXIS_NAMES) : undefined;
    default:
      return undefined;
  }
}
