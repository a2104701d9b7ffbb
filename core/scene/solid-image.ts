/** In CSS pixels from the top left corner. */
export interface FrameLine {
  readonly role: 'grid' | 'axis';
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

/** Centred vertically on the point, which is in CSS pixels from the top left corner. */
export interface FrameLabel {
  /** A `title` is an axis's name, and a `caption` the worksheet's text in its place. */
  readonly role: 'tick' | 'title' | 'caption';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly align: 'left' | 'center' | 'right';
  /** In radians, anticlockwise. */
  readonly angle?: number;
  readonly size?: number;
}

/** The far walls of the box round the solids, and its axes. Lines go under the solids and labels over them. */
export interface BoxFrame {
  readonly lines: readonly FrameLine[];
  readonly labels: readonly FrameLabel[];
}

export interface SolidImage extends BoxFrame {
  /** In device pixels. Four bytes each, top row first, not premultiplied, and clear where there is no solid. */
  readonly image: { readonly columns: number; readonly rows: number; readonly cells: Uint8Array };
}
