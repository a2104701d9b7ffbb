"""SciPy's curve_fit, with an exact Jacobian, on a CSV file of t and v."""
import json, sys
import numpy as np
from scipy.optimize import curve_fit
from timing import best

t, v = np.loadtxt(sys.argv[1], delimiter=',', skiprows=1, unpack=True)
t, v = np.ascontiguousarray(t), np.ascontiguousarray(v)


def model(t, A, k, w, c):
    return A * np.exp(-k * t) * np.cos(w * t) + c


def jacobian(t, A, k, w, c):
    decay, phase = np.exp(-k * t), w * t
    wave = decay * np.cos(phase)
    return np.array([wave, -A * t * wave, -A * t * decay * np.sin(phase), np.ones_like(t)]).T


ms, (values, _) = best(lambda: curve_fit(model, t, v, p0=[2, 0.5, 2.8, 0], jac=jacobian), least=2)
print(json.dumps(dict(ms=ms, values=values.tolist())))
