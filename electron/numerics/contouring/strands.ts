/** A polyline as i, j, i, j, …. Strands whose ends have the same key continue one another. */
export interface Strand {
  readonly points: readonly number[];
  readonly head: number;
  readonly tail: number;
}

/** The key of an end that nothing continues. */
export const LOOSE = -1;

export const isClosed = ({ head, tail }: Strand): boolean => head === tail && head !== LOOSE;

/** For each end, numbered 2s and 2s + 1 for strand s, the end that it meets, or -1. */
function partnersOf(strands: readonly Strand[]): Int32Array {
  const partners = new Int32Array(2 * strands.length).fill(-1);
  const waiting = new Map<number, number>();
  for (let end = 0; end < partners.length; end++) {
    const key = end & 1 ? strands[end >> 1].tail : strands[end >> 1].head;
    if (key === LOOSE) continue;
    const other = waiting.get(key) ?? -1;
    waiting.set(key, other < 0 ? end : -1);
    if (other < 0) continue;
    partners[end] = other;
    partners[other] = end;
  }
  return partners;
}

/** The same lines in as few strands as their keys allow. */
export function joinStrands(strands: readonly Strand[]): Strand[] {
  const partners = partnersOf(strands);
  const used = new Uint8Array(strands.length);
  const keyOf = (end: number): number => (end & 1 ? strands[end >> 1].tail : strands[end >> 1].head);
  const follow = (first: number): Strand => {
    const joined: number[] = [];
    let last = first;
    for (let end = first; end >= 0 && used[end >> 1] === 0; end = partners[last]) {
      used[end >> 1] = 1;
      last = end ^ 1;
      const { points } = strands[end >> 1];
      for (let k = end === first ? 0 : 2; k < points.length; k += 2) {
        const at = end & 1 ? points.length - 2 - k : k;
        joined.push(points[at], points[at + 1]);
      }
    }
    return { points: joined, head: keyOf(first), tail: keyOf(last) };
  };
  const joined: Strand[] = [];
  for (let end = 0; end < partners.length; end++) {
    if (partners[end] < 0 && used[end >> 1] === 0) joined.push(follow(end));
  }
  // What is left is closed.
  for (let s = 0; s < strands.length; s++) if (used[s] === 0) joined.push(follow(2 * s));
  return joined;
}

/** Drops the points that lie within `tolerance` of the line that is left (Douglas and Peucker). */
export function simplify(strand: Strand, tolerance: number): Strand {
  const { points } = strand;
  if (points.length <= 4) return strand;
  const kept = [points[0], points[1]];
  const ends = [points.length - 2];
  for (let from = 0; ends.length > 0;) {
    const to = ends[ends.length - 1];
    const dx = points[to] - points[from];
    const dy = points[to + 1] - points[from + 1];
    const length = dx * dx + dy * dy || 1;
    let worst = tolerance * tolerance;
    let worstAt = -1;
    for (let at = from + 2; at < to; at += 2) {
      const x = points[at] - points[from];
      const y = points[at + 1] - points[from + 1];
      const along = Math.min(Math.max((x * dx + y * dy) / length, 0), 1);
      const miss = (x - along * dx) ** 2 + (y - along * dy) ** 2;
      if (miss > worst) {
        worst = miss;
        worstAt = at;
      }
    }
    if (worstAt >= 0) {
      ends.push(worstAt);
    } else {
      kept.push(points[to], points[to + 1]);
      from = to;
      ends.pop();
    }
  }
  return { ...strand, points: kept };
}
