"""scipy.special on the columns of a file: for each call, its least CPU time and some of its values."""
import json, sys, time
import numpy as np
import scipy.special

calls, count = json.loads(sys.argv[2]), int(sys.argv[3])
u = np.fromfile(sys.argv[1])[:count]
results = []
for call, low, high in calls:
    names = {**vars(scipy.special), 'x': low + (high - low) * u, 'np': np}
    times = []
    while sum(times) < 0.15 and len(times) < 5:
        start = time.process_time()
        values = eval(call, names)
        times.append(time.process_time() - start)
    results.append(dict(ms=1000 * min(times), probes=np.real(values[::count // 50]).tolist()))
print(json.dumps(results))
