import type { TextEdit } from '../edit/text-edit.js';
import type { Rows } from '../export/formats.js';
import type { PlotId } from '../language/plot.js';
import type { PointOfInterest, Reading } from '../plot/findings.js';
import type { Ranges } from '../scene/picture.js';
import type { Point } from '../scene/view.js';
import type { FileCommand, PageCommand } from './commands.js';
import type { Contents, FileState, Notice } from './document.js';
import type { AnimationExport, Job, Listed, NumberExport, PictureExport, Selection } from './export.js';
import type { DrawRequest } from './live.js';
import type { PackedEvent } from './packing.js';
import type { Preferences } from './settings.js';

/**
 * Questions about the worksheet as it was last drawn. An answer is null if it is no longer wanted:
 * the text has changed, or the same question was asked again.
 */
export interface Queries {
  /** `y2` is the same height on the panel's second y axis. */
  read(at: Point & { readonly y2?: number }, panel: number): readonly Reading[] | null;
  findPoints(plot: PlotId): readonly PointOfInterest[] | null;
  fitView(panel: number): Ranges | null;
  /** `asker` tells apart the places that show rows at the same time. */
  rows(asker: string, selection: Selection | Listed, limit: number): Rows | null;
  /** A PNG, whatever the format asked for. */
  previewPicture(request: PictureExport): Uint8Array | null;
  source(): string;
  /** A small PNG of an example; null if it cannot be drawn without loading a library. */
  thumbnail(file: string, theme: 'light' | 'dark'): Uint8Array | null;
}

/** What the main process keeps and the page shows. */
export interface Shared {
  readonly file: FileState;
  readonly preferences: Preferences;
  readonly notices: readonly Notice[];
  readonly jobs: readonly Job[];
}

/** All that the page can ask of the main process. */
export interface Requests extends Queries {
  start(): Shared & { readonly contents: Contents };
  edit(generation: number, edit: TextEdit): void;
  /** Draws the text as the edits so far have left it, so that no request carries all of it. */
  draw(generation: number, request: Omit<DrawRequest, 'text'>): void;
  viewWritten(): void;
  runCommand(command: FileCommand): void;
  openFile(path: string): void;
  openExample(file: string): void;
  dismissNotice(topic: string): void;
  setPreferences(change: Partial<Omit<Preferences, 'trusted'>>): void;
  setTrust(identity: string, trusted: boolean): void;
  chooseFolder(): string | null;
  /** These three give a data file's path as a `data` line should spell it. */
  chooseData(): string | null;
  locateData(path: string): string;
  storeCells(cells: string): string;
  /** Each asks where to write, starts the job and tells whether it did. */
  exportNumbers(request: NumberExport): boolean;
  exportPicture(request: PictureExport): boolean;
  exportAnimation(request: AnimationExport): boolean;
  exportJson(json: string): boolean;
  cancelJob(id: number): void;
  copyText(text: string): void;
  copyNumbers(selection: Selection | Listed, decimalComma: boolean): void;
  copyPicture(request: PictureExport): void;
}

export type WindowEvent =
  | PackedEvent
  | { readonly kind: 'shared'; readonly change: Partial<Shared> }
  | { readonly kind: 'contents'; readonly contents: Contents }
  | { readonly kind: 'command'; readonly command: PageCommand }
  /** A passing word that something has worked. */
  | { readonly kind: 'done'; readonly message: string };

export const EVENT_CHANNEL = 'event';

/** Electron would put its own words before a thrown error's, so failures travel as values. */
export type Reply = { readonly value: unknown } | { readonly error: string };

/** The methods of `T` as another thread or process sees them. */
export type Remote<T> = {
  readonly [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** The methods of `T`, each free to answer later. */
export type Served<T> = {
  readonly [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | Promise<Result>
    : never;
};

/** `window.ordinate` */
export interface Bridge<DroppedFile> extends Remote<Requests> {
  listen(listener: (event: WindowEvent) => void): void;
  /** Empty for a file that is not on disk. */
  pathOf(file: DroppedFile): string;
}
