import type { Queries } from '../../core/ipc/contract.js';
import type {
  AnimationExport,
  Listed,
  NumberExport,
  PictureExport,
  Selection,
} from '../../core/ipc/export.js';
import type { BackendChoice, DrawRequest } from '../../core/ipc/live.js';
import type { PackedEvent } from '../../core/ipc/packing.js';

export interface HostConfiguration {
  readonly backend: BackendChoice;
  readonly libraryPath: string[];
  readonly directory: string;
  readonly trusted: string[];
}

/** What the engine's thread does for the main thread. */
export interface HostApi extends Queries {
  configure(configuration: HostConfiguration): void;
  draw(request: DrawRequest): void;
  /** Each tells whether it ran to the end, as opposed to being cancelled. */
  exportNumbers(job: number, request: NumberExport, path: string): boolean;
  exportPicture(job: number, request: PictureExport, path: string): boolean;
  /** A GIF has one path, and numbered pictures one each. */
  exportAnimation(job: number, request: AnimationExport, paths: readonly string[]): boolean;
  cancelJob(job: number): void;
  numbersAsText(selection: Selection | Listed, decimalComma: boolean): string | null;
  pictureAsPng(request: PictureExport): Uint8Array | null;
  cellsToCsv(cells: string): string;
  /** Answers once no job, process or temporary file is left. */
  dispose(): void;
}

/** What the engine's thread tells the main thread. */
export interface HostEvents {
  emit(event: PackedEvent): void;
  progress(job: number, fraction: number): void;
}
