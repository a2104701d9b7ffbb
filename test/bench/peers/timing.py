import time


def best(work, seconds=0.6, least=3):
    """The least time of several runs after a first, in milliseconds, and the result."""
    result, times, end = work(), [], time.perf_counter() + seconds
    while len(times) < least or time.perf_counter() < end:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * min(times), result
