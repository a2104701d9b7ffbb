import { tuples } from '../dynamics/plotting.js';

export const SPHERE = '(2 cos u sin v, 2 sin u sin v, 2 cos v) for u in 0..2pi, v in 0..pi';

const total = (items, measure) => items.reduce((sum, item) => sum + measure(item), 0);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Twice the triangle's area in length. */
export function normal([a, b, c]) {
  const [u, v] = [b, c].map((corner) => corner.map((value, k) => value - a[k]));
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

export const area = (faces) => total(faces, (face) => Math.hypot(...normal(face)) / 2);
export const floorArea = (faces) => total(faces, (face) => normal(face)[2] / 2);
export const volume = (faces) => total(faces, (face) => dot(face[0], normal(face)) / 6);

/** Each triangle as three corners. */
export function facesOf({ positions, triangles }) {
  const vertices = tuples(positions, 3);
  return tuples(triangles, 3).map((face) => face.map((index) => vertices[index]));
}
