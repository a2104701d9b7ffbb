import type { NotePlace, Pin } from '../../core/edit/note.js';
import type { FigureInfo, Frame, PanelInfo, PlotInfo } from '../../core/ipc/live.js';
import type { LegendSpot } from '../../core/language/figure.js';
import type { PlotId } from '../../core/language/plot.js';
import type { PointOfInterest, Reading } from '../../core/plot/findings.js';
import type { Layer } from '../../core/scene/mark.js';
import type { Panel, Picture, Ranges } from '../../core/scene/picture.js';
import type { Point, Size, View } from '../../core/scene/view.js';
import type { Camera } from '../../core/solid/camera.js';
import type { Moves } from './moves.js';

export interface PaneSize extends Size {
  readonly pixelRatio: number;
}

/** A step in dragging a point. All the moves between a start and an end make one undo step. */
export type PointDrag =
  | { readonly phase: 'start' | 'end' }
  /** The parameters' new values, rounded to the digits that a pixel can tell. */
  | { readonly phase: 'move'; readonly values: Readonly<Record<string, number>> }
  /** For a text, whose statement starts at that position. */
  | { readonly phase: 'note'; readonly statement: number; readonly place: NotePlace };

/**
 * The right to set the view, for what takes time: a gesture, or a question to the engine. It lapses when
 * anything newer sets the view or takes a turn, and its methods then do nothing.
 */
export interface ViewTurn<T = View> {
  /** Shows a view on the way to another. */
  move(view: T): void;
  /** Stays where the last move led. */
  rest(): void;
  finish(view: T): void;
  /** Goes back to where the turn began. */
  cancel(): void;
}

/** What every panel is told alike. */
interface Common {
  /** The worksheet's text: points of interest found for another are not shown. */
  readonly text: string;
  readonly plots: readonly PlotInfo[];
  readonly theme: 'light' | 'dark';
  /** The picture is of an earlier text. */
  readonly dimmed: boolean;
  /** The id of the selected plot. */
  readonly selected: PlotId | null;

  readonly onSelect: (plot: PlotId | null) => void;
  readonly onPointDrag: (drag: PointDrag) => void;
  readonly onPin: (point: Pin, plot: PlotInfo) => void;
  readonly onCopy: (text: string) => void;
  /** The points of interest in view that lie on a plot. Asked again after each new picture has settled. */
  readonly findPoints: (plot: PlotId) => Promise<readonly PointOfInterest[]>;
}

/** A point of the worksheet. `y2` is its height on the second y axis. */
export type Place = Point & { readonly y2?: number };

export interface PlotViewProps extends Common {
  /** The latest, whatever ranges it was drawn for; undefined before the first. */
  readonly frame: Frame | undefined;
  /** The worksheet's own ranges, as far as they are known, and those that replace them. */
  readonly homes: Moves;
  readonly moves: Moves;
  /** By panel; null for the worksheet's own. */
  readonly cameras: readonly (Camera | null)[];
  /** The panel that the buttons act on. */
  readonly active: number;
  /** The figure is to be shown on its page. */
  readonly page: boolean;
  /** What lines that are now in error last drew; shown faintly. */
  readonly stale: readonly Layer[];

  /** Called once mounted, and whenever the size or the pixel ratio changes, with `moves` adapted to it. */
  readonly onResize: (size: PaneSize, moves: Moves) => void;
  readonly onMove: (moves: Moves) => void;
  readonly takeViewTurn: () => ViewTurn<Moves>;
  readonly onReset: () => void;
  readonly onActivate: (panel: number) => void;
  readonly onPageChange: (page: boolean) => void;
  readonly onCameraChange: (panel: number, camera: Camera | null) => void;
  readonly onFit: (panel: number) => void;
  readonly onPiTicksChange: (panel: number, piTicks: boolean) => void;
  readonly onLegendMove: (panel: number, spot: LegendSpot) => void;
  /** What a panel's visible plots are worth at a place. One call is under way at a time. */
  readonly read: (at: Place, panel: number) => Promise<readonly Reading[]>;
}

/** Without a spot, the drag has been called off. */
type LegendDrag = (panel: number, spot: LegendSpot | undefined, ended: boolean) => void;

/** Once there is a figure, and room to show it in. */
export interface FigureProps extends Omit<PlotViewProps, 'stale'> {
  readonly figure: FigureInfo;
  readonly size: PaneSize;
  /** With the ranges to show. */
  readonly panels: readonly PanelInfo[];
  /** As they were drawn. */
  readonly pictures: readonly Panel[];
  readonly stale: readonly (readonly Layer[])[];
  readonly onLegendDrag: LegendDrag;
}

/** One panel, in an area that its view fills. */
export interface PaneProps extends Common {
  /** The latest picture, whatever view it was drawn for. */
  readonly picture: Picture;
  readonly view: Ranges;
  readonly size: PaneSize;
  readonly stale: readonly Layer[];
  /** For a three-dimensional picture: the camera, and the worksheet's own. */
  readonly camera: Camera;
  readonly homeCamera: Camera;

  /** For a view of the first y axis, which the second follows. Null goes back to the worksheet's ranges. */
  readonly onViewChange: (view: View | null) => void;
  readonly takeViewTurn: () => ViewTurn;
  /** Sets just these. */
  readonly onRanges: (ranges: Partial<Ranges>) => void;
  readonly onCameraChange: (camera: Camera) => void;
  readonly onFit: () => void;
  readonly onLegendDrag: LegendDrag;
  readonly read: (at: Place) => Promise<readonly Reading[]>;
}
