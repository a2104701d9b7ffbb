import type { Captions, Cell, LegendPlace } from '../language/figure.js';
import type { Layer } from './mark.js';
import type { Axis, View } from './view.js';

/** The ranges of a panel. Layers that are marked `y2` are drawn against the second y axis. */
export interface Ranges extends View {
  readonly y2?: Axis;
}

/** All that a worksheet draws in one view, before axes and legend are laid around it. */
export interface Picture {
  readonly view: Ranges;
  readonly piTicks: boolean;
  /** In worksheet order. If any has solids, the picture is three-dimensional. */
  readonly layers: readonly Layer[];
  readonly captions?: Captions;
  readonly legend?: LegendPlace;
}

/** A picture and its place in a figure. */
export interface Panel extends Picture {
  readonly cell: Cell;
  /** The panel right above it, if both are flat and as wide. */
  readonly above?: number;
  readonly solid?: boolean;
}

/** What a three-dimensional picture shows: flat layers have no place in it, nor in its legend. */
export function solidPart<P extends Picture>(picture: P): P {
  return { ...picture, layers: picture.layers.filter(({ solids }) => solids) };
}

/** The view that something on the first y axis, or on the second, is drawn in. */
export const viewOn = ({ x, y, y2 }: Ranges, second?: boolean): View => ({ x, y: second && y2 ? y2 : y });

/** The layers on each y axis, with its view. */
export function byAxis({
  view,
  layers,
}: Pick<Picture, 'view' | 'layers'>): { view: View; layers: Layer[] }[] {
  if (!view.y2) return [{ view, layers: [...layers] }];
  return [false, true].map((second) => ({
    view: viewOn(view, second),
    layers: layers.filter(({ y2 = false }) => y2 === second),
  }));
}

export const sameAxis = (a: Axis, b: Axis): boolean => a.min === b.min && a.max === b.max && a.log === b.log;

type Stacked = Pick<Panel, 'view' | 'above'>;

/** Whether a panel has the range of x of the one above it. */
export function continuesAbove(panels: readonly Stacked[], index: number): boolean {
  const { above, view } = panels[index];
  return above !== undefined && sameAxis(panels[above].view.x, view.x);
}

/** The panels that pan together with one, itself included. */
export function linkedPanels(panels: readonly Stacked[], index: number): number[] {
  const top = (of: number): number => (continuesAbove(panels, of) ? top(panels[of].above ?? 0) : of);
  return [...panels.keys()].filter((other) => top(other) === top(index));
}
