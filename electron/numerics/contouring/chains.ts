// Stitches segments into polygonal chains. Ends are matched by key, never by position, so rounding can
// neither open a gap nor join two lines that merely pass close.

import { douglasPeucker } from '../../../core/scene/polyline.js';

/** A polygonal chain as i, j, i, j, …. Chains whose ends have the same key continue one another. */
export interface Chain {
  readonly points: readonly number[];
  readonly head: number;
  readonly tail: number;
}

/** The key of an end that nothing continues. */
export const LOOSE = -1;

export const isClosed = ({ head, tail }: Chain): boolean => head === tail && head !== LOOSE;

/** For each end, numbered 2s and 2s + 1 for chain s, the end that it meets, or -1. */
function partnersOf(chains: readonly Chain[]): Int32Array {
  const partners = new Int32Array(2 * chains.length).fill(-1);
  const waiting = new Map<number, number>();
  for (let end = 0; end < partners.length; end++) {
    const key = end & 1 ? chains[end >> 1].tail : chains[end >> 1].head;
    if (key === LOOSE) continue;
    const other = waiting.get(key) ?? -1;
    waiting.set(key, other < 0 ? end : -1);
    if (other < 0) continue;
    partners[end] = other;
    partners[other] = end;
  }
  return partners;
}

/** The same lines in as few chains as their keys allow. */
export function joinChains(chains: readonly Chain[]): Chain[] {
  const partners = partnersOf(chains);
  const used = new Uint8Array(chains.length);
  const keyOf = (end: number): number => (end & 1 ? chains[end >> 1].tail : chains[end >> 1].head);
  const follow = (first: number): Chain => {
    const joined: number[] = [];
    let last = first;
    for (let end = first; end >= 0 && used[end >> 1] === 0; end = partners[last]) {
      used[end >> 1] = 1;
      last = end ^ 1;
      const { points } = chains[end >> 1];
      for (let k = end === first ? 0 : 2; k < points.length; k += 2) {
        const at = end & 1 ? points.length - 2 - k : k;
        joined.push(points[at], points[at + 1]);
      }
    }
    return { points: joined, head: keyOf(first), tail: keyOf(last) };
  };
  const joined: Chain[] = [];
  for (let end = 0; end < partners.length; end++) {
    if (partners[end] < 0 && used[end >> 1] === 0) joined.push(follow(end));
  }
  // What is left is closed.
  for (let s = 0; s < chains.length; s++) if (used[s] === 0) joined.push(follow(2 * s));
  return joined;
}

/** Drops the points that lie within `tolerance` of the line that is left. */
export function simplify(chain: Chain, tolerance: number): Chain {
  const { points } = chain;
  if (points.length <= 4) return chain;
  const squaredDistance = (from: number, at: number, to: number): number => {
    const dx = points[2 * to] - points[2 * from];
    const dy = points[2 * to + 1] - points[2 * from + 1];
    const x = points[2 * at] - points[2 * from];
    const y = points[2 * at + 1] - points[2 * from + 1];
    const along = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0), 1);
    return (x - along * dx) ** 2 + (y - along * dy) ** 2;
  };
  const kept: number[] = [];
  for (const i of douglasPeucker(points.length / 2, squaredDistance, tolerance * tolerance))
    kept.push(points[2 * i], points[2 * i + 1]);
  return { ...chain, points: kept };
}
