"""The searches for the host's fallback and for offers, which take seconds, and so go on in the background."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from cogen_core import InputError, Scenario
from cogen_core.reports.views.deal_offers import ShownSearch, shown_search
from cogen_core.studies.deal import Fallback, fallback_of, find_offers
from cogen_core.studies.deal.fallback import without_a_deal
from cogen_core.studies.deal.offers import without_terms

from .jobs import CRASHED
from .recent import Recent

T = TypeVar("T")

_SEARCHES_KEPT = 16
_PATIENCE_S = 0.3  # a search that ends this soon is never shown as under way


class Search(Generic[T]):
    """One search. Once it has ended, it holds what was `found`, or else a `failure` in words."""

    def __init__(self, find: Callable[[], T]) -> None:
        self.found: T | None = None
        self.failure = ""
        self.ended = threading.Event()
        self._find = find

    def run(self) -> None:
        """Carries it out, in the caller's thread."""
        try:
            self.found = self._find()
        except InputError as error:
            self.failure = error.problems[0].message
        except BaseException:
            self.failure = CRASHED
            raise
        finally:
            self.ended.set()


class DealSearches:
    """Each is kept under all the inputs that it depends on, so none is ever stale.

    One runs at a time. One that is asked for meanwhile does not queue: it starts when it is asked for again, as a page
    that shows `Working` does every second. So a run of edits leaves no backlog.
    """

    def __init__(self) -> None:
        self._searches: Recent[Search[Any]] = Recent(_SEARCHES_KEPT)
        self._running: Search[Any] | None = None
        self._lock = threading.Lock()

    def fallback(self, scenario: Scenario) -> Search[Fallback]:
        """The search for what the host would do with no deal."""
        return self._search(("fallback", without_a_deal(scenario)), lambda: fallback_of(scenario))

    def offers(self, scenario: Scenario) -> Search[ShownSearch]:
        """The search for the best offers."""
        return self._search(("offers", without_terms(scenario)), lambda: shown_search(scenario, find_offers(scenario)))

    def _search(self, key: Hashable, find: Callable[[], T]) -> Search[T]:
        with self._lock:
            if held := self._searches.get(key):
                return held
            search = Search(find)
            if self._running and not self._running.ended.is_set():
                return search
            self._running = search
            self._searches.put(key, search)
            threading.Thread(target=search.run, daemon=True).start()
        search.ended.wait(_PATIENCE_S)
        return search
