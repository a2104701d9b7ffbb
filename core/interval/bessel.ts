import {
  among,
  ANY,
  capped,
  corners,
  farthest,
  flagged,
  holds,
  hull,
  isPoint,
  nearChord,
  nearest,
  NOWHERE,
  padded,
  pieces,
  plus,
  stops,
  times,
  union,
} from './enclosure.js';
import type { Bounds, Enclose, Real, Span } from './enclosure.js';
import { SPECIAL_ERROR } from './monotonic.js';
import { BROKEN, PARTIAL } from './registers.js';
import type { Scalar } from './registers.js';

/** hypot(J, Y) bounds both, for either sign of order. It falls with x and rises with the order. */
const modulus = (scalar: Scalar, order: number, x: number): number =>
  Math.hypot(scalar('besselj')(order, x), scalar('bessely')(order, x));

/** Landau's bound on J, which holds for every order from 0. */
const landau = (x: number): number => Math.min(1, 0.786 / Math.cbrt(x));

function sinPi([low, high]: Span): Bounds {
  if (high - low >= 2) return [-1, 1];
  const crest = Math.ceil(low - 0.5) + 0.5;
  const at = (x: number): number =>
    Math.sin(Math.PI * (x - Math.round(x))) * (Math.round(x) % 2 === 0 ? 1 : -1);
  return among(at, [stops([low, high], crest, crest + 1)]);
}

/** Where x is below `sizes`, the orders -`sizes` mix J and Y of those, each of which is monotonic in x and in the order. */
function reflected(second: boolean, sizes: Span, span: Span, scalar: Scalar): Bounds {
  const error = 2 * SPECIAL_ERROR * (1 + sizes[1] / 1000);
  const [j, y] = (['besselj', 'bessely'] as const).map((name) =>
    times(corners(scalar(name), [sizes, span]), [1 - error, 1 + error]),
  );
  const sine = sinPi(sizes);
  // Whole turns are dropped first, so that the shift is exact near a zero.
  const turns = 2 * Math.floor(sizes[0] / 2);
  const cosine = sinPi([0.5 - (sizes[1] - turns), 0.5 - (sizes[0] - turns)]);
  return second
    ? plus(times(sine, j), times(cosine, y))
    : plus(times(cosine, j), times(times(sine, [-1, -1]), y));
}

/** One order, and x from 0. A second derivative is (f(n - 2) - 2 f(n) + f(n + 2))/4. */
function ofOrder(second: boolean, order: number, span: Span, scalar: Scalar): Bounds {
  const f = (x: number): number => scalar(second ? 'bessely' : 'besselj')(order, x);
  const size = Math.abs(order);
  const whole = Number.isInteger(order);
  const plain = whole || order >= 0;
  // Up to here, J and Y of an order from 0 are monotonic.
  const bend = second && plain ? size + 2 : size;
  // Rounding errors build up along the recurrence.
  const error = 2 * SPECIAL_ERROR * (1 + size / 1000);
  const parts = pieces(span, bend).map((piece): Bounds => {
    const [from, to] = piece;
    if (to > bend) {
      if (!second && whole)
        return padded(nearChord(f, piece, landau(from), landau(from)), error * landau(from));
      const height = !second && plain ? landau(from) : modulus(scalar, size, from);
      return padded(nearChord(f, piece, modulus(scalar, size + 2, from), height), error * height);
    }
    if (plain)
      return padded(times(corners(f, [piece]), [1 - error, 1 + error]), second && to > size ? error : 0);
    return reflected(second, [size, size], piece, scalar);
  });
  return union(...parts);
}

