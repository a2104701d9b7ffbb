import { expect, test } from 'vitest';
import { protectExpressions } from '../../../electron/cli/commands/eval.js';

test.each(['a = 2', 'f(0) = 0', 'y = x', 'x^2', 'view x 0..1', '(t, t) for t in 0..1', '# note', 'f(x) = '])(
  '-e takes the statement %j',
  (line) => expect(protectExpressions(['-e', line, '1'])).toEqual(['-e', line, '--', '1']),
);

test.each(['1', 'a', '2 == 2', 'sum(k = 1..3, k)', 'integral(x = 0..1, x)'])(
  "-e is minus Euler's number before the value %j",
  (value) => expect(protectExpressions(['-e', value])).toEqual(['--', '-e', value]),
);
