import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toProgram } from '../../core/ir/program.js';
import { sharedArray } from '../../electron/runtime/bands.js';
import { randomFrom } from '../support/random.js';
import { agree, geometricMean, onEngine, runPython, scratch } from './measure.js';
import { figure, printTable, record } from './report.js';

/** Each formula, the quickest way to it in `scipy.special`, and the range of x. */
const CALLS: [string, string, number, number][] = [
  ['besselj(0, x)', 'j0(x)', 0, 30],
  ['besselj(5, x)', 'jv(5, x)', 0, 30],
  ['besselj(2.3, x)', 'jv(2.3, x)', 0, 30],
  ['bessely(1, x)', 'y1(x)', 0, 30],
  ['bessely(2.3, x)', 'yv(2.3, x)', 0, 30],
  ['besseli(0, x)', 'i0(x)', 0, 30],
  ['besseli(2.3, x)', 'iv(2.3, x)', 0, 30],
  ['besselk(0, x)', 'k0(x)', 0, 30],
  ['besselk(2.3, x)', 'kv(2.3, x)', 0, 30],
  ['airyai(x)', 'airy(x)[0]', -10, 5],
  ['airybi(x)', 'airy(x)[2]', -10, 5],
  ['digamma(x)', 'digamma(x)', 0, 20],
  ['zeta(x)', 'zeta(x)', -5, 20],
  ['gammainc(3.5, x)', 'gammainc(3.5, x)', 0, 15],
  ['gammaincc(200, x)', 'gammaincc(200, x)', 150, 250],
  ['uppergamma(2.5, x)', 'gammaincc(2.5, x) * gamma(2.5)', 0, 15],
  ['betainc(2.5, 4, x)', 'betainc(2.5, 4, x)', 0, 1],
  ['erfinv(x)', 'erfinv(x)', -1, 1],
  ['erfcinv(x)', 'erfcinv(x)', 0, 2],
  ['erfcx(x)', 'erfcx(x)', -2, 20],
  ['erfi(x)', 'erfi(x)', -5, 5],
  ['dawson(x)', 'dawsn(x)', -10, 10],
  ['voigt(x, 1, 0.5)', 'voigt_profile(x, 1, 0.5)', -10, 10],
  ['fresnels(x)', 'fresnel(x)[0]', -10, 10],
  ['fresnelc(x)', 'fresnel(x)[1]', -10, 10],
  ['sinint(x)', 'sici(x)[0]', -20, 20],
  ['cosint(x)', 'sici(x)[1]', 0, 20],
  ['sinhint(x)', 'shichi(x)[0]', -20, 20],
  ['coshint(x)', 'shichi(x)[1]', 0, 20],
  ['logint(x)', 'expi(np.log(x))', 0, 1000],
  ['expi(x)', 'expi(x)', -10, 10],
  ['expint(2, x)', 'expn(2, x)', 0, 10],
  ['ellipk(x)', 'ellipk(x)', 0, 1],
  ['ellipe(x)', 'ellipe(x)', 0, 1],
  ['legendre(10, x)', 'eval_legendre(10, x)', -1, 1],
  ['chebyshev(10, x)', 'eval_chebyt(10, x)', -1, 1],
  ['hermite(10, x)', 'eval_hermite(10, x)', -4, 4],
  ['laguerre(10, 2, x)', 'eval_genlaguerre(10, 2, x)', 0, 30],
  ['lambertw(x, -1)', 'lambertw(x, -1)', -0.36, 0],
  ['normpdf(x, 0, 1)', 'np.exp(-x * x / 2) / np.sqrt(2 * np.pi)', -6, 6],
  ['normcdf(x, 0, 1)', 'ndtr(x)', -6, 6],
  ['norminv(x, 0, 1)', 'ndtri(x)', 0, 1],
  ['tcdf(x, 7)', 'stdtr(7, x)', -6, 6],
  ['tinv(x, 7)', 'stdtrit(7, x)', 0, 1],
  ['chi2cdf(x, 5)', 'chdtr(5, x)', 0, 20],
  ['chi2inv(x, 5)', 'chdtri(5, 1 - x)', 0, 1],
  ['binocdf(12, 40, x)', 'bdtr(12, 40, x)', 0, 1],
  ['poisscdf(8, x)', 'pdtr(8, x)', 0, 20],
];

/** Arguments in random order are the hardest case for vectors, whose lanes then take every branch. */
export async function special() {
  const count = Number(process.env.POINTS ?? 1e6);
  const calls = CALLS.filter(([formula]) => new RegExp(process.env.ONLY ?? '').test(formula));
  const shares = Float64Array.from({ length: count }, randomFrom(1));
  const file = join(scratch, 'shares');
  writeFileSync(file, shares);
  const scipy = runPython('special.py', file, JSON.stringify(calls.map(([, ...call]) => call)), count);

  const [xs, out] = [sharedArray(count), sharedArray(count)];
  const text = calls.map(([formula]) => `y = ${formula}`).join('\n');
  const times = await onEngine(text, { threads: 1 }, async (run) => {
    const { graph, x, plots } = run.sheet;
    const least = [];
    for (const [k, [formula, , low, high]] of calls.entries()) {
      shares.forEach((share, i) => (xs[i] = low + (high - low) * share));
      const program = toProgram(graph, { varying: [x], outputs: [plots[k].value] });
      const runs = [];
      for (let round = 0; round < 5; round++) {
        const start = process.cpuUsage();
        await run.evaluate(program, { varying: xs, n: count, m: 1 }, out);
        const { user, system } = process.cpuUsage(start);
        runs.push((user + system) / 1000);
      }
      // SciPy's `stdtrit` stops at eight digits.
      agree(
        formula,
        scipy[k].probes.map((_, i) => out[i * Math.floor(count / 50)]),
        scipy[k].probes,
        1e-7,
      );
      least.push(Math.min(...runs));
    }
    return least;
  });

  const ratios = times.map((ms, k) => scipy[k].ms / ms);
  printTable('Special functions, one thread (ms)', [
    ['Formula', 'Ordinate', 'SciPy', 'Speed'],
    ...calls.map(([formula], k) => [`\`${formula}\``, times[k], scipy[k].ms, ratios[k]]),
  ]);
  const worst = ratios.indexOf(Math.min(...ratios));
  record('Special functions: speed against `scipy.special`, geometric mean', geometricMean(ratios), '≥ 2');
  record(
    'The same, on the worst function',
    ratios[worst],
    '≥ 0.7',
    `\`${calls[worst][0]}\`, ${figure(times[worst])} ms`,
  );
}
