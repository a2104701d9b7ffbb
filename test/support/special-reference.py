"""The special functions and distributions from mpmath: each value, and the size that an error is measured against."""
import json, sys
import mpmath as mp
from mpmath import mpf, inf, pi, sqrt, exp, log

mp.mp.dps = 50
HALF = mpf(1) / 2
LONG = dict(maxprec=40000, maxterms=10 ** 6)


def precisely(*sizes):
    """More digits, for arguments whose size makes terms cancel."""
    return mp.workdps(mp.mp.dps + int(sum(abs(mp.log10(abs(size))) for size in sizes if size)))


def peaked(log_density, start, width, direction):
    """The integral of a narrow peak's tail."""
    top = log_density(start)
    width = min(width, 1 / abs(mp.diff(log_density, start) or 1 / width))
    nodes = [0, 2, 8, 24, 70]
    return width * exp(top) * mp.quad(lambda u: exp(log_density(start + direction * width * u) - top), nodes, method='gauss-legendre', maxdegree=4)


def gamma_tails(a, x):
    with precisely(a):
        if a > 2000:
            part = peaked(lambda u: a * u - exp(u) - mp.loggamma(a), log(x), 1 / sqrt(a), -1 if x < a else 1)
        elif x < a + 1:
            part = exp(a * log(x) - x - mp.loggamma(a + 1)) * mp.hyp1f1(1, a + 1, x, **LONG)
        else:
            part = uppergamma(a, x) / mp.gamma(a)
        return (part, 1 - part) if x < (a if a > 2000 else a + 1) else (1 - part, part)


def uppergamma(a, x):
    if x > max(a + 1, 30) or a < -150:
        fraction = 0
        for k in range(400, 0, -1):
            fraction = k * (a - k) / (x - a + 2 * k + 1 + fraction)
        return exp(a * log(x) - x) / (x - a + 1 + fraction)
    with precisely(a):
        return mp.gammainc(a, x)


def log_beta(a, b):
    return mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)


def betainc(a, b, x, y=None):
    with precisely(a, b):
        y = 1 - x if y is None else y
        if min(a, b) > 2000:
            lower, scale = a * y > b * x, log_beta(a, b)
            part = peaked(lambda u: a * u - (a + b) * mp.log1p(exp(u)) - scale, log(x / y), sqrt(1 / a + 1 / b), -1 if lower else 1)
            return part if lower else 1 - part
        if x * (b + 1) > y * (a + 1):
            return 1 - betainc(b, a, y, x)
        # DLMF 8.17.22
        value, upper, lower, k = mpf(1), mpf(1), 0, 0
        while True:
            k += 1
            m = k // 2
            d = (m * (b - m) if k % 2 == 0 else -(a + m) * (a + b + m)) * x / ((a + k - 1) * (a + k))
            upper, lower = 1 + d / upper, 1 / (1 + d * lower)
            value *= upper * lower
            if k % 2 and abs(upper * lower - 1) < mp.eps * 1e12:
                return exp(a * log(x) + b * log(y) - log_beta(a, b)) / (a * value)


def tpdf(x, df):
    with precisely(df):
        return exp(-log_beta(df / 2, HALF) - (df + 1) / 2 * mp.log1p(x * x / df)) / sqrt(df)


def tcdf(x, df):
    with precisely(df):
        tail = betainc(df / 2, HALF, df / (df + x * x), x * x / (df + x * x)) / 2 if x else HALF
        return 1 - tail if x > 0 else tail


def chi2pdf(x, df):
    with precisely(df):
        return exp((df / 2 - 1) * log(x / 2) - x / 2 - mp.loggamma(df / 2)) / 2


def quantile(mass, density, p, x):
    """Newton's method on log mass against log x. `density` is the slope of `mass`."""
    for _ in range(300):
        value = mass(x)
        step = log(p / value) * value / (x * density(x))
        x *= exp(step)
        if abs(step) < 1e-22:
            return x
        if not mpf('1e-400') < x < mpf('1e400') and abs(step) < 1e-3:
            return x
    raise ArithmeticError


