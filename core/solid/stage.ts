import type { Layer } from '../scene/mark.js';
import type { Picture } from '../scene/picture.js';
import type { BoundingBox } from '../scene/space.js';
import { toFraction } from '../scene/view.js';
import type { Axis } from '../scene/view.js';

export type Vector = readonly [number, number, number];

/** The box round all the solids, as a block centred on the origin whose longest half side is 1. */
export interface Stage {
  readonly box: BoundingBox;
  readonly half: Vector;
}

/** A side shorter than this share of the longest has no room for its ticks. */
const THINNEST = 0.25;
/** Down to this share a surface keeps its proportions, and its box is padded instead. */
const THINNEST_TO_SCALE = 0.02;
/** The height of a graph's box, against the longer side of its floor. */
const GRAPH_HEIGHT = { min: 0.35, max: 0.75 };

export const isSolid = (picture: Picture): boolean =>
  picture.layers.some((layer) => layer.solids !== undefined);

function union(axes: readonly Axis[]): Axis {
  const min = Math.min(...axes.map((axis) => axis.min));
  return {
    min,
    max: Math.max(...axes.map((axis) => axis.max)),
    log: min > 0 && axes.some((axis) => axis.log),
  };
}

const triple = <T>(at: (k: number) => T): readonly [T, T, T] => [at(0), at(1), at(2)];

function toScale(box: BoundingBox, layers: readonly Layer[]): Stage {
  const longest = Math.max(...box.map(({ min, max }) => max - min));
  const surfaces = layers.some((layer) => layer.solids?.some((solid) => solid.kind === 'mesh'));
  const sides = triple((k) => {
    const { min, max } = box[k];
    const share = (max - min) / longest;
    if (share >= THINNEST) return { axis: box[k], half: share };
    if (!surfaces || share < THINNEST_TO_SCALE) return { axis: box[k], half: 2 * THINNEST };
    const margin = ((THINNEST - share) * longest) / 2;
    return { axis: { min: min - margin, max: max + margin, log: false }, half: THINNEST };
  });
  return { box: triple((k) => sides[k].axis), half: triple((k) => sides[k].half) };
}

export function stageOf({ view, layers }: Picture): Stage {
  const bounds = layers.flatMap((layer) => layer.bounds ?? []);
  if (bounds.length === 0)
    return { box: [view.x, view.y, { min: -1, max: 1, log: false }], half: [1, 1, 0.5] };
  const box = triple((k) => union(bounds.map((each) => each.box[k])));
  const linear = !box.some((axis) => axis.log);
  const [width, depth, height] = box.map(({ min, max }) => max - min);
  const floor = Math.max(width, depth);
  const alike = !box[0].log && !box[1].log && Math.min(width, depth) / floor >= 1 / 3;
  // A ball beside a graph stays round if the graph's proportions allow it.
  const scaled = bounds.filter((each) => each.toScale).length;
  if (linear && (scaled === bounds.length || (scaled > 0 && alike && height <= 2 * floor)))
    return toScale(box, layers);

  const tall = linear && alike ? Math.min(GRAPH_HEIGHT.max, Math.max(GRAPH_HEIGHT.min, height / floor)) : 0.6;
  return { box, half: alike ? [width / floor, depth / floor, tall] : [1, 1, tall] };
}

export function place({ box, half }: Stage, axis: number, value: number): number {
  return (2 * toFraction(box[axis], value) - 1) * half[axis];
}

/** Positions in the stage's units, in which single precision is enough however far the worksheet zooms. */
export function placeAll(stage: Stage, positions: Float64Array): Float32Array {
  const placed = new Float32Array(positions.length);
  for (let i = 0; i < positions.length; i++) placed[i] = place(stage, i % 3, positions[i]);
  return placed;
}
