import type { Box } from '../../core/scene/box.js';
import {
  BASELINE_DROP,
  type Command,
  HALO_WIDTH,
  movedTo,
  paint,
  type Painter,
  type Pixels,
  tracePath,
} from '../../core/scene/command.js';
import { subsetFont } from './font-subset.js';
import { FONT_FAMILY } from './font.js';
import type { Paper } from './formats.js';
import { bitmapPng } from './skia.js';

type Attributes = Readonly<Record<string, string | number | undefined>>;

const ANCHORS = { left: 'start', center: 'middle', right: 'end' };
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
const short = (value: number): number => Math.round(value * 100) / 100;
const unlessOne = (opacity: number): number | undefined => (opacity === 1 ? undefined : opacity);

function tag(name: string, attributes: Attributes, end: '>' | '/>' = '/>'): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? short(value) : escape(value)}"`,
  );
  return `<${name}${written.join('')}${end}`;
}

function pathData(points: Pixels): string {
  const steps: string[] = [];
  tracePath(points, {
    moveTo: (x, y) => steps.push(`M${short(x)} ${short(y)}`),
    lineTo: (x, y) => steps.push(`L${short(x)} ${short(y)}`),
  });
  return steps.join('');
}

const boxAttributes = ({ x, y, width, height }: Box): Attributes => ({ x, y, width, height });

function svgPainter(elements: string[], texts: string[]): Painter {
  return {
    stroke({ points, color, width, opacity, cap, dash }) {
      if (points.length === 0) return;
      elements.push(
        tag('path', {
          fill: 'none',
          stroke: color,
          'stroke-width': width,
          'stroke-opacity': unlessOne(opacity),
          'stroke-linecap': cap,
          'stroke-dasharray': dash && `${short(dash.on)} ${short(dash.off)}`,
          'stroke-dashoffset': dash?.offset,
          d: pathData(points),
        }),
      );
    },
    fill({ points, color, opacity, rule }) {
      const d = `${pathData(points).replace(/(?!^)M/g, 'ZM')}Z`;
      elements.push(tag('path', { fill: color, 'fill-opacity': unlessOne(opacity), 'fill-rule': rule, d }));
    },
    discs({ centres, color, radius, opacity = 1, outline, width }) {
      const ink = width
        ? {
            fill: 'none',
            stroke: color,
            'stroke-width': width,
            'stroke-linecap': 'round',
            'stroke-opacity': unlessOne(opacity),
          }
        : { fill: color, 'fill-opacity': unlessOne(opacity) };
      elements.push(tag('g', ink, '>'));
      for (let i = 0; i < centres.length; i += 2) {
        const [cx, cy] = [centres[i], centres[i + 1]];
        elements.push(
          outline
            ? tag('path', { d: pathData(movedTo(outline, cx, cy)) })
            : tag('circle', { cx, cy, r: radius }),
        );
      }
      elements.push('</g>');
    },
    text({ text, x, y, size, color, align, angle, halo }) {
      texts.push(text);
      const attributes = {
        x,
        y: y + BASELINE_DROP * size,
        transform: angle ? `rotate(${short((-angle * 180) / Math.PI)} ${short(x)} ${short(y)})` : undefined,
        'font-size': size,
        'text-anchor': ANCHORS[align],
        fill: color,
        ...(halo && {
          stroke: halo.color,
          'stroke-opacity': halo.opacity,
          'stroke-width': HALO_WIDTH,
          'paint-order': 'stroke',
        }),
      };
      elements.push(`${tag('text', attributes, '>')}${escape(text)}</text>`);
    },
    image({ bitmap, box }) {
      const source = `data:image/png;base64,${bitmapPng(bitmap).toString('base64')}`;
      elements.push(
        tag('image', { ...boxAttributes(box), preserveAspectRatio: 'none', 'xlink:href': source }),
      );
    },
    clip(box, paintInside) {
      // Named after its shape, so that pictures pasted into one page cannot take each other's.
      const id = `clip-${[box.x, box.y, box.width, box.height].map(short).join('-')}`;
      elements.push(
        `${tag('clipPath', { id }, '>')}${tag('rect', boxAttributes(box))}</clipPath>`,
        tag('g', { 'clip-path': `url(#${id})` }, '>'),
      );
      paintInside();
      elements.push('</g>');
    },
  };
}

function fontFace(text: string): string {
  const source = `url(data:font/ttf;base64,${subsetFont(text).toString('base64')})`;
  return `<style>@font-face{font-family:"${FONT_FAMILY}";src:${source}}</style>`;
}

export function write(commands: readonly Command[], paper: Paper): Promise<Uint8Array> {
  const { size, unit } = paper.page;
  const length = (value: number): string => `${short(value)}${unit === 'px' ? '' : unit}`;
  const elements: string[] = [];
  const texts: string[] = [];
  paint(commands, svgPainter(elements, texts));
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: length(size.width),
    height: length(size.height),
    viewBox: `0 0 ${short(paper.width)} ${short(paper.height)}`,
    'font-family': `'${FONT_FAMILY}', Verdana, sans-serif`,
    'stroke-linejoin': 'round',
  };
  const head = ['<?xml version="1.0" encoding="UTF-8"?>', tag('svg', root, '>')];
  if (texts.length > 0) head.push(fontFace(texts.join('')));
  return Promise.resolve(Buffer.from([...head, ...elements, '</svg>\n'].join('\n')));
}
