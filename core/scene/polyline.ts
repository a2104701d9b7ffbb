/** Where the foot of (x, y) is on the line from a (0) to b (1). */
export function alongSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  return ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0;
}

const length = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

export function distanceToSegment(
  x: number,
  y: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): number {
  const share = alongSegment(x, y, ax, ay, bx, by);
  if (share <= 0) return length(x - ax, y - ay);
  if (share >= 1) return length(x - bx, y - by);
  return Math.abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length(bx - ax, by - ay);
}

/**
 * Douglas–Peucker simplification of a line of `count` points: a chord is split at the point farthest from
 * it, until none is farther than `tolerance`. Returns the indexes of the points that stay, rising, both
 * ends among them. No chord spans more than `longest` segments; a limit makes the time linear at worst.
 */
export function douglasPeucker(
  count: number,
  offChord: (from: number, point: number, to: number) => number,
  tolerance: number,
  longest = Infinity,
): number[] {
  const kept = count > 0 ? [0] : [];
  /** The ends of the chords still to be tried, the nearest last. */
  const ends: number[] = [];
  for (let from = 0; from < count - 1;) {
    const to = ends.pop() ?? Math.min(from + longest, count - 1);
    let farthest = -1;
    let most = tolerance;
    for (let i = from + 1; i < to; i++) {
      const distance = offChord(from, i, to);
      if (distance <= most) continue;
      farthest = i;
      most = distance;
    }
    if (farthest < 0) kept.push((from = to));
    else ends.push(to, farthest);
  }
  return kept;
}
