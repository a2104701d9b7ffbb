"""Writes templates/shared/coefficients.c. Run it with a Python that has mpmath."""
from functools import lru_cache
from pathlib import Path
import mpmath as mp
from mpmath import mpf, pi, sqrt, exp, log, sin, cos

mp.mp.dps = 40
TERMS = 20
TOLERANCE = 1e-16

HEAD = """// Written by scripts/coefficients.py: change that, not this.
//
// Each polynomial is a truncated Chebyshev series in u on [-1, 1], highest power first. A table for `piecewise`
// has, for each piece, its end, its centre, 1 over its half width, and 20 coefficients.
"""
sections = [HEAD]


def emit(name, comment, numbers):
    texts = ['INFINITY' if number == mp.inf else repr(float(number)) for number in numbers]
    lines = ['  ' + ', '.join(texts[at:at + 5]) + ',' for at in range(0, len(texts), 5)]
    sections.append('\n'.join([f'//# {name}', f'// {comment}', f'static const double {name}[{len(texts)}] = {{', *lines, '};\n']))


@lru_cache(None)
def cosines(count):
    return [[cos(pi * k * (j + 0.5) / count) for j in range(count)] for k in range(count)]


def fit(f, terms):
    """The coefficients in powers of u, the size of what was left out, and the values at the nodes."""
    basis = cosines(terms + 4)
    values = [f(u) for u in basis[1]]
    series = [mp.fdot(values, row) * (2 if k else 1) / len(basis) for k, row in enumerate(basis)]
    powers, previous, current = [mpf(0)] * terms, [0, 1], [1]
    for coefficient in series[:terms]:
        for k, weight in enumerate(current):
            powers[k] += coefficient * weight
        previous, current = current, [2 * a - b for a, b in zip([0] + current, previous + [0, 0])][:len(current) + 1]
    return powers[::-1], sum(map(abs, series[terms:])), values


def polynomial(name, comment, f, terms):
    powers, rest, values = fit(f, terms)
    assert rest < 10 * TOLERANCE * max(map(abs, values)), name
    emit(name, comment, powers)


def piecewise(name, comment, f, *ends, scale=None):
    """Halves each piece until it is accurate: relative to the function, or to `scale` if that has zeros."""
    def pieces(low, high):
        centre, half = (low + high) / 2, (high - low) / 2
        powers, rest, values = fit(lambda u: f(centre + half * u), TERMS)
        size = scale or min(map(abs, values))
        if rest < TOLERANCE * size and sum(map(abs, powers)) < 16 * size:
            return [[high, centre, 1 / half, *powers]]
        assert half > 1e-4, name
        return pieces(low, centre) + pieces(centre, high)
    rows = [row for low, high in zip(ends, ends[1:]) for row in pieces(mpf(low), mpf(high))]
    rows[-1][0] = mp.inf
    print(name, len(rows))
    emit(name, comment, [number for row in rows for number in row])


def gamma_tables():
    def reciprocal(u):
        f = (u + 1) / 2
        return (mp.rgamma(1 + f) - 1) / (f * (1 - f))
    polynomial('RECIPROCAL_GAMMA', '(1/gamma(1 + f) - 1)/(f (1 - f)), with u = 2f - 1.', reciprocal, 16)
    emit('BERNOULLI', 'The Bernoulli numbers B2, B4, …, each over the factorial of its index.',
         [mp.bernoulli(k) / mp.factorial(k) for k in range(2, 42, 2)])
    emit('STIRLING', "The coefficients of Stirling's series, highest power first.",
         [mp.bernoulli(k) / (k * (k - 1)) for k in range(16, 0, -2)])
    piecewise('LOG_FACTORIAL', 'lgamma(1 + a)/a, for a from -0.5 to 10.',
              lambda a: mp.loggamma(1 + a) / a, -0.5, 0, 0.75, 2, 5, 10, scale=1)
    polynomial('ATANH_REST', '(atanh(v) - v)/v^3 for |v| up to 0.5, with u = 8v^2 - 1.',
               lambda u: (lambda v: (mp.atanh(v) - v) / v ** 3)(sqrt((u + 1) / 8)), 16)
    root = mp.findroot(mp.digamma, 1.46)
    piecewise('DIGAMMA_NEAR', 'x digamma(x)/(x - its zero), for x up to 10.',
              lambda x: x * mp.digamma(x) / (x - root), 0, 1.25, 4, 10)
    piecewise('DIGAMMA_FAR', 'x (log(x) - digamma(x)), in 1/x.', lambda t: (-log(t) - mp.digamma(1 / t)) / t, 0, 0.125)
    piecewise('ZETA_REST', '(zeta(s) - 1) 2^s (s - 1), for s from -1 to 63.',
              lambda s: (mp.zeta(s) - 1) * 2 ** s * (s - 1), -1, 3, 11, 31, 63)
    count = 28
    nodes = [mp.findroot(lambda u: mp.legendre(count, u), (u, u + 1e-6))
             for u in (cos(pi * (k + 0.75) / (count + 0.5)) for k in range(count))]
    emit('GAUSS_RULE', 'Each node and weight of the Gauss–Legendre rule on [0, 1].',
         [number for u in nodes for number in ((1 - u) / 2, (1 - u * u) / (count * mp.legendre(count - 1, u)) ** 2)])


