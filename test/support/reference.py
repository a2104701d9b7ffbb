"""What each built-in should give, from mpmath at 60 digits and from the language's rules at the edges."""
import json, math, sys
from fractions import Fraction
import mpmath as mp
import numpy as np

mp.mp.dps = 60
np.seterr(all='ignore')
nan, inf = math.nan, math.inf
whole = lambda x: math.isfinite(x) and x == int(x)
pole = lambda x: x <= 0 and (x == -inf or whole(x))


def real(f, *args):
    value = f(*map(mp.mpf, args))
    return float(value.real) if value.imag == 0 else nan


def smooth(name, edge):
    """IEEE's answer where an argument or the result is zero or not finite."""
    def f(*args):
        rough = float(edge(*map(np.float64, args)))
        ordinary = math.isfinite(rough) and all(math.isfinite(a) and a != 0 for a in args)
        return real(getattr(mp, name) if isinstance(name, str) else name, *args) if ordinary else rough
    return f


def mod(a, b):
    return float(np.mod(np.float64(a), b))


def power(a, b):
    if a < 0 and math.isfinite(b) and not whole(b): return nan
    return smooth('power', np.power)(a, b) if abs(b) < 1e6 else float(np.power(a, b))


def gamma(x):
    return nan if pole(x) else inf if x > 172 else real(mp.gamma, x)


def beta(a, b):
    if pole(a) or pole(b): return nan
    if max(a, b) == inf: return 0.0 if min(a, b) > 0 else nan
    return 0.0 if pole(a + b) else real(mp.beta, a, b)


def binomial(n, k):
    if not (math.isfinite(n) and math.isfinite(k)): return nan
    if whole(k): return 0.0 if k < 0 else real(lambda n, k: mp.ff(n, int(k)) / mp.factorial(k), n, k)
    return nan if pole(n + 1) else real(mp.binomial, n, k)


def root(x, n):
    if n == 0: return nan
    if x < 0: return -root(-x, n) if whole(n) and n % 2 == 1 else nan
    return real(lambda x, n: x ** (1 / n), x, n) if 0 < x < inf and math.isfinite(n) else power(abs(x), 1 / n)


def bessel(kind):
    def f(n, x):
        if math.isinf(n) or (x < 0 and (kind == 'y' or not whole(n))): return nan
        if math.isinf(x): return 0.0
        if x == 0:
            # The multiple of Y that a negative order holds decides the limit.
            weight = (mp.cospi(n) if kind == 'y' else mp.sinpi(n)) if n < 0 else kind == 'y'
            return -inf * float(weight) if weight else float(n == 0)
        return real(lambda n, x: getattr(mp, 'bessel' + kind)(int(n) if whole(float(n)) else n, x), n, x)
    return f


def rounded(x):
    return math.copysign(math.floor(abs(Fraction(x)) + Fraction(1, 2)), x) if math.isfinite(x) else x


def over(a, b):
    return float(np.float64(a) / b)


F = {name: smooth(name, getattr(np, name)) for name in 'sqrt exp expm1 log log10 log1p sin cos tan sinh cosh tanh hypot'.split()}
F.update({name: smooth(name, getattr(np, 'arc' + name[1:])) for name in 'asin acos atan asinh acosh atanh atan2'.split()})
F.update({name: lambda x, name=name: float(getattr(np, name)(x)) for name in 'abs sign floor ceil trunc'.split()})
F.update(
    ln=F['log'], log2=smooth(lambda x: mp.log(x, 2), np.log2), cbrt=lambda x: root(x, 3), root=root, pow=power,
    round=rounded, mod=mod, frac=lambda x: mod(x, 1), min=min, max=max, clamp=lambda x, a, b: min(max(x, a), b),
    sec=smooth('sec', lambda x: 1 / np.cos(x)), csc=smooth('csc', lambda x: 1 / np.sin(x)), cot=smooth('cot', lambda x: 1 / np.tan(x)),
    sech=smooth('sech', lambda x: 1 / np.cosh(x)), csch=smooth('csch', lambda x: 1 / np.sinh(x)), coth=smooth('coth', lambda x: 1 / np.tanh(x)),
    asec=smooth('asec', lambda x: np.arccos(1 / x)), acsc=smooth('acsc', lambda x: np.arcsin(1 / x)), acot=lambda x: F['atan2'](1, x),
    sinc=lambda x: 1.0 if x == 0 else smooth('sinc', lambda x: np.sin(x) / x)(x),
    gcd=lambda a, b: float(math.gcd(int(a), int(b))) if whole(a) and whole(b) else nan,
    lcm=lambda a, b: float(math.lcm(int(a), int(b))) if whole(a) and whole(b) else nan,
    gamma=gamma, factorial=lambda n: gamma(n + 1), beta=beta, binomial=binomial,
    lgamma=lambda x: nan if x == -inf else inf if pole(x) or x == inf else float(mp.loggamma(x).real),
    erf=lambda x: real(mp.erf, x), erfc=lambda x: real(mp.erfc, x), besselj=bessel('j'), bessely=bessel('y'),
    lambertw=lambda x: nan if x < -0.36787944117144233 else real(mp.lambertw, x),
    re=lambda x: x, im=lambda x: 0.0, conj=lambda x: x, arg=lambda x: math.pi if x < 0 else 0.0,
)

cases = json.load(open(sys.argv[1]))
print(json.dumps({
    name: [repr(nan if any(map(math.isnan, args)) else F[name](*args)) for args in ([float(a) for a in row] for row in rows)]
    for name, rows in cases.items()
}))
