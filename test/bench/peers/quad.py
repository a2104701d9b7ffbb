"""The integrals of integrals.ts by SciPy's quad, told where their features are. Argument: how many places."""
import json, sys
from math import exp, inf
from numpy import linspace
from scipy.integrate import quad
from timing import best

ACCURATE = dict(epsabs=0, epsrel=1e-10, limit=200)
INTEGRALS = dict(
    window=lambda x: quad(lambda t: 3000 if x < t < x + 0.001 else t, 0, 24, points=(x, x + 0.001), **ACCURATE),
    line=lambda x: quad(
        lambda t: 1 + 1e4 * exp(-(((t - x) / 1e-4) ** 2)), 0, 24, points=(x - 7e-4, x, x + 7e-4), **ACCURATE
    ),
    tail=lambda x: quad(lambda t: t * t * exp(-t / x), 0, inf, **ACCURATE),
)
places = linspace(1, 23, int(sys.argv[1])).tolist()
print(json.dumps({name: best(lambda: [at(x)[0] for x in places]) for name, at in INTEGRALS.items()}))
