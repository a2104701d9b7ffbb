import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { axisProblem } from '../../../core/scene/navigate.js';
import { axisTicks } from '../../../core/scene/ticks.js';
import { toFraction } from '../../../core/scene/view.js';
import { linear, log } from './samples.js';

const room = (label) => 7 * label.length + 16;
const ticks = (axis, more = {}) => axisTicks(axis, { length: 800, spacing: 64, room, ...more });
const labels = (axis, more = {}) =>
  ticks(axis, more)
    .major.map(({ label }) => label)
    .join(' ');

function readLabel(label) {
  const plain = label
    .replace('−', '-')
    .replace(/^(-?)10(?=[⁻⁰¹²³⁴-⁹])/, '$11×10')
    .replace('×10', 'e')
    .replace(/[⁻⁰¹²³⁴-⁹]/g, (raised) => '-0123456789'['⁻⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(raised)]);
  return Number(plain);
}

describe('ticks', () => {
  it('are round, and zero reads 0', () => {
    expect(labels(linear(-10, 10))).toBe('−10 −8 −6 −4 −2 0 2 4 6 8 10');
    expect(labels(linear(-0.65, 0.65))).toBe('−0.6 −0.4 −0.2 0 0.2 0.4 0.6');
    expect(labels(linear(0.1, 0.3), { length: 300 })).toBe('0.1 0.15 0.2 0.25 0.3');
  });

  it('keep every digit that tells them apart', () => {
    expect(labels(linear(1, 1 + 1e-9))).toBe(
      '1 1.0000000002 1.0000000004 1.0000000006 1.0000000008 1.000000001',
    );
    expect(labels(linear(1e9, 1e9 + 2), { length: 250 })).toBe('1000000000 1000000001 1000000002');
  });

  it('use powers of ten for the very large and the very small', () => {
    expect(labels(linear(-2e-9, 2e-9), { length: 300 })).toBe('−2×10⁻⁹ −10⁻⁹ 0 10⁻⁹ 2×10⁻⁹');
    expect(labels(linear(0, 2e12), { length: 320 })).toBe('0 5×10¹¹ 10¹² 1.5×10¹² 2×10¹²');
  });

  it('are multiples of π on request', () => {
    expect(labels(linear(-7, 7), { pi: true })).toBe('−2π −3π/2 −π −π/2 0 π/2 π 3π/2 2π');
    expect(labels(linear(0, Math.PI), { pi: true, length: 400 })).toBe('0 π/6 π/3 π/2 2π/3 5π/6 π');
    expect(labels(linear(0, 100), { pi: true, length: 300 })).toBe('0 10π 20π 30π');
    expect(labels(linear(0, 0.1), { pi: true, length: 300 })).toBe('0 0.01π 0.02π 0.03π');
    expect(ticks(linear(0, 3), { pi: true }).major.find(({ label }) => label === 'π/2')?.value).toBe(
      Math.PI / 2,
    );
  });

  it('follow the decades of a log axis', () => {
    expect(labels(log(0.01, 100))).toBe('0.01 0.1 1 10 100');
    expect(labels(log(1, 100))).toBe('1 2 5 10 20 50 100');
    expect(labels(log(1e-20, 1e20), { length: 400 })).toBe('10⁻²⁰ 10⁻¹⁰ 10⁰ 10¹⁰ 10²⁰');
    expect(labels(log(2, 3), { length: 500 })).toBe('2 2.2 2.4 2.6 2.8 3');
    expect(ticks(log(1, 1000), { length: 300 }).minor.slice(0, 9)).toEqual([2, 3, 4, 5, 6, 7, 8, 9, 20]);
  });

  it('survive ranges at the ends of double precision', () => {
    expect(labels(linear(-1.7e308, 1.7e308), { length: 300 })).toBe('−10³⁰⁸ 0 10³⁰⁸');
    expect(labels(linear(1, 1 + Number.EPSILON))).toBe('1');
    expect(labels(linear(0, 5e-324))).toBe('0');
    expect(labels(log(5e-324, 1.7e308), { length: 300 })).toBe('10⁻²⁰⁰ 10⁰ 10²⁰⁰');
    expect(labels(linear(1, 1))).toBe('');
    expect(labels(linear(0, NaN))).toBe('');
  });

  it('are two or more, say their exact value and keep apart, at any zoom', () => {
    const number = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);
    const axes = fc
      .tuple(
        fc.oneof(number(-280, 280), number(-8, 8)),
        number(-12, 6),
        fc.constantFrom('up', 'down', 'log', 'across'),
      )
      .map(([magnitude, relative, kind]) => {
        const [near, far] = [10 ** magnitude, 10 ** magnitude * (1 + 10 ** relative)];
        return {
          up: linear(near, far),
          down: linear(-far, -near),
          log: log(near, far),
          across: linear(-near, far),
        }[kind];
      })
      .filter((axis) => !axisProblem(axis));
    const law = fc.property(axes, fc.integer({ min: 800, max: 4000 }), (axis, length) => {
      const { major } = ticks(axis, { length });
      expect(major.length).toBeGreaterThanOrEqual(2);
      for (const [i, { value, label }] of major.entries()) {
        expect(readLabel(label)).toBe(value);
        if (i === 0) continue;
        const distance = length * (toFraction(axis, value) - toFraction(axis, major[i - 1].value));
        expect(distance).toBeGreaterThanOrEqual((room(label) + room(major[i - 1].label)) / 2 - 1e-6);
      }
    });
    fc.assert(law, { seed: 1, numRuns: 1500 });
  });
});
