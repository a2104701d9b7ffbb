import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import {
  BASELINE_DROP,
  type Command,
  HALO_WIDTH,
  movedTo,
  paint,
  type Painter,
  tracePath,
} from '../../core/scene/command.js';
import { sizeIn } from '../../core/scene/page.js';
import { fontBytes } from './font.js';
import type { Paper } from './formats.js';
import { bitmapPng } from './skia.js';

const short = (value: number): number => Math.round(value * 100) / 100;

function pdfPainter(page: PDFKit.PDFDocument): Painter {
  const pen = {
    moveTo: (x: number, y: number) => page.moveTo(short(x), short(y)),
    lineTo: (x: number, y: number) => page.lineTo(short(x), short(y)),
  };
  return {
    stroke({ points, color, width, opacity, cap, dash }) {
      if (points.length === 0) return;
      page.save().strokeColor(color).lineWidth(width).lineCap(cap);
      if (opacity < 1) page.strokeOpacity(opacity);
      if (dash) page.dash(dash.on, { space: dash.off, phase: dash.offset });
      tracePath(points, pen);
      page.stroke().restore();
    },
    fill({ points, color, opacity, rule }) {
      page.save().fillColor(color);
      if (opacity < 1) page.fillOpacity(opacity);
      tracePath(points, pen);
      page.fill(rule).restore();
    },
    discs({ centres, color, radius, opacity = 1, outline, width }) {
      page
        .save()
        .strokeColor(color)
        .fillColor(color)
        .lineWidth(width ?? 2 * radius)
        .lineCap('round');
      if (opacity < 1) page.opacity(opacity);
      for (let i = 0; i < centres.length; i += 2) {
        const [x, y] = [centres[i], centres[i + 1]];
        // A round cap on a segment of no length is a disc, in a fifth of the bytes.
        if (outline ?? !width) tracePath(movedTo(outline ?? [0, 0, 0.01, 0], x, y), pen);
        else page.circle(short(x), short(y), radius);
        if (outline && !width) page.fill();
        else page.stroke();
      }
      page.restore();
    },
    text({ text, x, y, size, color, align, angle, halo }) {
      page.save().fontSize(size);
      if (angle) page.rotate((-angle * 180) / Math.PI, { origin: [x, y] });
      const left = x - page.widthOfString(text) * { left: 0, center: 0.5, right: 1 }[align];
      const baseline = y + BASELINE_DROP * size;
      const options = { baseline: 'alphabetic', lineBreak: false } as const;
      if (halo) {
        page.save().strokeColor(halo.color, halo.opacity).lineWidth(HALO_WIDTH);
        page.text(text, left, baseline, { ...options, stroke: true, fill: false }).restore();
      }
      page.fillColor(color).text(text, left, baseline, options).restore();
    },
    image({ bitmap, box: { x, y, width, height } }) {
      page.image(bitmapPng(bitmap), x, y, { width, height });
    },
    clip({ x, y, width, height }, paintInside) {
      page.save().rect(x, y, width, height).clip();
      paintInside();
      page.restore();
    },
  };
}

export function write(commands: readonly Command[], paper: Paper): Promise<Uint8Array> {
  const { width, height } = sizeIn(paper.page, 'pt');
  const info = { Creator: 'Ordinate' };
  // Transparency came with version 1.4.
  const page = new PDFDocument({ size: [width, height], margin: 0, pdfVersion: '1.4', info });
  page.font(fontBytes()).lineJoin('round');
  if (width !== paper.width) page.scale(width / paper.width);
  paint(commands, pdfPainter(page));
  page.end();
  return buffer(page);
}
