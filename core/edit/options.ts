import { cutAt, extentOf, firstStatement, itemsOf } from './clauses.js';
import type { TextEdit } from './text-edit.js';

/** The names in a statement's `with` list. */
export function optionsOf(statement: string): string[] {
  return itemsOf(cutAt(firstStatement(statement), 'with')[1] ?? []).map(([name]) => name.text);
}

/**
 * Sets one item of a statement's `with` list, such as `color "#d33"` or `hidden`, or takes it out when
 * `item` is undefined. The other items and any comment stay.
 */
export function setOption(statement: string, name: string, item: string | undefined): TextEdit | undefined {
  const tokens = firstStatement(statement);
  const [formula, list = []] = cutAt(tokens, 'with');
  if (formula.length === 0) return undefined;
  const isNamed = (word: string) => word === name || (word === 'colour' && name === 'color');
  const items = itemsOf(list).map((tokens) => {
    const { from, to } = extentOf(tokens);
    return isNamed(tokens[0].text) ? undefined : statement.slice(from, to);
  });
  const place = items.indexOf(undefined);
  if (place < 0 && item === undefined) return undefined;
  items[place < 0 ? items.length : place] = item;
  const kept = items.filter((text) => text !== undefined);
  return {
    from: extentOf(formula).to,
    to: extentOf(tokens).to,
    insert: kept.length > 0 ? ` with ${kept.join(', ')}` : '',
  };
}
