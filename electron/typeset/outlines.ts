// Reads MathJax's SVG into outlines. Only shapes and their places are taken, so nothing that TeX can
// say (a link, a style, a class) reaches a page or a file.

import type { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import type { LiteText } from '@mathjax/src/js/adaptors/lite/Text.js';
import type { Formula } from '../../core/scene/formula.js';

/** TeX's letters are small for their size, and are enlarged to match the figure's. */
const ENLARGEMENT = 1.14;
/** MathJax counts thousandths of the font size. */
const UNIT = ENLARGEMENT / 1000;
/** How far a chord may stray from its curve, in thousandths. */
const TOLERANCE = 1;
const RULE = 67;

/** MathJax only ever scales and moves: x ↦ ax + e, y ↦ dy + f. A stretched glyph is also cut to a box. */
interface Placing {
  readonly a: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
  readonly bounds?: readonly number[];
}

const numbersIn = (text: unknown): number[] =>
  (String(text).match(/-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/g) ?? []).map(Number);

const translated = (at: Placing, x: number, y: number): Placing => ({
  ...at,
  e: at.e + at.a * x,
  f: at.f + at.d * y,
});

function transformed(outer: Placing, transform: unknown): Placing {
  let at = outer;
  for (const [, name, values] of String(transform).matchAll(/(translate|scale)\(([^)]*)\)/g)) {
    const [x, y = name === 'scale' ? x : 0] = numbersIn(values);
    at = name === 'scale' ? { ...at, a: at.a * x, d: at.d * y } : translated(at, x, y);
  }
  return at;
}

const between = (value: number, a: number, b: number): number =>
  Math.min(Math.max(value, Math.min(a, b)), Math.max(a, b));

function placed({ a, d, e, f, bounds }: Placing, points: readonly number[]): Float32Array {
  return Float32Array.from(points, (value, i) => {
    const position = i % 2 === 0 ? a * value + e : d * value + f;
    return bounds ? between(position, bounds[i % 2], bounds[2 + (i % 2)]) : position;
  });
}

/** The points after the first of a cubic Bézier curve, as many as Wang's formula asks for. */
function cubic(p: readonly number[]): number[] {
  const bend = (i: number): number =>
    Math.hypot(p[i] - 2 * p[i + 2] + p[i + 4], p[i + 1] - 2 * p[i + 3] + p[i + 5]);
  const steps = Math.ceil(Math.sqrt((0.75 * Math.max(bend(0), bend(2))) / TOLERANCE)) || 1;
  return Array.from({ length: 2 * steps }, (_, i) => {
    const t = ((i >> 1) + 1) / steps;
    const [s, k] = [1 - t, i % 2];
    return s * s * s * p[k] + 3 * s * t * (s * p[2 + k] + t * p[4 + k]) + t * t * t * p[6 + k];
  });
}

/** The font's paths have only absolute moves, lines and cubic curves. */
function flatten(path: string): number[] {
  const points: number[] = [];
  for (const [, step, text] of path.matchAll(/([MLC])([^MLCZ]*)/g)) {
    const values = numbersIn(text);
    if (step === 'M' && points.length > 0) points.push(NaN, NaN);
    if (step !== 'C') points.push(...values);
    else
      for (let i = 0; i < values.length; i += 6)
        points.push(...cubic([...points.slice(-2), ...values.slice(i, i + 6)]));
  }
  return points;
}

/** A level or upright line with square ends. */
function rule(x1: number, y1: number, x2: number, y2: number, width: number): number[] {
  const [left, right] = [Math.min(x1, x2) - width / 2, Math.max(x1, x2) + width / 2];
  const [low, high] = [Math.min(y1, y2) - width / 2, Math.max(y1, y2) + width / 2];
  return [left, low, right, low, right, high, left, high];
}

function shapesOf({ kind, attributes }: LiteElement): number[][] {
  const number = (name: string): number => numbersIn(attributes[name]).at(0) ?? 0;
  if (kind === 'path') return [flatten(String(attributes.d))];
  if (kind === 'line') return [rule(number('x1'), number('y1'), number('x2'), number('y2'), RULE)];
  if (kind !== 'rect') return [];
  const [x, y] = [number('x'), number('y')];
  const [right, top] = [x + number('width'), y + number('height')];
  if (attributes.fill !== 'none' && !('data-frame' in attributes)) return [rule(x, y, right, top, 0)];
  return [y, top]
    .map((level) => rule(x, level, right, level, RULE))
    .concat([x, right].map((side) => rule(side, y, side, top, RULE)));
}

export function readFormula(svg: LiteElement): Formula {
  const outlines: Float32Array[] = [];
  const letters: Formula['letters'][number][] = [];
  const visit = (node: LiteElement | LiteText, outer: Placing): void => {
    if (!('children' in node)) return;
    const { kind, attributes, children } = node;
    let at = transformed(outer, attributes.transform);
    if (kind === 'svg') {
      const [left, top, width, height] = numbersIn(attributes.viewBox);
      const [x, y] = [attributes.x, attributes.y].map((value) => numbersIn(value).at(0) ?? 0);
      at = { ...translated(at, x - left, y - top), bounds: [...placed(at, [x, y, x + width, y + height])] };
    } else if (kind === 'text') {
      const text = children.map((child) => ('value' in child ? child.value : '')).join('');
      // Having no font to ask, MathJax leaves 600 for a character, and 1000 for a wide one.
      let along = 0;
      for (const character of text) {
        const width = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(character) ? 1000 : 600;
        letters.push({ text: character, x: at.e + at.a * (along + width / 2), y: at.f, size: at.a / UNIT });
        along += width;
      }
    }
    for (const shape of shapesOf(node)) if (shape.length > 0) outlines.push(placed(at, shape));
    for (const child of children) visit(child, at);
  };
  for (const child of svg.children) visit(child, { a: UNIT, d: UNIT, e: 0, f: 0 });
  const [, top, width, height] = numbersIn(svg.attributes.viewBox).map((length) => length * UNIT);
  return { width, ascent: -top, descent: height + top, outlines, letters };
}
