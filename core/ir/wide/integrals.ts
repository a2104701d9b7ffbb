// Quadrature works on doubles. A wide integrand is given to it divided by a power of two that brings it into
// range, which is 1 for most.

import { countedLoop } from '../control.js';
import { postorder } from '../node.js';
import type { Node } from '../node.js';
import { isAbove, isBelow } from '../operators/beyond.js';
import type { Wide, WideArithmetic } from './arithmetic.js';

export interface WideIntegral {
  readonly guard: Node;
  readonly variable: Node;
  readonly integrand: Wide;
  readonly guide: (shift: Node) => Node;
  readonly low: Node;
  readonly high: Node;
}

const SAMPLES = 128;
/** An integrand is scaled if its largest sample is more binades than this from 1. */
const NEAR = 900;
/** A peak that is lower still is too narrow for samples to find its height. */
const FARTHEST = 2 ** 24;

/** The largest exponent among samples: even ones, or on an infinite range ever further apart, from 2^-48 to 2^80. */
function largestExponent(w: WideArithmetic, { variable, integrand, low, high }: WideIntegral): Node {
  const { g } = w;
  const [k, largest] = [g.variable(), g.variable()];
  const finite = (x: Node): Node => isBelow(g, g.op('abs', x), Infinity);
  const even = g.add(low, g.mul(g.scale(1 / SAMPLES, k), g.sub(high, low)));
  const far = g.op('scalb', g.one, g.sub(k, g.constant(48)));
  const alternating = g.select(g.op('eq', g.op('mod', k, g.constant(2)), g.zero), far, g.neg(far));
  const from = (start: Node, end: Node): Node => g.add(start, g.mul(g.op('sign', end), far));
  const uneven = g.select(finite(low), from(low, high), g.select(finite(high), from(high, low), alternating));
  const point = g.select(finite(g.sub(high, low)), even, uneven);
  const [m, e] = g.substitute([w.normal(integrand).m, w.normal(integrand).e], new Map([[variable, point]]));
  return countedLoop(g, {
    counter: k,
    low: g.zero,
    high: g.constant(SAMPLES),
    variables: [largest],
    starts: [g.constant(-Infinity)],
    nexts: [g.select(g.and(finite(m), g.op('lt', largest, e)), e, largest)],
  })[1];
}

export function wideIntegral(w: WideArithmetic, integral: WideIntegral): Wide {
  const { g } = w;
  const { guard, variable, integrand, guide, low, high } = integral;
  const over = (shift: Node): Node => {
    const scaled =
      shift === g.zero ? w.narrow(integrand) : g.op('scalb', integrand.m, g.sub(integrand.e, shift));
    return g.op('integral', guard, variable, scaled, low, high, guide(shift));
  };
  // These report what goes wrong, and would report it of the samples too.
  const reports = postorder([integrand.m], (node) => node.open && node.free.includes(variable)).some(
    ({ op }) => op === 'integral' || op === 'call' || op === 'extern',
  );
  if (integrand.plain ?? reports) return w.ofLosing(over(g.zero), g.never);

  // Small samples may have missed a peak, so they are believed only if a first, unscaled pass finds nothing.
  const largest = largestExponent(w, integral);
  const [pass, value, shift] = [g.variable(), g.variable(), g.variable()];
  const first = g.op('eq', pass, g.zero);
  const sunk = g.and(isBelow(g, largest, -NEAR), isAbove(g, largest, -FARTHEST));
  const again = g.and(g.and(g.op('eq', pass, g.one), sunk), isBelow(g, g.op('abs', value), 2 ** -NEAR));
  const taken = g.select(g.and(first, g.op('not', isAbove(g, largest, NEAR))), g.zero, largest);
  const [, result, scale] = g.loop({
    guard,
    test: g.or(first, again),
    variables: [pass, value, shift],
    starts: [g.zero, g.nan, g.zero],
    nexts: [g.add(pass, g.one), over(taken), taken],
  });
  const { m, e } = w.ofLosing(result, g.never);
  return w.pair(m, g.add(e, scale));
}