/** x from 0. */
function cylinder(second: boolean, f: Real, orders: Span, span: Span, scalar: Scalar): Bounds {
  const [low, high] = orders;
  const [from, to] = span;
  if (low === high) return ofOrder(second, low, span, scalar);
  // Below its order, each is monotonic in the order too.
  if (to <= low && low > 0) return times(corners(f, [orders, span]), [1 - 1e-9, 1 + 1e-9]);
  if (to <= -high && high < 0)
    return flagged(reflected(second, [-high, -low], span, scalar), from === 0 ? BROKEN : 0);
  const plain = !second && low >= 0;
  const height = plain ? landau(from) : modulus(scalar, farthest(orders), from);
  if (from + (plain ? low : 0) === 0) return flagged(capped(ANY, height), BROKEN);
  // The slope along the order: from Schläfli's integral, or else from those of the phase and of the modulus.
  const slope = plain
    ? Math.PI / 2 + 1 / (from + low) + 1 / (from + low) ** 2
    : height * (1.5 * Math.PI + Math.log(modulus(scalar, farthest(orders) + 1, from) / height));
  const middle = ofOrder(second, low / 2 + high / 2, span, scalar);
  return capped(padded(middle, (slope * (high - low)) / 2), height);
}

/** A negative x needs a whole order, and then mirrors a positive one. */
function mirrored(orders: Span, span: Span, right: (orders: Span, span: Span) => Bounds): Bounds {
  const [from, to] = span;
  if (from >= 0) return right(orders, span);
  const rest = to >= 0 ? [right(orders, [0, to])] : [];
  const wholes: Span = [Math.ceil(orders[0]), Math.floor(orders[1])];
  if (wholes[0] > wholes[1]) return rest.length > 0 ? flagged(rest[0], PARTIAL) : NOWHERE;
  const left = right([nearest(wholes), farthest(wholes)], [Math.max(-to, 0), -from]);
  if (!isPoint(orders)) return flagged(union(times(left, [-1, 1]), ...rest), PARTIAL | BROKEN);
  const sign = orders[0] % 2 === 0 ? 1 : -1;
  return union(times(right(orders, [Math.max(-to, 0), -from]), [sign, sign]), ...rest);
}

export const besselj: Enclose = (f, [orders, span], scalar) =>
  mirrored(orders, span, (n, x) => cylinder(false, f, n, x, scalar));

export const bessely: Enclose = (f, [orders, span], scalar) => cylinder(true, f, orders, span, scalar);

export const besselk: Enclose = (f, [orders, span]) =>
  corners(f, [[nearest(orders), farthest(orders)], span]);

/** I of a negative order -n is that of n, plus 2/π sin(nπ) K. */
export const besseli: Enclose = (f, [orders, span], scalar) =>
  mirrored(orders, span, (n, x) => {
    const sizes: Span = [nearest(n), farthest(n)];
    const plain = flagged(corners(f, [sizes, x]), x[0] === 0 && !isPoint(n) && n[0] <= 0 ? BROKEN : 0);
    if (n[0] >= 0) return plain;
    const weight = times(sinPi([Math.max(-n[1], 0), -n[0]]), hull(2 / Math.PI));
    const extra = times(weight, corners(scalar('besselk'), [sizes, x]));
    return padded(plus(plain, extra), plain[1] < Infinity ? SPECIAL_ERROR * plain[1] : 0);
  });

/** Ai or Bi, or the derivative of one. They wave for x below 0, where y'' = x y, and are monotonic above. */
export const airy =
  (slope: boolean): Enclose =>
  (f, [span]) => {
    const parts = pieces(span, 0).map((piece): Bounds => {
      if (piece[0] >= 0) return corners(f, [piece]);
      const [near, far] = [nearest(piece), farthest(piece)];
      const height = Math.min(0.72, 0.565 / near ** 0.25);
      const steepest = 0.52 + 0.565 * far ** 0.25;
      return slope
        ? nearChord(f, piece, height + far * steepest, steepest)
        : nearChord(f, piece, far * height, height);
    });
    return flagged(union(...parts), holds(span, -Infinity) || span[0] < -1e12 ? PARTIAL : 0);
  };
