import { toFraction } from '../../../core/scene/view.js';
import { FRACTION, POSITION, STRIDE } from './patch.js';
import type { Patch, Vertices } from './patch.js';
import { fan } from './triangulate.js';

/** As a share of the box. A solid that only touches the plane, or lies in it, is left whole. */
const SLACK = 1e-9;
const ON_PLANE = 1e-3;

/**
 * The triangles on one side of the plane on which coordinate `axis` is `level`: below it for `sign` 1.
 * The new boundary is found on the surface itself, since a straight line towards a pole is no guide.
 */
export function clip(
  patch: Patch,
  vertices: Vertices,
  triangles: readonly number[],
  { axis, level, sign }: { axis: number; level: number; sign: number },
): readonly number[] {
  const plane = toFraction(patch.box[axis], level);
  const excess = (samples: Float64Array, index: number): number =>
    sign * (samples[index * STRIDE + FRACTION + axis] - plane);
  const beyond = new Uint8Array(vertices.count);
  for (let i = 0; i < beyond.length; i++) beyond[i] = excess(vertices.samples, i) > SLACK ? 1 : 0;
  if (!beyond.includes(1)) return triangles;

  // The boundary's vertices are numbered now and added afterwards, in the same order.
  const boundary = new Map<number, number>();
  const insides: number[] = [];
  const outsides: number[] = [];
  const crossing = (inside: number, outside: number): number => {
    const key = inside * beyond.length + outside;
    let index = boundary.get(key);
    if (index === undefined) {
      boundary.set(key, (index = beyond.length + insides.length));
      insides.push(inside);
      outsides.push(outside);
    }
    return index;
  };

  const kept: number[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const lost = beyond[triangles[i]] + beyond[triangles[i + 1]] + beyond[triangles[i + 2]];
    if (lost === 0) kept.push(triangles[i], triangles[i + 1], triangles[i + 2]);
    if (lost === 0 || lost === 3) continue;
    const polygon: number[] = [];
    for (let k = 0; k < 3; k++) {
      const [a, b] = [triangles[i + k], triangles[i + ((k + 1) % 3)]];
      if (!beyond[a]) polygon.push(a);
      if (beyond[a] !== beyond[b]) polygon.push(beyond[a] ? crossing(b, a) : crossing(a, b));
    }
    fan(polygon, kept);
  }

  const found = vertices.gather(insides);
  patch.bisect(found, vertices.gather(outsides), (samples, i) => excess(samples, i) <= 0);
  insides.forEach((inside, i) => {
    if (excess(found, i) > -ON_PLANE) return void vertices.add(found, i);
    const [near, far] = [excess(vertices.samples, inside), excess(vertices.samples, outsides[i])];
    const straight = vertices.between(inside, outsides[i], near / (near - far));
    straight[POSITION + axis] = level;
    vertices.add(straight, 0);
  });
  return kept;
}
