"""Speed and memory against their targets. Each module here has `measure()`, which yields Rows."""

import statistics
import sys
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    work: str
    target: str
    measured: str
    met: bool


def clear_caches():
    """Forgets every result that depends on a scenario. Bundled data stays loaded, as in a running server."""
    for name, module in list(sys.modules.items()):
        for member in vars(module).values() if name.startswith(("cogen_core", "pages")) else ():
            if hasattr(type(member), "cache_clear") and member.cache_info().maxsize is not None:
                member.cache_clear()


def seconds(work, repeats=5, cold=True):
    """The median time of a call, after one that is not counted."""
    times = []
    for _ in range(repeats + 1):
        if cold:
            clear_caches()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def within_seconds(name, limit, work, repeats=5):
    taken = seconds(work, repeats)
    return Row(name, f"{limit:g} s", f"{taken:.2f} s", taken <= limit)
