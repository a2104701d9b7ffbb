import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Scanned, scanNumber } from '../../../electron/data/scan-number.js';

function scan(text) {
  const out = new Scanned();
  return scanNumber(`9${text}9`, 1, text.length + 1, out) ? out.value : undefined;
}

it('reads every double back bit for bit, with either decimal mark', () => {
  const doubles = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => Math.tan(n) * 100),
  );
  const property = fc.property(doubles, fc.integer({ min: 1, max: 24 }), (x, digits) =>
    [String(x), x.toPrecision(digits), x.toExponential(18)].every(
      (text) => Object.is(scan(text), Number(text)) && Object.is(scan(text.replace('.', ',')), Number(text)),
    ),
  );
  fc.assert(property, { seed: 6, numRuns: 20_000 });
});

it('rounds exact ties to even', () => {
  expect(['9007199254740993', '9007199254740995', '4503599627370497.5'].map(scan)).toEqual([
    2 ** 53,
    2 ** 53 + 4,
    2 ** 52 + 2,
  ]);
});

it.each(['', '-', '.', '1e', '1e+', 'e5', '1.2.3', '1,', '0x10', '1 2', '--1', '1e5.0'])(
  'refuses %j',
  (text) => {
    expect(scan(text)).toBeUndefined();
  },
);
