import { expect, test } from 'vitest';
import { staleLayers } from '../../../core/scene/stale-layers.js';

function lines(text: string) {
  return [...text.matchAll(/.+/g)].map(({ 0: line, index }) => ({
    line,
    from: index,
    to: index + line.length,
  }));
}

/** Every line draws a layer, but one with a `?` has an error there. Gives the lines whose layers stay. */
function kept(...texts: string[]): string[] {
  let [text, shown, stale] = ['', [], []];
  for (const next of texts) {
    const drawn = lines(next).filter(({ line }) => !line.includes('?'));
    const errors = [...next.matchAll(/\?/g)].map(({ index }) => ({ from: index, to: index + 1 }));
    stale = staleLayers({ text, shown }, { text: next, drawn, wanting: errors });
    shown = [...drawn.map((range) => ({ range, layer: range.line })), ...stale];
    text = next;
  }
  return stale.map(({ layer }) => layer);
}

test.each([
  ['a line that breaks', ['a\nb', 'a\nb?'], ['b']],
  ['a line that breaks at its start', ['a\nb', '?a\nb'], ['a']],
  ['further typing on it', ['a\nb', 'a?\nb', 'a? + 1\nb'], ['a']],
  ['lines added above it', ['a\nb', 'a\nb?', 'c\nd\na\nb?'], ['b']],
  ['a second line that breaks later', ['a\nb', 'a?\nb', 'a?\nb2', 'a?\nb2?'], ['b2', 'a']],
  ['a mended line', ['a\nb', 'a?\nb?', 'a1\nb?'], ['b']],
  ['a deleted line beside a broken one', ['a\nb?', 'b?'], []],
  ['a deleted broken line', ['a\nb\nc?', 'a?\nb\nc?', 'b\nc?'], []],
  ['a new broken line', ['a', 'a\nb?'], []],
])('%s', (_, texts, expected) => {
  expect(kept(...texts)).toEqual(expected);
});