def norminv(p, mu=0, sigma=1):
    if p > HALF:
        return mu - sigma * norminv(1 - p)
    if p > 0.01:
        return mu + sigma * sqrt(2) * mp.erfinv(2 * p - 1)
    return mu - sigma * quantile(lambda x: mp.ncdf(-x), lambda x: -mp.npdf(x), p, sqrt(-2 * log(p)))


def tinv(p, df):
    if p >= HALF:
        return -tinv(1 - p, df) if p > HALF else mpf(0)
    return -quantile(lambda x: tcdf(-x, df), lambda x: -tpdf(x, df), p, -norminv(p))


def chi2inv(p, df):
    start = max(df + norminv(p) * sqrt(2 * df), df / 2) + (p > HALF)
    if p > HALF:
        return quantile(lambda x: gamma_tails(df / 2, x / 2)[1], lambda x: -chi2pdf(x, df), 1 - p, start)
    return quantile(lambda x: gamma_tails(df / 2, x / 2)[0], lambda x: chi2pdf(x, df), p, start)


def faddeeva(z):
    with precisely(z, z, z.imag):
        return exp(-z * z) * mp.erfc(-1j * z)


def laguerre(n, a, x):
    with mp.workdps(mp.mp.dps + 2 * int(n)):
        term = total = mp.binomial(n + a, n)
        for k in range(1, int(n) + 1):
            term *= -x * (n - k + 1) / (k * (a + k))
            total += term
        return total


def far(f):
    def value(x):
        with precisely(max(abs(x), 1) ** 2):
            return f(x)
    return value


def bessel(f):
    def value(n, x):
        with precisely(max(abs(x), 1)):
            return f(abs(n) if f is mp.besseli and n == int(n) else n, x).real
    return value


def besselk(n, x):
    """The trapezoidal rule on DLMF 10.32.9, which converges far sooner than mpmath's series at whole orders."""
    if x < 1:
        return mp.besselk(n, x)
    step = mpf(4) / mp.mp.dps / max(1, sqrt(mp.hypot(n, x) / 10))
    total, k = exp(-x) / 2, 1
    while True:
        term = exp(-x * mp.cosh(k * step)) * mp.cosh(n * k * step)
        total, k = total + term, k + 1
        if term < total * mp.eps:
            return total * step


def count(k):
    return k >= 0 and k == int(k)


F = dict(
    besselj=bessel(mp.besselj), bessely=bessel(mp.bessely), besseli=bessel(mp.besseli), besselk=besselk,
    airyai=far(mp.airyai), airybi=far(mp.airybi), digamma=mp.digamma, zeta=mp.zeta, gamma=mp.gamma, erf=mp.erf,
    gammainc=lambda a, x: gamma_tails(a, x)[0], gammaincc=lambda a, x: gamma_tails(a, x)[1], uppergamma=uppergamma, betainc=betainc,
    erfinv=mp.erfinv, erfcinv=lambda x: -norminv(x / 2) / sqrt(2), erfi=mp.erfi,
    erfcx=far(lambda x: exp(x * x) * mp.erfc(x) if x < 1e50 else 1 / (x * sqrt(pi))),
    dawson=far(lambda x: sqrt(pi) / 2 * exp(-x * x) * mp.erfi(x)),
    voigt=lambda x, s, g: faddeeva(mp.mpc(x, g) / (s * sqrt(2))).real / (s * sqrt(2 * pi)) if s else g / (pi * (x * x + g * g)),
    fresnels=far(mp.fresnels), fresnelc=far(mp.fresnelc), sinint=far(mp.si), cosint=far(mp.ci), sinhint=mp.shi, coshint=mp.chi,
    logint=mp.li, expi=mp.ei, expint=lambda n, x: x ** (n - 1) * uppergamma(1 - n, x), ellipk=mp.ellipk, ellipe=far(mp.ellipe),
    legendre=lambda n, x: mp.jacobi(n, 0, 0, x, **LONG) if abs(x) > 1e-3 else mp.legendre(n, x), hermite=lambda n, x: mp.hermite(n, x, **LONG),
    laguerre=laguerre, chebyshev=lambda n, x: mp.cos(n * mp.acos(x)).real, lambertw=lambda x, k: mp.lambertw(x, int(k)).real,
    nCr=mp.binomial, nPr=lambda n, k: mp.ff(n, k),
    normpdf=mp.npdf, normcdf=mp.ncdf, norminv=norminv, tpdf=tpdf, tcdf=tcdf, tinv=tinv,
    chi2pdf=chi2pdf, chi2cdf=lambda x, df: gamma_tails(df / 2, x / 2)[0], chi2inv=chi2inv,
    binopdf=lambda k, n, p: mp.binomial(n, k) * p ** k * exp((n - k) * mp.log1p(-p)) if count(k) else mpf(0),
    binocdf=lambda k, n, p: mpf(k >= 0) if k < 0 or k >= n else betainc(n - mp.floor(k), mp.floor(k) + 1, 1 - p, p),
    poisspdf=lambda k, mean: exp(k * log(mean) - mean - mp.loggamma(k + 1)) if count(k) else mpf(0),
    poisscdf=lambda k, mean: gamma_tails(mp.floor(k) + 1, mean)[1] if k >= 0 else mpf(0),
)


