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

/** One port on each side, between corners of alternate signs: the bilinear surface's saddle decides. */
function saddlePairs(ports: readonly Port[], corners: readonly number[]): [Port, Port][] | undefined {
  const [a, b, c, d] = corners;
  if (ports.length !== 4 || !(a * b < 0 && b * c < 0 && c * d < 0)) return undefined;
  if (ports.some(({ side }, k) => side !== k)) return undefined;
  if (Math.abs(a * c - b * d) > 0.1 * (a * c + b * d)) return pairsFrom(ports, a * c > b * d ? 0 : 1);
  return [
    [ports[0], ports[2]],
    [ports[1], ports[3]],
  ];
}

/** Adds the segments within one cell. Its ports and its corners' values run anticlockwise from bottom left. */
export function linkPorts(ports: readonly Port[], corners: readonly number[], segments: Strand[]): void {
  if (ports.length === 2) {
    segments.push(segment(ports[0], ports[1]));
    return;
  }
  if (ports.length === 1) {
    segments.push({ points: [ports[0].i, ports[0].j], head: ports[0].key, tail: LOOSE });
    return;
  }
  const total = (pairs: [Port, Port][]): number => pairs.reduce((sum, [p, q]) => sum + cost(p, q), 0);
  const pairs =
    saddlePairs(ports, corners) ??
    ports.map((_, first) => pairsFrom(ports, first)).reduce((a, b) => (total(b) < total(a) ? b : a));
  for (const [p, q] of pairs) segments.push(segment(p, q));
  const spare = ports.find((port) => !pairs.some((pair) => pair.includes(port)));
  if (!spare) return;
  const nearest = ports.reduce((p, q) => (cost(spare, q) < cost(spare, p) ? q : p));
  segments.push(segment(spare, { ...nearest, key: LOOSE }));
}
