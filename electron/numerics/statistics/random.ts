// A seed must give the same numbers on every machine and in every release. So only integer operations and
// correctly rounded arithmetic are used: not even Math.log, whose last bit is the engine's own choice.

/** Uniform numbers from 0 up to 1, of 53 bits each, from Blackman and Vigna's xoshiro128**. */
function uniform(seed: number): () => number {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, seed + 0);
  const scramble = (word: number): number => {
    let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return bits ^ (bits >>> 16);
  };
  const state = new Int32Array(4).map((_, i) =>
    scramble(scramble(view.getInt32(0) + Math.imul(i + 1, 0x9e3779b9)) + view.getInt32(4)),
  );
  const rotated = (word: number, by: number): number => (word << by) | (word >>> (32 - by));
  const next = (): number => {
    const result = Math.imul(rotated(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotated(state[3], 11);
    return result;
  };
  return () => ((next() >>> 5) * 0x4000000 + (next() >>> 6)) / 0x20000000000000;
}

/** Of a number between 0 and 1, by the series of 2 atanh. */
function logarithm(value: number): number {
  let [fraction, halvings] = [value, 0];
  for (; fraction < Math.SQRT1_2; halvings++) fraction *= 2;
  const s = (fraction - 1) / (fraction + 1);
  let series = 0;
  for (let k = 21; k >= 1; k -= 2) series = series * s * s + 1 / k;
  return 2 * s * series - halvings * Math.LN2;
}

/** A longer list begins with the shorter one of the same seed. Normal numbers are by Marsaglia's polar method. */
export function fillRandom(values: Float64Array, seed: number, normal: boolean): void {
  const draw = uniform(seed);
  for (let i = 0; i < values.length;) {
    if (!normal) {
      values[i++] = draw();
      continue;
    }
    const u = 2 * draw() - 1;
    const v = 2 * draw() - 1;
    const square = u * u + v * v;
    if (square === 0 || square >= 1) continue;
    const factor = Math.sqrt((-2 * logarithm(square)) / square);
    values[i++] = u * factor;
    if (i < values.length) values[i++] = v * factor;
  }
}
