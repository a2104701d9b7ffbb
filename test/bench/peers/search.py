"""SciPy's differential evolution on each problem of a JSON file, within bounds that hold the true values."""
import json, sys, time
import numpy as np
from numpy import cos, exp, pi, sin
from scipy.optimize import differential_evolution

np.seterr(all='ignore')
bell = lambda x, a, m, s: a * exp(-(x - m) ** 2 / (2 * s * s))
SIZE, PLACE, WIDTH, PHASE = (-5, 5), (0, 1), (1e-3, 1), (-pi, pi)
MODELS = dict(
    peak=(lambda x, a, m, s, c: bell(x, a, m, s) + c, [SIZE, PLACE, WIDTH, SIZE]),
    dip=(lambda x, a, b, c, m, g: c + b * x - a / (1 + ((x - m) / g) ** 2), [SIZE] * 3 + [PLACE, WIDTH]),
    peaks=(lambda x, *p: bell(x, *p[:3]) + bell(x, *p[3:6]) + bell(x, *p[6:]), [SIZE, PLACE, WIDTH] * 3),
    exponentials=(lambda x, a, k, b, T: a * exp(-k * x) + b * exp(-x / T), [SIZE, (0, 200), SIZE, WIDTH]),
    sine=(lambda x, a, w, p, c: a * sin(w * x + p) + c, [SIZE, (0, 1000 * pi), PHASE, SIZE]),
    sines=(lambda x, a, k, f, p, b, T, q: a * exp(-k * x) * cos(2 * pi * f * x + p) + b * sin(2 * pi * x / T + q),
           [SIZE, (0, 10), (0, 100), PHASE, SIZE, (0.01, 1), PHASE]),
    sigmoid=(lambda x, L, k, m, c: L / (1 + exp(-k * (x - m))) + c, [SIZE, (-200, 200), PLACE, SIZE]),
    hill=(lambda x, V, K, n: V * x ** n / (K ** n + x ** n), [SIZE, WIDTH, (0, 10)]),
    power=(lambda x, a, b, c: a * x ** b + c, [SIZE] * 3),
)

results = []
for problem in json.load(open(sys.argv[1])):
    x, y = np.loadtxt(problem['path'], delimiter=',', skiprows=1).T.copy()
    model, bounds = MODELS[problem['kind']]
    start = time.perf_counter()
    found = differential_evolution(lambda p: np.sum((model(x, *p) - y) ** 2), bounds, seed=1)
    results.append(dict(ms=1000 * (time.perf_counter() - start), rss=float(found.fun)))
print(json.dumps(results))
