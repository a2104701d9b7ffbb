import type { Range } from '../language/diagnostic.js';

export type TextEdit = Range & { readonly insert: string };

/** Adds lines at the end, leaving an empty last line for whoever is about to type on it. */
export function appendLines(text: string, lines: string): TextEdit {
  const ended = text === '' || text.endsWith('\n');
  return { from: text.length, to: text.length, insert: ended ? `${lines}\n` : `\n${lines}` };
}

/** The least single edit that turns one text into the other. */
export function difference(before: string, after: string): TextEdit {
  const shared = Math.min(before.length, after.length);
  let head = 0;
  while (head < shared && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shared - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** An edit of a part of a text that starts at `offset`, as an edit of the whole. */
export function moved({ from, to, insert }: TextEdit, offset: number): TextEdit {
  return { from: from + offset, to: to + offset, insert };
}

export function applied(text: string, { from, to, insert }: TextEdit): string {
  return text.slice(0, from) + insert + text.slice(to);
}