def cylinder_height(name):
    """Beyond the order it waves. Below, a negative order is a sum of two terms, which may cancel."""
    def height(n, x):
        if abs(x) > abs(n) + 0.5:
            return sqrt(2 / pi) / (x * x - n * n + abs(x) ** (mpf(4) / 3)) ** 0.25
        return abs(F['besselj'](-n, x) * (mp.cospi(n) if name == 'besselj' else mp.sinpi(n))) if n < 0 else 0.1 * (x > n)
    return height


def polynomial_height(name, inside):
    """The next lower degree has no zero in common with it."""
    return lambda n, *rest: abs(F[name](n - 1, *rest)) * inside(n, *rest) if n > 1 else 0


# The height of the waves, for the functions that have any.
HEIGHTS = dict(
    besselj=cylinder_height('besselj'), bessely=cylinder_height('bessely'),
    besseli=lambda n, x: abs(F['besseli'](-n, x)) if n < 0 else 0,
    airyai=lambda x: (x < -1) * 0.56 / (1 + abs(x)) ** 0.25, airybi=lambda x: (x < -1) * 0.56 / (1 + abs(x)) ** 0.25,
    digamma=lambda x: x < 0, cosint=lambda x: 1 / x if x > 2 else 0,
    zeta=lambda s: 2 * (2 * pi) ** (s - 1) * mp.gamma(1 - s) * 1e-3 if s < -1 else 0,
    legendre=lambda n, x: (1e-3 < abs(x) < 1) / sqrt(1 + 1.6 * n * sqrt(abs(1 - x * x))), chebyshev=lambda n, x: 1e-3 < abs(x) < 1,
    hermite=polynomial_height('hermite', lambda n, x: sqrt(2 * n) * (1e-3 < abs(x) < sqrt(2 * n))),
    laguerre=polynomial_height('laguerre', lambda n, a, x: 0 < x < 4 * n + 2 * a),
    norminv=lambda p, mu, sigma: abs(mu),
)


def slope(name, args, index, order):
    """A central difference, at so many digits that it is exact to 20."""
    step = mpf('1e-17') * (min(abs(args[index]), 1) if name != 'voigt' and args[index] else max(map(abs, args)) if name == 'voigt' else 1)
    at = lambda k: F[name](*args[:index], args[index] + k * step, *args[index + 1:])
    with mp.workdps(100):
        return sum((-1) ** k * mp.binomial(order, k) * at(mpf(order) / 2 - k) for k in range(order + 1)) / step ** order


def answer(case):
    name, args = case['name'], [mpf(float(arg)) for arg in case['args']]
    if case.get('complex'):
        z = mp.mpc(*args)
        value = mp.diff(F[name], z, case['order'], h=mpf('1e-15')) if case.get('order') else F[name](z)
        return value.real, value.imag
    if 'by' in case:
        return slope(name, args, case['by'], case['order']), F[name](*args)
    value = F[name](*args)
    if case.get('logarithm'):
        return log(abs(value)), 1
    return value, max(abs(value), HEIGHTS[name](*args) if name in HEIGHTS else 0)


print(json.dumps([[repr(float(part)) for part in answer(case)] for case in json.load(open(sys.argv[1]))]))
