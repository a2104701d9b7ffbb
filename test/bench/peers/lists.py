"""The mean of sin² over an array that is already in memory."""
import json, sys
import numpy as np
from timing import best

values = np.linspace(0, 100, int(sys.argv[1]))
ms, mean = best(lambda: np.mean(np.sin(values) ** 2))
print(json.dumps(dict(ms=ms, mean=float(mean))))