def bessel_tables():
    near = lambda f: lambda u: f(sqrt(32 * (u + 1)))
    J, Y = mp.besselj, mp.bessely
    polynomial('J0_NEAR', 'J0(x) for x up to 8, with u = x^2/32 - 1.', near(lambda x: J(0, x)), 16)
    polynomial('J1_NEAR', 'J1(x)/x, likewise.', near(lambda x: J(1, x) / x), 16)
    polynomial('Y0_NEAR', 'Y0(x) - 2/pi log(x) J0(x), likewise.', near(lambda x: Y(0, x) - 2 / pi * log(x) * J(0, x)), 18)
    polynomial('Y1_NEAR', '(Y1(x) - 2/pi (log(x) J1(x) - 1/x))/x, likewise.',
               near(lambda x: (Y(1, x) - 2 / pi * (log(x) * J(1, x) - 1 / x)) / x), 18)
    for n in (0, 1):
        @lru_cache(None)
        def hankel(u):
            x = sqrt(128 / (u + 1))
            wave = mp.hankel1(n, x) * sqrt(pi * x / 2) * mp.expj((2 * n + 1) * pi / 4 - x)
            return wave.real, wave.imag * x
        polynomial(f'J{n}_P', f"Hankel's P for order {n} and x from 8, with u = 128/x^2 - 1.", lambda u: hankel(u)[0], 14)
        polynomial(f'J{n}_Q', "x times Hankel's Q, likewise.", lambda u: hankel(u)[1], 14)
        piecewise(f'I{n}_FAR', f'sqrt(x) exp(-x) I{n}(x) for x from 5, in 1/x.',
                  lambda t: mp.besseli(n, 1 / t) * exp(-1 / t) / sqrt(t), 0, 0.05, 0.1, 0.2)
        piecewise(f'K{n}_FAR', f'sqrt(x) exp(x) K{n}(x) for x from 2, in 1/x.',
                  lambda t: mp.besselk(n, 1 / t) * exp(1 / t) / sqrt(t), 0, 0.2, 0.5)
    order = lambda f: lambda u: f(sqrt((u + 1) / 8))
    polynomial('TEMME_ODD', '(1/gamma(1 - m) - 1/gamma(1 + m))/(2m) for |m| up to 0.5, with u = 8m^2 - 1.',
               order(lambda m: (mp.rgamma(1 - m) - mp.rgamma(1 + m)) / (2 * m)), 8)
    polynomial('TEMME_EVEN', '(1/gamma(1 - m) + 1/gamma(1 + m))/2, likewise.',
               order(lambda m: (mp.rgamma(1 - m) + mp.rgamma(1 + m)) / 2), 8)


def airy_tables():
    for order, suffix, prime in ((0, '', ''), (1, '_SLOPE', "'")):
        place = lambda t: (1.5 / t) ** (mpf(2) / 3)
        height = lambda x: x ** (0.25 if order else -0.25)
        power = 'x^(1/4)' if order else 'x^(-1/4)'
        for name, f, sign in (('Ai', mp.airyai, 1), ('Bi', mp.airybi, -1)):
            table = name.upper() + suffix
            piecewise(f'{table}_NEAR', f'{name}{prime}(x), for x from -6 to 2.', lambda x: f(x, order), -6, -4, -2, 0, 2, scale=1)
            piecewise(f'{table}_FAR', f'{name}{prime}(x) over {power} exp({"-" * (sign > 0)}p), in 1/p, where p = 2/3 x^(3/2).',
                      lambda t: f(place(t), order) * exp(sign / t) / height(place(t)), 0, 0.5625)

        @lru_cache(None)
        def wave(t):
            x = place(t)
            return mp.mpc(mp.airyai(-x, order), mp.airybi(-x, order)) * mp.expj(1 / t) / height(x)
        piecewise(f'AIRY{suffix}_P', f'The real part of (Ai{prime} + i Bi{prime})(-x) exp(i p) over {power}, in 1/p.',
                  lambda t: wave(t).real, 0, 0.109375)
        piecewise(f'AIRY{suffix}_Q', 'Its imaginary part.', lambda t: wave(t).imag, 0, 0.109375)


