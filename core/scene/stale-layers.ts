import { bisectRight } from 'd3-array';
import type { Range } from '../language/diagnostic.js';
import type { Layer } from './mark.js';

/** A layer, and the statement that drew it. */
export interface Placed {
  readonly layer: Layer;
  readonly range: Range;
}

const overlap = (a: Range, b: Range): boolean => a.from <= b.to && b.from <= a.to;

function linesOf(text: string): { lines: string[]; starts: number[] } {
  const lines = text.split('\n');
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.length + 1);
  return { lines, starts };
}

/** Takes a range of one text to the whole lines that it has become in another; undefined if they are gone. */
function follower(before: string, after: string): (range: Range) => Range | undefined {
  const [old, now] = [linesOf(before), linesOf(after)];
  const shared = Math.min(old.lines.length, now.lines.length);
  let [head, tail] = [0, 0];
  while (head < shared && old.lines[head] === now.lines[head]) head++;
  while (tail < shared - head && old.lines.at(-1 - tail) === now.lines.at(-1 - tail)) tail++;
  const [oldEnd, newEnd] = [old.lines.length - tail, now.lines.length - tail];
  return ({ from, to }) => {
    const [first, last] = [bisectRight(old.starts, from) - 1, bisectRight(old.starts, to) - 1];
    const start = first >= oldEnd ? first + newEnd - oldEnd : Math.min(first, newEnd);
    const end = last >= oldEnd ? last + newEnd - oldEnd : Math.min(last, newEnd - 1);
    return start <= end ? { from: now.starts[start], to: now.starts[end + 1] - 1 } : undefined;
  };
}

/**
 * Those of the layers shown for one text that are worth keeping for the next: their statements are
 * still there, draw nothing now, and are `wanting` (in error, or not finished). The ranges returned are
 * in the new text.
 */
export function staleLayers(
  before: { readonly text: string; readonly shown: readonly Placed[] },
  now: { readonly text: string; readonly drawn: readonly Range[]; readonly wanting: readonly Range[] },
): Placed[] {
  if (now.wanting.length === 0) return [];
  const follow = follower(before.text, now.text);
  return before.shown.flatMap(({ layer, range: former }) => {
    const range = follow(former);
    if (!range || !now.wanting.some((wanted) => overlap(wanted, range))) return [];
    return now.drawn.some((drawn) => overlap(drawn, range)) ? [] : [{ layer, range }];
  });
}
