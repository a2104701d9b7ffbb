import { middle } from '../sampling/uneven.js';

/** Between numbers of very different size, halving the exponent is the faster way. */
function halfway(a: number, b: number): number {
  const [near, far] = [Math.min(Math.abs(a), Math.abs(b)), Math.max(Math.abs(a), Math.abs(b))];
  if ((a < 0 && b > 0) || far < 1e6 * near) return middle(a, b);
  return Math.sign(a + b) * Math.sqrt(Math.max(near, Number.MIN_VALUE)) * Math.sqrt(far);
}

/**
 * The double at which `f` changes sign between `a` and `b` (the Illinois method, with a bisection at
 * every third step). It may be a pole or a jump, or a point where `f` is undefined.
 */
export function signChange(f: (t: number) => number, a: number, b: number): number {
  let [atA, atB] = [f(a), f(b)];
  let [weightA, weightB] = [atA, atB];
  for (let step = 0; ; step++) {
    let t = a + (b - a) * (weightA / (weightA - weightB));
    if (step % 3 === 2 || !(t > a && t < b) || (a < 0 && b > 0)) t = halfway(a, b);
    if (!(t > a && t < b)) return Math.abs(atA) <= Math.abs(atB) ? a : b;
    const value = f(t);
    if (value === 0 || Number.isNaN(value)) return t;
    if (value < 0 === atA < 0) [a, atA, weightA, weightB] = [t, value, value, weightB / 2];
    else [b, atB, weightB, weightA] = [t, value, value, weightA / 2];
  }
}
