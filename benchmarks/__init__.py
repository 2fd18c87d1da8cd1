"""Speed and memory against their targets. Each module here has `measure()`, which yields rows of the table."""

import inspect
import statistics
import sys
import time
from dataclasses import dataclass

from cogen_core.scenario import PARTIES
from cogen_core.scenario.ownership import SHARE_KINDS

# Every party holds a stake, so that none's accounts are trivial.
THIRDS = {f"ownership.{party}.{kind}": 1 / 3 for party in PARTIES for kind in SHARE_KINDS}


@dataclass(frozen=True)
class Row:
    """One line of the table in docs/performance.md."""

    work: str
    target: str
    measured: str
    met: bool


def _is_bounded_cache(member):
    return hasattr(type(member), "cache_clear") and member.cache_info().maxsize is not None


def clear_caches():
    """Forgets every result that depends on a scenario.

    Those caches are the bounded ones. Bundled data is cached without bound and stays loaded, as in a running server.
    """
    for name, module in list(sys.modules.items()):
        if name.startswith(("cogen_core", "pages")):
            for _, cache in inspect.getmembers_static(module, _is_bounded_cache):
                cache.cache_clear()


def seconds_once(work):
    """How long one call takes, with the caches as they are."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work, repeats=5):
    """The median time of a call on cleared caches, after one call that is not counted."""
    times_s = []
    for _ in range(repeats + 1):
        clear_caches()
        times_s.append(seconds_once(work))
    return statistics.median(times_s[1:])


def within_seconds(name, limit_s, work, repeats=5):
    """The row for work whose target is a time."""
    taken_s = median_seconds(work, repeats)
    return Row(name, f"{limit_s:g} s", f"{taken_s:.2f} s", met=taken_s <= limit_s)
