import { difference } from '../edit/text-edit.js';
import type { Range } from '../language/diagnostic.js';
import type { Layer } from './mark.js';

/** A layer, and the statement that drew it. */
export interface Placed {
  readonly layer: Layer;
  readonly range: Range;
}

const overlap = (a: Range, b: Range): boolean => a.from <= b.to && b.from <= a.to;

function wholeLines(text: string, { from, to }: Range): Range {
  const end = text.indexOf('\n', to);
  return { from: from === 0 ? 0 : text.lastIndexOf('\n', from - 1) + 1, to: end < 0 ? text.length : end };
}

/**
 * Those of the layers shown for one text that are worth keeping for the next: their statements are
 * still there, draw nothing now, and have an error. The ranges returned are in the new text.
 */
export function staleLayers(
  before: { readonly text: string; readonly shown: readonly Placed[] },
  now: { readonly text: string; readonly drawn: readonly Range[]; readonly errors: readonly Range[] },
): Placed[] {
  if (now.errors.length === 0) return [];
  const edit = difference(before.text, now.text);
  const inserted = edit.from + edit.insert.length;
  const shift = inserted - edit.to;
  return before.shown.flatMap(({ layer, range: { from, to } }) => {
    if (edit.from <= from && to <= edit.to && edit.insert === '') return [];
    const moved = {
      from: from >= edit.to ? from + shift : Math.min(from, edit.from),
      to: to <= edit.from ? to : Math.max(to + shift, inserted),
    };
    const lines = wholeLines(now.text, moved);
    const broken = now.errors.some((error) => overlap(error, lines));
    return broken && !now.drawn.some((range) => overlap(range, moved)) ? [{ layer, range: moved }] : [];
  });
}
