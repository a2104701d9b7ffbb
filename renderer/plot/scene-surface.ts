import { canvasPainter } from '../../core/scene/canvas-painter.js';
import { type Bitmap, type Command, paint } from '../../core/scene/command.js';
import type { Medium } from '../../core/scene/medium.js';
import type { Theme } from '../../core/scene/theme.js';
import type { PaneSize } from './plot-view-props.js';

/**
 * Hands frames straight to the display's compositor, which spares a copy of each when there is no GPU. Other
 * systems may then draw on the visible buffer, and flicker.
 */
const DIRECT = navigator.userAgent.includes('Linux');

function fillCanvas(canvas: OffscreenCanvas, { columns, rows, cells }: Bitmap): OffscreenCanvas {
  if (canvas.width !== columns) canvas.width = columns;
  if (canvas.height !== rows) canvas.height = rows;
  const { buffer, byteOffset, length } = cells;
  // ImageData refuses shared memory.
  const bytes =
    buffer instanceof ArrayBuffer
      ? new Uint8ClampedArray(buffer, byteOffset, length)
      : new Uint8ClampedArray(cells);
  canvas.getContext('2d')?.putImageData(new ImageData(bytes, columns, rows), 0, 0);
  return canvas;
}

/** Paints layouts on a canvas element, keeping what the next frame is likely to need again. */
export class SceneSurface {
  private readonly context: CanvasRenderingContext2D;
  private readonly fontFamily: string;
  private sources = new Map<Bitmap, OffscreenCanvas>();
  /** Canvases whose bitmaps have left the picture; reusing them spares the collector megabytes a frame. */
  private spare: OffscreenCanvas[] = [];

  constructor(private readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext('2d', { desynchronized: DIRECT });
    if (!context) throw new Error('The plot has no canvas to draw on.');
    this.context = context;
    this.fontFamily = getComputedStyle(canvas).fontFamily;
  }

  draw(size: PaneSize, theme: Theme, layout: (medium: Medium) => readonly Command[], zoom: number): void {
    const { canvas, context, fontFamily } = this;
    const { pixelRatio } = size;
    const [columns, rows] = [Math.round(size.width * pixelRatio), Math.round(size.height * pixelRatio)];
    if (canvas.width !== columns) canvas.width = columns;
    if (canvas.height !== rows) canvas.height = rows;
    // Any other size would have the browser resample the canvas.
    canvas.style.width = `${columns / pixelRatio}px`;
    canvas.style.height = `${rows / pixelRatio}px`;
    context.resetTransform();
    context.clearRect(0, 0, columns, rows);
    const density = pixelRatio * zoom;
    context.scale(density, density);

    const measure = (text: string, fontSize: number): number => {
      context.font = `${fontSize}px ${fontFamily}`;
      return context.measureText(text).width;
    };
    const used = new Map<Bitmap, OffscreenCanvas>();
    const toSource = (bitmap: Bitmap): OffscreenCanvas => {
      const source =
        used.get(bitmap) ??
        this.sources.get(bitmap) ??
        fillCanvas(this.spare.pop() ?? new OffscreenCanvas(1, 1), bitmap);
      used.set(bitmap, source);
      return source;
    };
    const commands = layout({
      width: size.width / zoom,
      height: size.height / zoom,
      pixelRatio: density,
      theme,
      vector: false,
      measure,
    });
    paint(commands, canvasPainter<OffscreenCanvas>(context, { fontFamily, pixelRatio: density, toSource }));
    for (const [bitmap, source] of this.sources) if (!used.has(bitmap)) this.spare.push(source);
    this.spare = this.spare.slice(-4);
    this.sources = used;
  }
}
