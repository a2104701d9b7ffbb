"""The curves of searches.ts, point by point. Argument: how many points."""
import json, sys
from functools import cache
from math import cos, sin
from numpy import linspace
from scipy.optimize import brentq, minimize_scalar
from timing import best


def fibonacci(x):
    F = cache(lambda n: n * x if n < 2 else F(n - 1) + F(n - 2))
    return F(60)


CURVES = dict(
    solve=lambda x: brentq(lambda u: u - 0.9 * sin(u) - x, x - 1, x + 1),
    min=lambda x: minimize_scalar(lambda u: (u - x) ** 2 + cos(u), bounds=(0, 30), method="bounded").fun,
    recursion=fibonacci,
)
places = linspace(1, 23, int(sys.argv[1])).tolist()
print(json.dumps({name: best(lambda: [at(x) for x in places], least=1) for name, at in CURVES.items()}))
