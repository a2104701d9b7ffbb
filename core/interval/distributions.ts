// Rules for densities. Cumulative distributions and quantiles are monotonic in each argument.

import {
  among,
  ANY,
  clamp,
  corners,
  farthest,
  flagged,
  isPoint,
  nearest,
  padded,
  stops,
} from './enclosure.js';
import type { Bounds, Enclose, Real, Span } from './enclosure.js';
import { SPECIAL_ERROR } from './monotonic.js';
import { BROKEN } from './registers.js';

/** At a distance d from its mean, it is greatest for a sigma of d. */
export const normpdf: Enclose = (f, [x, mu, sigma]) => {
  const gap: Span = [x[0] - mu[1], x[1] - mu[0]];
  return [
    among(f, [[farthest(gap)], [0], sigma])[0],
    among(f, [[nearest(gap)], [0], stops(sigma, nearest(gap))])[1],
  ];
};

/** Its error is relative to the distance from the mean, which the mean may cancel. */
export const norminv: Enclose = (f, box) => {
  const shift = farthest(box[1]);
  return padded(corners(f, box), shift < Infinity ? SPECIAL_ERROR * shift : 0);
};

/** Its peak rises with df; the base of its power falls, and the exponent grows. */
export const tpdf: Enclose = (f, [x, df]) => {
  if (isPoint(df)) return corners(f, [[farthest(x), nearest(x)], df]);
  const shape = (at: number, base: number, power: number): number =>
    at === 0 ? 1 : Math.exp(-0.5 * (power + 1) * Math.log1p(Math.min((at / base) * at, 1e300)));
  const least = (farthest(x) / df[0]) * farthest(x) < 1e300 ? shape(farthest(x), df[0], df[1]) : 0;
  return [f(0, df[0]) * least, f(0, df[1]) * shape(nearest(x), df[1], df[0])];
};

/** It has one crest in x, and its logarithm is concave in df, and so lies below its tangent. */
export const chi2pdf: Enclose = (f, [x, df], scalar) => {
  if (x[1] < 0) return [0, 0];
  const crest = f(clamp(Math.max(df[0] - 2, 0), x), df[0]);
  const rise = Math.max(Math.log(x[1] / 2) - scalar('digamma')(df[0] / 2), 0);
  const growth = isPoint(df) ? 1 : Math.exp((rise * (df[1] - df[0])) / 2);
  // From 2 degrees of freedom on it is at most 1/2. Below, 1/gamma(df/2) is at most 1.
  const ceiling = df[0] >= 2 ? 0.5 : Math.max(0.5, 0.5 * (Math.max(x[0], 0) / 2) ** (df[0] / 2 - 1));
  const most = isPoint(df) ? crest : Math.min(Math.max(crest, 1e-300) * growth, ceiling);
  return [corners(f, [x, df])[0], most, x[0] <= 0 && df[0] <= 2 ? BROKEN : 0];
};

/**
 * A mass at the whole numbers up to `last`. For each k it has one crest, where the parameter is k/`scale`; the
 * highest of those is beside an end of the parameter's span.
 */
function mass(f: Real, k: Span, parameter: Span, scale: number, last: number): Bounds {
  const wholes: Span = [Math.max(Math.ceil(k[0]), 0), Math.min(Math.floor(k[1]), last)];
  if (wholes[0] > wholes[1]) return [0, 0];
  const means = parameter.flatMap((end) => [Math.floor(end * scale), Math.ceil(end * scale)]);
  const crests = [...new Set(stops(wholes, ...means))].map((at) =>
    f(at, clamp(at / (scale || 1), parameter)),
  );
  return isPoint(k) ? [among(f, [k, parameter])[0], Math.max(...crests)] : [0, Math.max(...crests), BROKEN];
}

export const poisspdf: Enclose = (f, [k, mean]) => mass(f, k, mean, 1, Infinity);

export const binopdf: Enclose = (f, [k, n, p]) =>
  isPoint(n) ? mass((at, chance) => f(at, n[0], chance), k, p, n[0], n[0]) : ANY;

/** A cumulative distribution that steps at each whole k. */
export const stepped: Enclose = (f, box) => {
  const [low, high] = corners(f, box);
  return flagged([low, high], Math.floor(box[0][0]) < Math.floor(box[0][1]) && low < high ? BROKEN : 0);
};
