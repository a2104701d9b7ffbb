import { MapMode, RangeSet, RangeValue, StateEffect, StateField } from '@codemirror/state';
import type { ChangeDesc, EditorState } from '@codemirror/state';
import type { Outline, PlotInfo, Slider } from '../../core/ipc/live.js';
import type { Diagnostic, Fix, Range } from '../../core/language/diagnostic.js';
import { normalName } from '../../core/language/lexer.js';
import type { Names } from '../../core/language/syntax.js';
import type { DataReport } from '../../core/plot/findings.js';
import type { Results } from './handle.js';

/** Ties something that the engine said to a stretch of text that later edits move. Typing at its edges stays outside. */
class Pinned<Item> extends RangeValue {
  override startSide = 1;
  override endSide = -1;
  override mapMode = MapMode.TrackDel;

  constructor(readonly item: Item) {
    super();
  }
}

type Pins<Item> = RangeSet<Pinned<Item>>;
export type Placed<Item> = Range & { readonly item: Item };

interface Problems {
  readonly pins: Pins<Diagnostic>;
  /** The edits since they were found, for moving their fixes. */
  readonly edits: readonly ChangeDesc[];
}

/** What the engine last said of the text. The ranges inside the items are out of date: use the pins'. */
export interface Findings {
  readonly names: Names;
  readonly tables: readonly DataReport[];
  /** Pinned to their values. */
  readonly sliders: Pins<Slider>;
  readonly plots: Pins<PlotInfo>;
  readonly values: Pins<Results['values'][number]>;
  readonly problems: {
    readonly checked: Problems;
    readonly run: Problems;
    /** Of the last LaTeX that was pasted. */ readonly pasted: Problems;
  };
}

function pin<Item>(
  items: readonly Item[],
  rangeOf: (item: Item) => Range,
  edits: readonly ChangeDesc[],
): Pins<Item> {
  const ranges = items.map((item) => new Pinned(item).range(rangeOf(item).from, rangeOf(item).to));
  return edits.reduce((pins, changes) => pins.map(changes), RangeSet.of(ranges, true));
}

export function placed<Item>(pins: Pins<Item>, from = 0, to = Infinity, most = Infinity): Placed<Item>[] {
  const found: Placed<Item>[] = [];
  const cursor = pins.iter(from);
  while (cursor.value && cursor.from <= to && found.length < most) {
    found.push({ from: cursor.from, to: cursor.to, item: cursor.value.item });
    cursor.next();
  }
  return found;
}

function pinProblems(diagnostics: readonly Diagnostic[], edits: readonly ChangeDesc[]): Problems {
  return { pins: pin(diagnostics, ({ range }) => range, edits), edits };
}

const learn = StateEffect.define<(known: Findings) => Findings>();

export function learnOutline(outline: Outline, edits: readonly ChangeDesc[]): StateEffect<unknown> {
  return learn.of((known) => ({
    ...known,
    names: outline.names,
    sliders: pin(outline.sliders, ({ valueRange }) => valueRange, edits),
    plots: pin(outline.plots, ({ range }) => range, edits),
    problems: { ...known.problems, checked: pinProblems(outline.diagnostics, edits) },
  }));
}

export function learnResults(results: Results, edits: readonly ChangeDesc[]): StateEffect<unknown> {
  return learn.of((known) => ({
    ...known,
    tables: results.data,
    values: pin(results.values, ({ range }) => range, edits),
    problems: { ...known.problems, run: pinProblems(results.diagnostics, edits) },
  }));
}

/** Doubts about pasted text, in the document after the paste. Each lasts until its text is edited. */
export function learnPasted(doubts: readonly Diagnostic[]): StateEffect<unknown> {
  return learn.of((known) => ({
    ...known,
    problems: { ...known.problems, pasted: pinProblems(doubts, []) },
  }));
}

function untouched({ pins, edits }: Problems, changes: ChangeDesc): Problems {
  return { pins: pins.update({ filter: (from, to) => !changes.touchesRange(from, to) }), edits };
}

function follow(known: Findings, changes: ChangeDesc): Findings {
  const move = ({ pins, edits }: Problems) => ({
    pins: pins.map(changes),
    edits: pins.size > 0 ? [...edits, changes] : [],
  });
  return {
    ...known,
    sliders: known.sliders.map(changes),
    plots: known.plots.map(changes),
    values: known.values.map(changes),
    problems: {
      checked: move(known.problems.checked),
      run: move(known.problems.run),
      pasted: move(untouched(known.problems.pasted, changes)),
    },
  };
}

export const findings = StateField.define<Findings>({
  create: () => ({
    names: new Map(),
    tables: [],
    sliders: RangeSet.of([]),
    plots: RangeSet.of([]),
    values: RangeSet.of([]),
    problems: { checked: pinProblems([], []), run: pinProblems([], []), pasted: pinProblems([], []) },
  }),
  update(known, { docChanged, changes, effects }) {
    if (docChanged) known = follow(known, changes.desc);
    for (const effect of effects) if (effect.is(learn)) known = effect.value(known);
    return known;
  },
});

function moveFix({ title, edit }: Fix, edits: readonly ChangeDesc[]): Fix {
  let { from, to } = edit;
  for (const changes of edits) {
    to = changes.mapPos(to, -1);
    from = Math.min(to, changes.mapPos(from, 1));
  }
  return { title, edit: { from, to, insert: edit.insert } };
}

/** In order, with their ranges and fixes in the present text. */
export function problemsIn(state: EditorState, from: number, to: number, most = Infinity): Diagnostic[] {
  const { checked, run, pasted } = state.field(findings).problems;
  return [checked, run, pasted]
    .flatMap(({ pins, edits }) =>
      placed(pins, from, to, most).map(({ item, ...range }) => ({
        ...item,
        range,
        fixes: item.fixes.map((fix) => moveFix(fix, edits)),
      })),
    )
    .sort((a, b) => a.range.from - b.range.from);
}

export function plotOnLine(state: EditorState, position: number): Placed<PlotInfo> | undefined {
  const line = state.doc.lineAt(position);
  return placed(state.field(findings).plots, line.from, line.to, 1).at(0);
}

export function sliderNamed(state: EditorState, name: string): Placed<Slider> | undefined {
  return placed(state.field(findings).sliders).find(({ item }) => item.name === name);
}

/** Where a name is defined, if no edit has moved it since the last check. */
export function definitionOf(state: EditorState, name: string): number | undefined {
  const range = state.field(findings).names.get(name)?.range;
  return range && normalName(state.sliceDoc(range.from, range.to)) === name ? range.from : undefined;
}
