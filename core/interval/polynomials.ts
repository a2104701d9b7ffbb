import { ANY, corners, farthest, isPoint, nearChord, padded, pieces, union } from './enclosure.js';
import type { Bounds, Enclose, Real, Span } from './enclosure.js';
import { SPECIAL_ERROR } from './monotonic.js';

/** Orthogonal polynomials whose derivative is a multiple of that of degree n - 1 and parameter a + 1. */
interface Family {
  readonly multiple: (n: number, a: number) => number;
  /** Sonin's function y² + weight y'² passes through the crests of y², and is greatest at an end of any span. */
  readonly weight: (n: number, a: number, x: number) => number;
  /** All the zeros lie in here, so it is monotonic outside. */
  readonly waves: (n: number, a: number) => Span;
}

const MOST_DEGREES = 16;

function ofDegree(family: Family, f: Real, n: number, a: number, span: Span): Bounds {
  const { multiple, weight } = family;
  const waves = family.waves(n, a);
  const height = (degree: number, index: number, piece: Span): number => {
    const at = (x: number): number =>
      degree === 0
        ? 1
        : Math.hypot(
            f(degree, index, x),
            Math.sqrt(weight(degree, index, x)) * multiple(degree, index) * f(degree - 1, index + 1, x),
          );
    return Math.max(at(piece[0]), at(piece[1]));
  };
  const parts = pieces(span, ...waves).map((piece): Bounds => {
    const valueAt = (x: number): number => f(n, a, x);
    if (n < 2 || piece[1] <= waves[0] || piece[0] >= waves[1]) return corners(valueAt, [piece]);
    const most = height(n, a, piece);
    if (!(most < 1e300)) return [-Infinity, Infinity];
    const curvature = multiple(n, a) * multiple(n - 1, a + 1) * height(n - 2, a + 2, piece);
    return padded(nearChord(valueAt, piece, curvature, most), (most * SPECIAL_ERROR * n) / 1000);
  });
  return union(...parts);
}

function overDegrees([low, high]: Span, bounds: (n: number) => Bounds): Bounds {
  if (high - low >= MOST_DEGREES) return ANY;
  return union(...Array.from({ length: high - low + 1 }, (_, k) => bounds(low + k)));
}

const GEGENBAUER: Family = {
  multiple: (n, a) => (n * (n + 2 * a)) / (2 * a + 1),
  weight: (n, a, x) => ((1 - x) * (1 + x)) / (n * (n + 2 * a)),
  waves: () => [-1, 1],
};

const HERMITE: Family = {
  multiple: (n) => 2 * n,
  weight: (n) => 1 / (2 * n),
  waves: (n) => [-Math.sqrt(2 * n + 1), Math.sqrt(2 * n + 1)],
};

const LAGUERRE: Family = {
  multiple: () => -1,
  weight: (n, _a, x) => x / n,
  waves: (n, a) => [0, 4 * n + 2 * a + 2],
};

/** `index` is a constant of the formula. */
export const gegenbauer =
  (index: number): Enclose =>
  (_f, [degrees, x], scalar) =>
    overDegrees(degrees, (n) => ofDegree(GEGENBAUER, scalar('gegenbauer'), n, index, x));

export const anyGegenbauer: Enclose = (f, [degrees, index, x], scalar) =>
  isPoint(index) ? gegenbauer(index[0])(f, [degrees, x], scalar) : ANY;

export const hermite: Enclose = (f, [degrees, span]) =>
  overDegrees(degrees, (n) => ofDegree(HERMITE, (degree, _a, x) => f(degree, x), n, 0, span));

/** Its slope in a is a sum of L(k)/(n - k), and no L(k) is larger than L(n) is at -|x|. */
export const laguerre: Enclose = (f, [degrees, a, x]) =>
  overDegrees(degrees, (n) => {
    const bounds = ofDegree(LAGUERRE, f, n, a[0], x);
    if (isPoint(a) || n === 0) return bounds;
    return padded(bounds, (a[1] - a[0]) * (1 + Math.log(n)) * f(n, Math.max(a[1], 0), -farthest(x)));
  });
