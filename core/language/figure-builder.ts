import type { Node } from '../ir/node.js';
import { LIMITS } from '../limits.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import type { Cell, DeclaredFigure, DeclaredPanel, DeclaredSize, DeclaredView } from './figure.js';
import { traitsOf } from './kinds.js';
import type { Plot } from './plot.js';
import { timeKindOf } from './lower-data.js';
import type { Expression, FigureLine, ViewAxis } from './syntax.js';

type Constant = (expression: Expression) => Node;
type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
type Draft = Mutable<Omit<DeclaredPanel, 'cell' | 'above'>> & {
  row: number;
  width?: number;
  height?: number;
};

const draft = (from: number, row: number): Draft => ({
  from,
  row,
  captions: {},
  legend: 'auto',
  lines: {},
  viewLines: [],
});

const widthOf = (panels: readonly Draft[]): number => panels.reduce((sum, { width = 1 }) => sum + width, 0);

function cellOf(panel: Draft, all: readonly Draft[]): Cell {
  const row = all.filter((other) => other.row === panel.row);
  const share = (count: number): number => widthOf(row.slice(0, count)) / widthOf(row);
  const column = row.indexOf(panel);
  const height = row.find((other) => other.height !== undefined)?.height ?? 1;
  return { row: panel.row, left: share(column), right: share(column + 1), height };
}

/** Gathers the statements about the figure, in the worksheet's order. */
export class FigureBuilder {
  private readonly panels = [draft(0, 0)];
  private size?: DeclaredSize;

  /** The panel that statements now belong to. */
  get panel(): number {
    return this.panels.length - 1;
  }

  /** `drawn` tells whether anything has been plotted yet. */
  take(line: FigureLine, range: Range, constant: Constant, drawn: boolean): void {
    if (line.word === 'panel') {
      this.open(line, range, drawn);
      return;
    }
    const panel = this.panels[this.panel];
    if (line.word === 'figure' ? this.size : panel.lines[line.word]) {
      const owner = line.word === 'figure' || this.panel === 0 ? 'The worksheet' : 'This panel';
      throw new SourceError(`${owner} has a line for "${line.word}" already.`, range);
    }
    if (line.word === 'figure') this.size = line.size;
    else if (line.word === 'legend') panel.legend = line.place;
    else if (line.word !== 'camera') panel.captions = { ...panel.captions, [line.word]: line.text };
    else {
      const items = Object.entries(line.camera);
      panel.camera = Object.fromEntries(items.map(([name, value]) => [name, constant(value)]));
    }
    panel.lines = { ...panel.lines, [line.word]: range };
  }

  view(axes: readonly ViewAxis[], piTicks: boolean, range: Range, constant: Constant): void {
    const panel = this.panels[this.panel];
    let view: DeclaredView = panel.view ?? { auto: {}, piTicks };
    for (const { axis, bounds, log } of axes) {
      if (view[axis] ?? view.auto[axis])
        throw new SourceError(
          `The range of ${axis} is given already. A new panel starts with "panel".`,
          range,
        );
      if (axis === 'z' && log && !bounds)
        throw new SourceError('A logarithmic z needs a range, as in z 1..100 log.', range);
      view = bounds
        ? {
            ...view,
            [axis]: {
              range,
              low: constant(bounds.low),
              high: constant(bounds.high),
              log,
              times: timeKindOf(bounds),
            },
          }
        : { ...view, auto: { ...view.auto, [axis]: { log } } };
    }
    panel.view = { ...view, piTicks: view.piTicks || piTicks };
    panel.viewLines = [...panel.viewLines, range];
  }

  /** A flat panel with no range of x has that of the flat panel above it. */
  finish(plots: readonly Plot[]): DeclaredFigure {
    const solid = new Set(
      plots.flatMap((plot) => (traitsOf(plot).spatial && !plot.style.hidden ? plot.panel : [])),
    );
    const panels: DeclaredPanel[] = [];
    for (const [index, panel] of this.panels.entries()) {
      const { from, captions, legend, camera, lines, viewLines } = panel;
      const cell = cellOf(panel, this.panels);
      const found = panels.findIndex(
        ({ cell: { row, left, right } }) =>
          row === cell.row - 1 && left === cell.left && right === cell.right,
      );
      const above = found < 0 || solid.has(found) || solid.has(index) ? undefined : found;
      const upper = above === undefined ? undefined : panels[above].view;
      const own = panel.view;
      const view =
        upper?.x && !own?.x && !own?.auto.x
          ? { auto: {}, ...own, x: upper.x, piTicks: upper.piTicks || (own?.piTicks ?? false) }
          : own;
      panels.push({ from, cell, above, view, captions, legend, camera, lines, viewLines });
    }
    return { panels, size: this.size ?? {} };
  }

  /** A worksheet may also open its first panel with `panel`. */
  private open(
    { beside, width, height }: FigureLine & { word: 'panel' },
    range: Range,
    drawn: boolean,
  ): void {
    const last = this.panels[this.panel];
    if (this.panels.length === LIMITS.panels)
      throw new SourceError(`A figure is limited to ${LIMITS.panels} panels.`, range);
    if (beside && height !== undefined && this.panels.some((other) => other.row === last.row && other.height))
      throw new SourceError('This row of panels has a height already.', range);
    if (drawn || last.lines.panel) this.panels.push(draft(range.from, last.row + Number(!beside)));
    const panel = this.panels[this.panel];
    Object.assign(panel, { width, height, lines: { ...panel.lines, panel: range } });
  }
}
