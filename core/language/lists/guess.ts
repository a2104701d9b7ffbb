// Whether a value is a list shows only when it is lowered. Where the parser or the typesetter must know
// sooner, they go by what could be one.
import type { NameInfo, Names } from '../syntax.js';
import { isSymbol, isWord } from '../token.js';
import type { Token } from '../token.js';
import { directlyInside } from './brackets.js';
import { LIST_MAKERS } from './catalogue.js';

/** Whether the tokens write a list out, or use a column or a name that could be a list. */
export function mayHoldList(
  tokens: readonly Token[],
  infoOf: (name: string) => NameInfo | undefined,
): boolean {
  const separates = (token: Token): boolean =>
    isSymbol(token, ',') || isSymbol(token, '..') || isWord(token, 'for');
  return tokens.some((token, at) => {
    if (token.square)
      return (
        isSymbol(tokens[at + 1], ')') || directlyInside(tokens, at).some((inner) => separates(tokens[inner]))
      );
    if (token.kind !== 'name') return false;
    const info = infoOf(token.text);
    if (info) return info.kind === 'table' || info.list === true;
    return [...LIST_MAKERS, 'roots'].includes(token.text) && isSymbol(tokens[at + 1], '(');
  });
}

/** Whether the bracket at token `opener` could hold what a function of lists takes. `isLocal` names may be anything. */
export function mayTakeList(
  tokens: readonly Token[],
  opener: number,
  names: Names,
  isLocal: (name: string) => boolean,
): boolean {
  const inside = directlyInside(tokens, opener);
  const all = tokens.slice(opener, (inside.at(-1) ?? opener) + 1);
  if (inside.some((at) => isSymbol(tokens[at], ',')) || mayHoldList(all, (name) => names.get(name)))
    return true;
  return all.some(({ text }) => isLocal(text)) && [...names.values()].some(({ list }) => list);
}

/** Marks the names that could be lists, or give them. */
export function markLists(
  names: Map<string, NameInfo>,
  definers: ReadonlyMap<string, readonly number[]>,
  lines: readonly Token[][],
): void {
  const definitions = [...definers].flatMap(([name, indexes]) =>
    indexes.map((index) => ({ name, tokens: lines[index] })),
  );
  const found = new Set(
    definitions
      .filter(({ tokens }) => mayHoldList(tokens.slice(1), (name) => names.get(name)))
      .map(({ name }) => name),
  );
  if (found.size === 0) return;
  const users = new Map<string, string[]>();
  for (const { name, tokens } of definitions) {
    for (const { kind, text } of tokens) {
      if (kind === 'name' && users.get(text)?.push(name) === undefined) users.set(text, [name]);
    }
  }
  for (const name of found) {
    const info = names.get(name);
    if (info) names.set(name, { ...info, list: true });
    for (const user of users.get(name) ?? []) found.add(user);
  }
}
