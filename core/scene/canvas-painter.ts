import { forEachPiece } from './clip.js';
import {
  BASELINE_DROP,
  type Bitmap,
  HALO_WIDTH,
  movedTo,
  type Painter,
  type Stroke,
  tracePath,
} from './command.js';

/** The part of a 2D canvas context that the browser's and Skia's for Node have in common. */
export interface CanvasContext<Source> {
  fillStyle: unknown;
  strokeStyle: unknown;
  globalAlpha: number;
  lineWidth: number;
  lineCap: string;
  lineJoin: string;
  lineDashOffset: number;
  font: string;
  textAlign: string;
  imageSmoothingEnabled: boolean;
  save(): void;
  restore(): void;
  translate(x: number, y: number): void;
  rotate(angle: number): void;
  setLineDash(pattern: number[]): void;
  beginPath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  arc(x: number, y: number, radius: number, from: number, to: number): void;
  rect(x: number, y: number, width: number, height: number): void;
  stroke(): void;
  fill(rule?: 'evenodd' | 'nonzero'): void;
  clip(): void;
  fillText(text: string, x: number, y: number): void;
  strokeText(text: string, x: number, y: number): void;
  drawImage(source: Source, x: number, y: number, width: number, height: number): void;
}

export interface CanvasResources<Source> {
  /** As in CSS. */
  readonly fontFamily: string;
  readonly pixelRatio: number;
  readonly toSource: (bitmap: Bitmap) => Source;
}

/** A software rasteriser's time grows faster than a path's length, so long lines go in parts. */
const POINTS_A_PART = 64;

function strokeInParts(context: CanvasContext<unknown>, { points, dash }: Stroke): void {
  forEachPiece(points, (start, end) => {
    let travelled = dash?.offset ?? 0;
    for (let from = start; from < end - 2; from += 2 * POINTS_A_PART) {
      if (dash) context.lineDashOffset = travelled % (dash.on + dash.off);
      context.beginPath();
      context.moveTo(points[from], points[from + 1]);
      const last = Math.min(from + 2 * POINTS_A_PART, end - 2);
      for (let i = from + 2; i <= last; i += 2) {
        context.lineTo(points[i], points[i + 1]);
        if (dash) travelled += Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
      }
      context.stroke();
    }
  });
}

/** The context must already be scaled by the pixel ratio. */
export function canvasPainter<Source>(
  context: CanvasContext<Source>,
  { fontFamily, pixelRatio, toSource }: CanvasResources<Source>,
): Painter {
  const onPixel = (position: number): number => Math.round(position * pixelRatio) / pixelRatio;
  context.lineJoin = 'round';
  return {
    stroke(command) {
      const { points, color, width, opacity, cap, dash } = command;
      context.strokeStyle = color;
      context.globalAlpha = opacity;
      context.lineWidth = width;
      context.lineCap = cap;
      context.setLineDash(dash ? [dash.on, dash.off] : []);
      context.lineDashOffset = dash?.offset ?? 0;
      // Translucent parts would show where they meet.
      if (opacity === 1) {
        strokeInParts(context, command);
        return;
      }
      context.beginPath();
      tracePath(points, context);
      context.stroke();
    },
    fill({ points, color, opacity, rule }) {
      context.fillStyle = color;
      context.globalAlpha = opacity;
      context.beginPath();
      tracePath(points, context);
      context.fill(rule);
    },
    discs({ centres, color, radius, opacity = 1, outline, width }) {
      context.fillStyle = context.strokeStyle = color;
      context.globalAlpha = opacity;
      context.lineWidth = width ?? 1;
      context.lineCap = 'round';
      context.setLineDash([]);
      for (let i = 0; i < centres.length; i += 2) {
        context.beginPath();
        if (outline) tracePath(movedTo(outline, centres[i], centres[i + 1]), context);
        else context.arc(centres[i], centres[i + 1], radius, 0, 2 * Math.PI);
        if (width) context.stroke();
        else context.fill();
      }
    },
    text({ text, x, y, size, color, align, angle, halo }) {
      context.save();
      context.font = `${size}px ${fontFamily}`;
      context.textAlign = align;
      context.translate(x, onPixel(y));
      if (angle) context.rotate(-angle);
      const baseline = onPixel(BASELINE_DROP * size);
      if (halo) {
        context.strokeStyle = halo.color;
        context.globalAlpha = halo.opacity;
        context.lineWidth = HALO_WIDTH;
        context.setLineDash([]);
        context.strokeText(text, 0, baseline);
      }
      context.fillStyle = color;
      context.globalAlpha = 1;
      context.fillText(text, 0, baseline);
      context.restore();
    },
    image({ bitmap, box }) {
      const across = box.width * pixelRatio;
      const down = box.height * pixelRatio;
      context.globalAlpha = 1;
      // A cell to a pixel stays sharp. Only shrinking needs blending, lest thin features drop out.
      context.imageSmoothingEnabled = bitmap.columns > across + 1 || bitmap.rows > down + 1;
      context.drawImage(toSource(bitmap), box.x, box.y, box.width, box.height);
    },
    clip({ x, y, width, height }, paintInside) {
      context.save();
      context.beginPath();
      context.rect(x, y, width, height);
      context.clip();
      paintInside();
      context.restore();
    },
  };
}
