"""Lorenz's system by SciPy's fastest method, with dense output. Arguments: the end, the tolerance, and a time to report."""
import json, sys
from scipy.integrate import solve_ivp
from timing import best

end, tolerance, at = map(float, sys.argv[1:])


def rates(t, state):
    x, y, z = state
    return 10 * (y - x), x * (28 - z) - y, x * y - 8 / 3 * z


runs = {
    method: best(lambda: solve_ivp(rates, (0, end), (1, 1, 1), method, rtol=tolerance, atol=tolerance, dense_output=True), least=2)
    for method in ('DOP853', 'LSODA')
}
method = min(runs, key=lambda name: runs[name][0])
print(json.dumps(dict(method=method, ms=runs[method][0], state=runs[method][1].sol(at).tolist())))
