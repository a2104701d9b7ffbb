import { LOOSE } from './strands.js';
import type { Strand } from './strands.js';

/** Where a line passes the border of a cell. Sides count anticlockwise from the bottom. */
export interface Port {
  readonly i: number;
  readonly j: number;
  readonly key: number;
  readonly side: number;
}

const segment = (p: Port, q: Port): Strand => ({ points: [p.i, p.j, q.i, q.j], head: p.key, tail: q.key });

/** Two ports on one side are more likely two lines than one that turns back. */
const cost = (p: Port, q: Port): number => (p.side === q.side ? 4 : Math.hypot(p.i - q.i, p.j - q.j));

/** Neighbours two by two, round the cell from `first`; with an odd count, one is left over. */
function pairsFrom(ports: readonly Port[], first: number): [Port, Port][] {
  const at = (k: number): Port => ports[(first + k) % ports.length];
  return Array.from({ length: ports.length >> 1 }, (_, k) => [at(2 * k), at(2 * k + 1)]);
}

/** The function whose zeros are linked, at any position of the lattice. */
export type Height = (i: number, j: number) => number;

/** One port on each side, between corners of alternate signs: the value where the two chords meet decides. */
function saddlePairs(
  ports: readonly Port[],
  corners: readonly number[],
  height: Height,
): [Port, Port][] | undefined {
  const signs = corners.map(Math.sign);
  if (ports.length !== 4 || ports.some(({ side }, k) => side !== k || signs[k] !== -signs[(k + 1) % 4]))
    return undefined;
  const [bottom, right, top, left] = ports;
  const [lean, rise] = [top.i - bottom.i, right.j - left.j];
  const across = (bottom.i - left.i + lean * (left.j - bottom.j)) / (1 - lean * rise);
  const value = height(left.i + across, left.j + across * rise);
  if (Math.abs(value) > 0.1 * Math.min(...corners.map(Math.abs)))
    return pairsFrom(ports, Math.sign(value) === signs[0] ? 0 : 1);
  return [
    [bottom, top],
    [right, left],
  ];
}

/** Adds the segments within one cell. Its two or more ports and its corners' values run anticlockwise from bottom left. */
export function linkPorts(
  ports: readonly Port[],
  corners: readonly number[],
  height: Height,
  segments: Strand[],
): void {
  if (ports.length === 2) {
    segments.push(segment(ports[0], ports[1]));
    return;
  }

  const total = (pairs: [Port, Port][]): number => pairs.reduce((sum, [p, q]) => sum + cost(p, q), 0);
  const pairs =
    saddlePairs(ports, corners, height) ??
    ports.map((_, first) => pairsFrom(ports, first)).reduce((a, b) => (total(b) < total(a) ? b : a));
  for (const [p, q] of pairs) segments.push(segment(p, q));
  const spare = ports.find((port) => !pairs.some((pair) => pair.includes(port)));
  if (!spare) return;
  const nearest = ports.reduce((p, q) => (cost(spare, q) < cost(spare, p) ? q : p));
  segments.push(segment(spare, { ...nearest, key: LOOSE }));
}
