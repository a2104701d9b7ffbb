import { MapMode, RangeSet, RangeValue, StateEffect, StateField } from '@codemirror/state';
import type { ChangeDesc, EditorState } from '@codemirror/state';
import type { Outline, PlotInfo, Slider } from '../../core/ipc/live.js';
import type { Diagnostic, Range } from '../../core/language/diagnostic.js';
import type { Names } from '../../core/language/syntax.js';
import type { DataReport } from '../../core/plot/findings.js';
import type { Results } from './handle.js';

/** Ties something that the engine said to a stretch of text that later edits move. */
export class Pinned<Item> extends RangeValue {
  override startSide = -1;
  override endSide = 1;
  override mapMode = MapMode.TrackDel;

  constructor(readonly item: Item) {
    super();
  }
}

export type Pins<Item> = RangeSet<Pinned<Item>>;
export type Placed<Item> = Range & { readonly item: Item };

/** What the engine last said of the text. The ranges inside the items are out of date: use the pins'. */
export interface Findings {
  readonly names: Names;
  readonly tables: readonly DataReport[];
  /** Pinned to their values. */
  readonly sliders: Pins<Slider>;
  readonly plots: Pins<PlotInfo>;
  readonly values: Pins<string>;
  readonly checkProblems: Pins<Diagnostic>;
  readonly runProblems: Pins<Diagnostic>;
}

function pin<Item>(items: readonly [Range, Item][], edits: readonly ChangeDesc[]): Pins<Item> {
  const pins = RangeSet.of(
    items.map(([{ from, to }, item]) => new Pinned(item).range(from, to)),
    true,
  );
  return edits.reduce((moved, changes) => moved.map(changes), pins);
}

export function placed<Item>(pins: Pins<Item>, from = 0, to = Infinity): Placed<Item>[] {
  const found: Placed<Item>[] = [];
  for (const cursor = pins.iter(from); cursor.value && cursor.from <= to; cursor.next()) {
    found.push({ from: cursor.from, to: cursor.to, item: cursor.value.item });
  }
  return found;
}

const learn = StateEffect.define<Partial<Findings>>();

export function learnOutline(outline: Outline, edits: readonly ChangeDesc[]): StateEffect<unknown> {
  return learn.of({
    names: outline.names,
    sliders: pin(
      outline.sliders.map((slider) => [slider.valueRange, slider]),
      edits,
    ),
    plots: pin(
      outline.plots.map((plot) => [plot.range, plot]),
      edits,
    ),
    checkProblems: pin(
      outline.diagnostics.map((problem) => [problem.range, problem]),
      edits,
    ),
  });
}

export function learnResults(results: Results, edits: readonly ChangeDesc[]): StateEffect<unknown> {
  return learn.of({
    tables: results.data,
    values: pin(
      results.values.map(({ range, text }) => [range, text]),
      edits,
    ),
    runProblems: pin(
      results.diagnostics.map((problem) => [problem.range, problem]),
      edits,
    ),
  });
}

export const findings = StateField.define<Findings>({
  create: () => ({
    names: new Map(),
    tables: [],
    sliders: RangeSet.empty,
    plots: RangeSet.empty,
    values: RangeSet.empty,
    checkProblems: RangeSet.empty,
    runProblems: RangeSet.empty,
  }),
  update(value, { docChanged, changes, effects }) {
    if (docChanged) {
      value = {
        ...value,
        sliders: value.sliders.map(changes),
        plots: value.plots.map(changes),
        values: value.values.map(changes),
        checkProblems: value.checkProblems.map(changes),
        runProblems: value.runProblems.map(changes),
      };
    }
    for (const effect of effects) if (effect.is(learn)) value = { ...value, ...effect.value };
    return value;
  },
});

export function plotAtCursor(state: EditorState): Placed<PlotInfo> | undefined {
  const line = state.doc.lineAt(state.selection.main.head);
  return placed(state.field(findings).plots, line.from, line.to).at(0);
}

export function sliderNamed(state: EditorState, name: string): Placed<Slider> | undefined {
  return placed(state.field(findings).sliders).find(({ item }) => item.name === name);
}
