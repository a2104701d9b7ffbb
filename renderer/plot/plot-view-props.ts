import type { PlotInfo } from '../../core/ipc/live.js';
import type { PlotId } from '../../core/language/plot.js';
import type { PointOfInterest, Reading } from '../../core/plot/findings.js';
import type { Layer } from '../../core/scene/mark.js';
import type { Picture } from '../../core/scene/picture.js';
import type { Point, Size, View } from '../../core/scene/view.js';
import type { Camera } from '../../core/solid/camera.js';

export interface PaneSize extends Size {
  readonly pixelRatio: number;
}

/** A step in dragging a point. All the moves between a start and an end make one undo step. */
export type PointDrag =
  | { readonly phase: 'start' | 'end' }
  /** The parameters' new values, rounded to the digits that a pixel can tell. */
  | { readonly phase: 'move'; readonly values: Readonly<Record<string, number>> };

/**
 * The right to set the view, for what takes time: a gesture, or a question to the engine. It lapses when
 * anything newer sets the view or takes a turn, and its methods then do nothing.
 */
export interface ViewTurn {
  /** Shows a view on the way to another. */
  move(view: View): void;
  /** Stays where the last move led. */
  rest(): void;
  finish(view: View | null): void;
  /** Goes back to where the turn began. */
  cancel(): void;
}

export interface PlotViewProps {
  /** The latest picture, whatever view it was drawn for; undefined before the first. */
  readonly picture: Picture | undefined;
  /** The view to show, or null for the worksheet's own. */
  readonly view: View | null;
  /** The worksheet's own view; undefined before the first picture. */
  readonly homeView: View | undefined;
  /** The worksheet's text: points of interest found for another are not shown. */
  readonly text: string;
  readonly plots: readonly PlotInfo[];
  readonly theme: 'light' | 'dark';
  /** The picture is of an earlier text. */
  readonly dimmed: boolean;
  /** What lines that are now in error last drew; shown faintly. */
  readonly stale: readonly Layer[];
  /** For a three-dimensional picture. */
  readonly camera: Camera;
  /** The id of the selected plot. */
  readonly selected: PlotId | null;

  /** Called once mounted, and whenever the size or the pixel ratio changes, with `view` adapted to it. */
  readonly onResize: (size: PaneSize, view: View | null) => void;
  /** Null goes back to the worksheet's view. */
  readonly onViewChange: (view: View | null) => void;
  readonly takeViewTurn: () => ViewTurn;
  readonly onCameraChange: (camera: Camera) => void;
  readonly onFit: () => void;
  readonly onPiTicksChange: (piTicks: boolean) => void;
  readonly onSelect: (plot: PlotId | null) => void;
  readonly onPointDrag: (drag: PointDrag) => void;
  readonly onCopy: (text: string) => void;

  /** What the visible plots are worth at a point of the worksheet. One call is under way at a time. */
  readonly read: (at: Point) => Promise<readonly Reading[]>;
  /** The points of interest in view that lie on a plot. Asked again after each new picture has settled. */
  readonly findPoints: (plot: PlotId) => Promise<readonly PointOfInterest[]>;
}

/** Once there is a picture, and room to show it in. */
export interface PaneProps extends PlotViewProps {
  readonly picture: Picture;
  readonly view: View;
  readonly size: PaneSize;
}