def error_tables():
    def erfcx(x):
        return mp.erfc(x) * exp(x * x)
    piecewise('ERFCX', '(x + 4) erfcx(x) for x from 0, in 1/(x + 4).', lambda t: erfcx(1 / t - 4) / t, 0, 0.25)
    dawson = lambda x: sqrt(pi) / 2 * exp(-x * x) * mp.erfi(x)
    piecewise('DAWSON_NEAR', 'dawson(x)/x, for x up to 7.', lambda x: dawson(x) / x, 0, 1.25, 2.75, 4.5, 7)
    piecewise('DAWSON_FAR', 'x dawson(x), in 1/x^2.', lambda t: dawson(1 / sqrt(t)) / sqrt(t), 0, 0.0205078125)

    def inverse(s):
        x = sqrt(-mp.expm1(-s * s))
        tail = -s * s - log(1 + x)
        return mp.findroot(lambda y: log(mp.erfc(y)) - tail, (0.9 * s, 0.95 * s)) / x
    piecewise('ERFINV', 'erfinv(x)/x, in sqrt(-log(1 - x^2)).', inverse, 0, 1.25, 2.5, 4, 7, 14, 28)
    emit('BELL', 'exp(-(k/4)^2), for k from 0.', [exp(-mpf(k) ** 2 / 16) for k in range(28)])

    root = lambda t: sqrt(sqrt(t))
    piecewise('FRESNEL_S', 'fresnels(x)/x^3 for x up to 1.5, in x^4.', lambda t: mp.fresnels(root(t)) / root(t) ** 3, 0, 5.0625)
    piecewise('FRESNEL_C', 'fresnelc(x)/x, likewise.', lambda t: mp.fresnelc(root(t)) / root(t), 0, 5.0625)

    @lru_cache(None)
    def auxiliary(t):
        x = 1 / sqrt(t)
        return mp.mpc(0.5 - mp.fresnelc(x), 0.5 - mp.fresnels(x)) * mp.expjpi(-x * x / 2) * x
    piecewise('FRESNEL_F', 'x times the auxiliary function f, in 1/x^2.', lambda t: auxiliary(t).imag, 0, 0.125, 0.453125)
    piecewise('FRESNEL_G', 'x^3 times g, likewise.', lambda t: auxiliary(t).real / t, 0, 0.125, 0.453125, scale=0.3)


def integral_tables():
    for name, f, start, ends in (('EXPI', mp.ei, 0.37, (-1, 2, 6)), ('COSINT', mp.ci, 0.6, (0, 6)), ('COSHINT', mp.chi, 0.5, (0, 2, 6))):
        root = mp.findroot(f, start)
        piecewise(f'{name}_NEAR', f'({name.lower()}(x) - log|x/r|)/(x - r), where r is its first zero, for x from {ends[0]} to 6.',
                  lambda x: (f(x) - log(abs(x) / root)) / (x - root), *ends, scale=None if f is mp.ei else 1)
    scaled = lambda x: x * exp(-x) * mp.ei(x)
    piecewise('EXPI_RIGHT', 'x exp(-x) expi(x) for x from 6, in 1/x.', lambda t: scaled(1 / t), 0, 0.171875)
    piecewise('EXPI_LEFT', 'The same up to -1, in -1/x.', lambda t: scaled(-1 / t), 0, 1)
    piecewise('SININT_NEAR', 'sinint(x)/x for x up to 6, in x^2.', lambda t: mp.si(sqrt(t)) / sqrt(t), 0, 36)
    piecewise('SINHINT_NEAR', 'sinhint(x)/x, likewise.', lambda t: mp.shi(sqrt(t)) / sqrt(t), 0, 36)

    @lru_cache(None)
    def auxiliary(t):
        x = 1 / t
        return mp.mpc(-mp.ci(x), pi / 2 - mp.si(x)) * mp.expj(-x) * x
    piecewise('SININT_F', 'x times the auxiliary function f, in 1/x.', lambda t: auxiliary(t).imag, 0, 0.171875)
    piecewise('SININT_G', 'x^2 times g, likewise.', lambda t: auxiliary(t).real / t, 0, 0.171875, scale=4)


for tables in (gamma_tables, bessel_tables, airy_tables, error_tables, integral_tables):
    tables()
(Path(__file__).parent.parent / 'templates/shared/coefficients.c').write_text('\n'.join(sections), encoding='utf8')
