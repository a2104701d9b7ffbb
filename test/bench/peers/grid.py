"""The workloads in NumPy, numexpr and Numba. Arguments: the thread count and the probes."""
import json, math, sys
import numba, numexpr as ne, numpy as np
from scipy import special as sp
from timing import best

threads, probes = int(sys.argv[1]), json.loads(sys.argv[2])
ne.set_num_threads(threads)
numba.set_num_threads(threads)
N = 1024
axis = np.linspace(-8, 8, N)
x, y, out = axis[None, :], axis[:, None], np.empty((N, N))
nodes, weights = np.polynomial.legendre.leggauss(16)
nodes, weights = (nodes + 1) / 2, weights / 2


def in_bands(f):
    """Broadcasting, a few rows at a time so that the temporaries stay in the cache."""
    def run():
        for j in range(0, N, 16):
            out[j:j + 16] = f(x, y[j:j + 16])
        return out
    return run


def ripple(x, y):
    r2 = x * x + y * y
    return np.sin(3 * np.sqrt(r2)) * np.exp(-0.1 * r2) + np.cos(x * y)


def series(x, y):
    total = np.sin(x + y)
    for k in range(2, 51):
        term = k * x + y
        np.sin(term, out=term)
        term /= k
        total += term
    return total


def piecewise(x, y):
    xy = x * y
    return np.where(x * x + y * y < 16, np.sin(xy), np.where(x < 0, np.exp(xy / 64), np.log(1 + np.abs(xy))))


def integral(x, y):
    r2, xy = x * x + y * y, x * y
    return sum(w * np.exp(-t * t / 32 * r2) * np.cos(t / 4 * xy) for t, w in zip(nodes, weights))


NUMPY = [
    lambda x, y: ((((0.3 * x + 1.1) * x - 2.2) * y + 0.7) * x + 0.5 * y * y) / (1 + x * x + y * y),
    ripple,
    lambda x, y: np.log(1 + x * x) * (2 + y * y) ** 0.3 + np.arctan(x - y),
    series,
    piecewise,
    integral,
    lambda x, y: sp.gamma(1 + (x * x + y * y) / 32) * sp.erf(x * y / 16),
]

names = dict(x=x, y=y)
fused = lambda text, **more: lambda: ne.evaluate(text, local_dict={**names, **{k: f() for k, f in more.items()}}, out=out)
NUMEXPR = [
    fused('((a*y+0.7)*x+b)/(c+y*y)', a=lambda: (0.3 * x + 1.1) * x - 2.2, b=lambda: 0.5 * y * y, c=lambda: 1 + x * x),
    fused('sin(3*sqrt(x*x+y*y))*exp(-0.1*(x*x+y*y))+cos(x*y)'),
    fused('a*b+arctan(x-y)', a=lambda: np.log(1 + x * x), b=lambda: (2 + y * y) ** 0.3),
    fused('+'.join(f'sin({k}*x+y)/{k}' for k in range(1, 51))),
    fused('where(x*x+y*y<16,sin(x*y),where(x<0,exp(x*y/64),log(1+abs(x*y))))'),
    fused('+'.join(f'{w}*exp({-t * t / 32}*(x*x+y*y))*cos({t / 4}*x*y)' for t, w in zip(nodes, weights))),
    None,
]


def jitted(point, across=lambda x: 0.0, down=lambda y: 0.0):
    """`across` and `down` are what depends on one coordinate alone."""
    point, across, down = (numba.njit(f, inline='always', fastmath=True, error_model='numpy') for f in (point, across, down))

    @numba.njit(parallel=threads > 1, fastmath=True, error_model='numpy')
    def fill(axis, out):
        kept = np.empty(N)
        for i in range(N):
            kept[i] = across(axis[i])
        for j in numba.prange(N):
            y, row = axis[j], out[j]
            own = down(y)
            for i in range(N):
                row[i] = point(axis[i], y, kept[i], own)
        return out
    return lambda: fill(axis, out)


def series_at(x, y, a, b):
    total = 0.0
    for k in range(1, 51):
        total += math.sin(k * x + y) / k
    return total


def integral_at(x, y, a, b):
    total = 0.0
    for k in range(16):
        t = nodes[k]
        total += weights[k] * math.exp(-t * t / 32 * (x * x + y * y)) * math.cos(t / 4 * x * y)
    return total


NUMBA = [
    jitted(lambda x, y, a, b: ((((0.3 * x + 1.1) * x - 2.2) * y + 0.7) * x + 0.5 * y * y) / (1 + x * x + y * y)),
    jitted(lambda x, y, a, b: math.sin(3 * math.sqrt(x * x + y * y)) * math.exp(-0.1 * (x * x + y * y)) + math.cos(x * y)),
    jitted(lambda x, y, a, b: a * b + math.atan(x - y), lambda x: math.log(1 + x * x), lambda y: (2 + y * y) ** 0.3),
    jitted(series_at),
    jitted(lambda x, y, a, b: math.sin(x * y) if x * x + y * y < 16 else math.exp(x * y / 64) if x < 0 else math.log(1 + abs(x * y))),
    jitted(integral_at),
    jitted(lambda x, y, a, b: math.gamma(1 + (x * x + y * y) / 32) * math.erf(x * y / 16)),
]


def measure(work):
    if work is None: return None
    ms, values = best(work, least=2)
    return dict(ms=ms, probes=values.ravel()[probes].tolist())


peers = dict(numexpr=NUMEXPR, Numba=NUMBA)
if threads == 1: peers = dict(NumPy=[in_bands(f) for f in NUMPY], **peers)
print(json.dumps({name: [measure(work) for work in works] for name, works in peers.items()}))
