// Rules for the special functions that are not monotonic.

import {
  among,
  ANY,
  capped,
  clamp,
  corners,
  farthest,
  flagged,
  holds,
  hull,
  isPoint,
  nearCentre,
  nearChord,
  nearest,
  NOWHERE,
  padded,
  pieces,
  stops,
  union,
} from './enclosure.js';
import type { Bounds, Enclose, Span } from './enclosure.js';
import { SPECIAL_ERROR } from './monotonic.js';
import { BROKEN, PARTIAL } from './registers.js';

/** Monotonic between these places. */
export const turningAt =
  (...places: number[]): Enclose =>
  (f, [span]) =>
    among(f, [stops(span, ...places)]);

const DAWSON_CREST = 0.9241388730045917;
export const dawson = turningAt(-DAWSON_CREST, DAWSON_CREST);

/** It rises between poles. */
export const digamma: Enclose = (f, [span]) => {
  const [from, to] = span;
  if (from === to && from < 0 && Number.isInteger(from)) return NOWHERE;
  if (from === 0) return [-Infinity, f(to + 0), BROKEN];
  if (Math.ceil(from) <= Math.min(to, 0)) return ANY;
  return padded(corners(f, [span]), from < 0 ? SPECIAL_ERROR * Math.log(3 - from) : 0);
};

/**
 * An integral from 0 or ∞ of a wave that dies down. It turns at `place(k)`, ever nearer to its `limit`, so only
 * the first two turns in a span count. Beyond `far` they cannot be placed, and it is within 1/x of its limit.
 */
function settling(
  place: (k: number) => number,
  index: (x: number) => number,
  limit: number,
  far: number,
): Enclose {
  return (f, [span]) => {
    const parts = pieces(span, 0).map((piece): Bounds => {
      const [near, sign] = [nearest(piece), piece[0] < 0 ? -1 : 1];
      if (near > far && !isPoint(piece)) return padded(hull(sign * limit), 1.001 / near);
      const first = Math.max(Math.floor(index(near)), 0);
      const turns = [0, 1, 2].map((k) => sign * place(first + k));
      return padded(among(f, [stops(piece, ...turns)]), near > 3 ? SPECIAL_ERROR / near : 0);
    });
    return union(...parts);
  };
}

export const sinint = settling(
  (k) => k * Math.PI,
  (x) => x / Math.PI,
  Math.PI / 2,
  1e8,
);
export const cosint = settling(
  (k) => (k + 0.5) * Math.PI,
  (x) => x / Math.PI - 0.5,
  0,
  1e8,
);
export const fresnels = settling(
  (k) => Math.sqrt(2 * k),
  (x) => (x * x) / 2,
  0.5,
  1e5,
);
export const fresnelc = settling(
  (k) => Math.sqrt(2 * k + 1),
  (x) => (x * x - 1) / 2,
  0.5,
  1e5,
);

/** It falls on each side of its pole, back to -2.7. Further left it is a sine of log-convex height. */
export const zeta: Enclose = (f, [span], scalar) => {
  if (holds(span, 1)) return span[0] === 1 ? [f(span[1]), Infinity, BROKEN] : [-Infinity, Infinity, BROKEN];
  const height = (s: number): number =>
    2 * f(1 - s) * Math.exp(scalar('lgamma')(1 - s) + (s - 1) * Math.log(2 * Math.PI));
  const parts = pieces(span, -2.5).map((piece): Bounds => {
    if (piece[0] >= -2.5) return corners(f, [piece]);
    if (piece[0] < -250) return isPoint(piece) ? corners(f, [piece]) : ANY;
    const most = 1.001 * Math.max(height(piece[0]), height(piece[1]));
    return nearChord(f, piece, most * (3 + Math.log(1 - piece[0])) ** 2, most);
  });
  return union(...parts);
};

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** Parts 2n and 2n + 1 are those of a complex function's nth derivative. `size` bounds that on the box. */
const analytic =
  (size: (order: number, x: Span, y: Span) => number): Enclose =>
  (f, [[part, last], x, y]) => {
    if (part !== last) return ANY;
    const order = Math.floor(part / 2);
    const most = size(order, x, y);
    const bounds = nearCentre((re, im) => f(part, re, im), [x, y], size(order + 1, x, y));
    return most < Infinity ? padded(capped(bounds, most), 100 * SPECIAL_ERROR * most) : ANY;
  };

/** Cauchy's estimate for what is left without the pole, which Euler–Maclaurin summation bounds. */
export const zetaPart = analytic((order, x, y) => {
  const count = farthest(y) + 4;
  const rest = 1 + 3 * count ** Math.max(1.25 - x[0], 0) * Math.log(count);
  const distance = Math.hypot(clamp(1, x) - 1, nearest(y));
  return factorial(order) * (4 ** order * rest + distance ** -(order + 1));
});

/** From w's Fourier integral; and further out, from the asymptotic series, with room for the Gaussian. */
export const faddeevaPart = analytic((order, x, y) => {
  const distance = Math.hypot(nearest(x), y[0]);
  const everywhere = 2 ** order * Math.sqrt(factorial(order));
  return distance > 8 + order ? factorial(order) / distance ** (order + 1) : everywhere;
});

export const erfPart: Enclose = (f, [[part, last], x, y]) => {
  const slope = 1.13 * Math.exp(farthest(y) ** 2 - nearest(x) ** 2);
  if (part !== last || !(slope < 1e300)) return ANY;
  const bounds = nearCentre((re, im) => f(part, re, im), [x, y], slope);
  return padded(bounds, SPECIAL_ERROR * (1 + slope));
};

/** Widening a Gaussian or a Lorentzian by some factor lowers it by at most that factor, anywhere. */
export const voigt: Enclose = (f, [x, sigma, width]) => {
  const ratio = [sigma, width].reduce(
    (product, span) => product * (isPoint(span) ? 1 : span[1] / span[0]),
    1,
  );
  const peak = f(0, sigma[0], width[0]);
  if (!(ratio < Infinity)) return [0, peak];
  return [
    f(farthest(x), sigma[0], width[0]) / ratio,
    Math.min(peak, ratio * f(nearest(x), sigma[1], width[1])),
  ];
};

/** It falls with x, and is convex in a. Raising a by d multiplies the integrand by at least x^d. */
export const uppergamma: Enclose = (f, [a, x]) => {
  const least = f(a[0], x[1]);
  const shrink = x[1] < 1 && !isPoint(a) ? x[1] ** (a[1] - a[0]) : 1;
  return [shrink === 0 || (least === Infinity && shrink < 1) ? 0 : least * shrink, among(f, [a, [x[0]]])[1]];
};

/** Each branch is monotonic. */
export const lambertwBranch: Enclose = (f, [x, branches]) => {
  const parts = [-1, 0].flatMap((k) =>
    holds(branches, k) && (k === 0 || x[0] <= 0)
      ? [among(f, [[x[0], k === 0 ? x[1] : Math.min(x[1], 0)], [k]])]
      : [],
  );
  if (parts.length === 0) return NOWHERE;
  return flagged(union(...parts), holds(branches, -1) && x[1] > 0 ? PARTIAL : 0);
};
