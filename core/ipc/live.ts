import type { Diagnostic, Range } from '../language/diagnostic.js';
import type { DeclaredSize } from '../language/figure.js';
import type { PlotId, PlotKind, Style } from '../language/plot.js';
import type { Names } from '../language/syntax.js';
import type { DataReport, FitReport } from '../plot/findings.js';
import type { Formulas } from '../scene/formula.js';
import type { Page } from '../scene/page.js';
import type { Panel, Picture, Ranges } from '../scene/picture.js';
import type { Axis, Size, View } from '../scene/view.js';
import type { Camera } from '../solid/camera.js';

export const BACKENDS = ['auto', 'c', 'd', 'portable'] as const;
export type BackendChoice = (typeof BACKENDS)[number];

/** Asks for a picture. A later request supersedes every earlier one. */
export interface DrawRequest extends Size {
  /** Rises with each request; every event carries the one that it answers. */
  readonly id: number;
  readonly text: string;
  /** By panel: the ranges that replace the worksheet's own. */
  readonly views?: readonly Partial<Ranges>[];
  /** The figure is to be shown on its page, as it will print. */
  readonly page?: boolean;
  readonly pixelRatio: number;
  /** A drag or an animation is under way: keep the frame rate, at the cost of detail. */
  readonly moving: boolean;
}

export interface Slider {
  readonly name: string;
  readonly range: Range;
  readonly valueRange: Range;
  readonly value: number;
  /** Each is undefined unless the worksheet gives it. */
  readonly low?: number;
  readonly high?: number;
  readonly step?: number;
}

export interface PlotInfo {
  readonly id: PlotId;
  readonly kind: PlotKind;
  readonly range: Range;
  readonly title: string;
  readonly style: Style;
  /** The index of its panel, and whether it is on that panel's second y axis. */
  readonly panel: number;
  readonly y2: boolean;
  /** For a point: the parameters that dragging it changes. */
  readonly dragX?: string;
  readonly dragY?: string;
  /** For an ODE: the range over which it is solved, unless that rests on a loop. */
  readonly solved?: Axis;
}

/** What is known of the text before anything is evaluated. */
export interface Outline {
  readonly names: Names;
  readonly sliders: readonly Slider[];
  readonly plots: readonly PlotInfo[];
  /** The titles of the lists that lines show. */
  readonly lists: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** The statements that say what is looked at: `view` with `panel`, and `camera`. */
  readonly viewLines: readonly Range[];
  readonly cameraLines: readonly Range[];
  /** The first panel's own view at the requested size, whatever view was requested. */
  readonly homeView: View;
}

/** A library that the worksheet asks for and the user has not allowed. */
export interface UntrustedLibrary {
  /** As the worksheet spells it. */
  readonly library: string;
  /** What trust is given to: an absolute path, or a name that the system will look up. */
  readonly identity: string;
  readonly range: Range;
}

export interface Status {
  /** What computed this picture. */
  readonly backend: Exclude<BackendChoice, 'auto'>;
  /** Such as `gcc 12.2.0`; undefined if there is none or the portable back end was chosen. */
  readonly compiler?: string;
  /** Native code is on its way, and the portable back end drew meanwhile. */
  readonly compiling: boolean;
  /** Undefined when nothing had to be compiled. */
  readonly compileMs?: number;
  readonly evaluateMs: number;
  /** Such as how to get a compiler. */
  readonly notice?: string;
}

/** A panel but for its layers. Its `view` is what they were drawn for. */
export interface PanelInfo extends Omit<Panel, 'layers'> {
  readonly camera: Camera;
  /** The worksheet's own ranges, as far as they are known without running the plots. */
  readonly home: Partial<Ranges>;
  /** The axes that the worksheet gives a range, and those that it makes `auto`. */
  readonly fixed: readonly (keyof Ranges)[];
  readonly auto: readonly (keyof Ranges)[];
}

export interface FigureInfo {
  readonly panels: readonly PanelInfo[];
  /** It is laid out as in a file. Otherwise its one view fills the pane. */
  readonly framed: boolean;
  /** Set if the request asked for it. */
  readonly page?: Page;
  readonly size: DeclaredSize;
  /** The TeX of the captions. */
  readonly formulas: Formulas;
}

export interface Frame {
  /** The layers of all panels, with the view of the first. */
  readonly picture: Picture;
  readonly figure: FigureInfo;
  /** No better frame follows for this request. */
  readonly final: boolean;
  readonly status: Status;
  /** Found while evaluating; they add to the outline's. */
  readonly diagnostics: readonly Diagnostic[];
  /** For constant statements, as `ordinate eval` prints them. A list is shortened, and has its place in the outline's. */
  readonly values: readonly { readonly range: Range; readonly text: string; readonly list?: number }[];
  readonly fits: readonly FitReport[];
  readonly data: readonly DataReport[];
  readonly untrusted: readonly UntrustedLibrary[];
}

/** A request gets an outline, then frames of rising quality; a changed library or data file brings more. */
export type LiveEvent =
  | { readonly kind: 'outline'; readonly id: number; readonly outline: Outline }
  | { readonly kind: 'frame'; readonly id: number; readonly frame: Frame }
  /** The whole request failed, as when the chosen back end cannot run. */
  | { readonly kind: 'failure'; readonly id: number; readonly message: string };
