import type { Range } from '../language/diagnostic.js';
import { leibnizAt } from '../language/leibniz.js';
import { tokenize } from '../language/lexer.js';
import { isOptionName } from '../language/option-table.js';
import type { Names } from '../language/syntax.js';
import { bracketStep, isSymbol } from '../language/token.js';
import type { Token } from '../language/token.js';
import {
  addedName,
  builtinName,
  CLAUSE_WORDS,
  CONSTANTS,
  INNER_WORDS,
  STATEMENT_WORDS,
} from '../language/vocabulary.js';
import { figureWordsAfter } from './figure-words.js';

export type Role =
  'comment' | 'number' | 'string' | 'keyword' | 'option' | 'function' | 'constant' | 'defined';

function roleOfName({ text }: Token, first: boolean, called: boolean, names: Names): Role | undefined {
  const defined = names.get(text);
  if (defined) return defined.kind === 'function' ? 'function' : 'defined';
  if (CLAUSE_WORDS.includes(text) || (first ? STATEMENT_WORDS : INNER_WORDS).includes(text)) return 'keyword';
  const builtin = builtinName(text) ?? (called ? addedName(text) : undefined);
  return builtin === undefined ? undefined : CONSTANTS.has(builtin) ? 'constant' : 'function';
}

/** Whether a name is one of the words of a line such as `legend top left`, which is never long. */
function isFigureWord(tokens: readonly Token[], lineStart: number, index: number, names: Names): boolean {
  const opening = tokens[lineStart].text;
  if (index - lineStart > 40 || opening === 'view' || names.has(opening)) return false;
  return figureWordsAfter(tokens.slice(lineStart, index))?.includes(tokens[index].text) ?? false;
}

/** What each token of some lines is, as far as can be told without parsing. Plain ones are left out. */
export function rolesIn(
  source: string,
  names: Names,
): (Range & { readonly role: Role; readonly text: string })[] {
  let depth = 0;
  let inOptions = false;
  let derivativeEnd = 0;
  let lineStart = 0;
  return tokenize(source).flatMap((token, index, tokens) => {
    const { kind, text, from, to, startsLine } = token;
    if (startsLine) [depth, inOptions, lineStart] = [0, false, index];
    depth += bracketStep(token);
    let role: Role | undefined;
    if (kind === 'name') {
      const previous = tokens[index - 1];
      const listed = inOptions && depth <= 0 && (isSymbol(previous, ',') || previous.text === 'with');
      const derivative = text === 'd' && !names.has('d') && leibnizAt((ahead) => tokens.at(index + ahead));
      if (derivative) derivativeEnd = index + derivative.length;
      if (index < derivativeEnd && text.startsWith('d')) role = 'keyword';
      else if (listed && isOptionName(text)) role = 'option';
      else if (!startsLine && isFigureWord(tokens, lineStart, index, names)) role = 'option';
      else if (!isSymbol(previous, '.'))
        role = roleOfName(token, startsLine, isSymbol(tokens[index + 1], '('), names);
      inOptions ||= text === 'with';
    } else if (kind !== 'symbol' && kind !== 'invalid') role = kind;
    return role && to > from ? [{ from, to, role, text }] : [];
  });
}
