import { randomFrom } from './random.js';

export interface GlyphRegion {
  /** A worksheet of named steps that ends in `d`, with no statement that draws. It fills -1..1 on both axes. */
  readonly definitions: string;
  /** The name of each glyph's own distance. `d` is the least of them. */
  readonly glyphs: readonly string[];
  /** `d`, computed directly from the shapes. */
  distance(x: number, y: number): number;
}

type Distance = (x: number, y: number) => number;

/** A step's name, and its value computed apart from the worksheet. */
interface Shape {
  readonly name: string;
  readonly distance: Distance;
}

/** A glyph takes about this many steps. */
const GLYPH_STEPS = 40;

/**
 * A page of letter-like shapes as a CAD program would export it: at least `steps` lines of one operation
 * each, in which bars, slanted strokes and cut rings are joined by min and max.
 */
export function glyphRegion(steps = 8000, seed = 1): GlyphRegion {
  const random = randomFrom(seed);
  const between = (low: number, high: number): number => low + (high - low) * random();
  const lines: string[] = [];
  const step = (expression: string): string => `s${lines.push(`s${lines.length + 1} = ${expression}`)}`;
  const rounded = (value: number): number => Number(value.toFixed(6));
  const less = (name: string, value: number): string =>
    step(`${name} ${value < 0 ? '+' : '-'} ${Math.abs(value)}`);

  const join = (op: 'min' | 'max', shapes: readonly Shape[]): Shape => ({
    name: shapes.map(({ name }) => name).reduce((a, b) => step(`${op}(${a}, ${b})`)),
    distance: (x, y) => Math[op](...shapes.map(({ distance }) => distance(x, y))),
  });

  const band = (along: Shape, from: number, to: number): Shape => {
    const [low, high] = [rounded(from), rounded(to)];
    return {
      name: step(`max(${step(`${low} - ${along.name}`)}, ${less(along.name, high)})`),
      distance: (x, y) => Math.max(low - along.distance(x, y), along.distance(x, y) - high),
    };
  };

  const across: Shape = { name: 'x', distance: (x) => x };
  const up: Shape = { name: 'y', distance: (_, y) => y };

  const slanted = (slope: number): Shape => ({
    name: step(`x + ${step(`${slope} * y`)}`),
    distance: (x, y) => x + slope * y,
  });

  const radius = (cx: number, cy: number): Shape => ({
    name: step(`sqrt(${step(`${step(`${less('x', cx)}^2`)} + ${step(`${less('y', cy)}^2`)}`)})`),
    distance: (x, y) => Math.hypot(x - cx, y - cy),
  });

  const glyph = (left: number, bottom: number, size: number): Shape => {
    const weight = 0.09 * size;
    const stem = left + between(0.12, 0.75) * size;
    const bar = bottom + between(0.1, 0.8) * size;
    const [cx, cy] = [left + between(0.4, 0.6) * size, bottom + between(0.35, 0.65) * size].map(rounded);
    const ring = between(0.2, 0.28) * size;
    const slope = rounded(between(-0.5, 0.5));
    const foot = left + size / 2 + slope * (bottom + size / 2);
    const height = (): Shape =>
      band(up, bottom + between(0.08, 0.3) * size, bottom + between(0.6, 0.92) * size);
    return join('min', [
      join('max', [band(across, stem, stem + weight), height()]),
      join('max', [
        band(up, bar, bar + weight),
        band(across, left + 0.15 * size, left + between(0.5, 0.88) * size),
      ]),
      join('max', [band(slanted(slope), foot, foot + weight), height()]),
      join('max', [band(radius(cx, cy), ring - weight, ring), height()]),
    ]);
  };

  const side = Math.ceil(Math.sqrt(steps / GLYPH_STEPS));
  const size = 2 / side;
  const glyphs: Shape[] = [];
  for (let k = 0; lines.length + glyphs.length - 1 < steps; k++) {
    glyphs.push(glyph(-1 + (k % side) * size, 1 - (Math.floor(k / side) + 1) * size, size));
  }
  const { name, distance } = join('min', glyphs);
  return {
    definitions: `${lines.join('\n')}\nd = ${name}\n`,
    glyphs: glyphs.map(({ name }) => name),
    distance,
  };
}
