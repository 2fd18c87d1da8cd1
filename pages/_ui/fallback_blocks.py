"""What a page shows of a search for the host's fallback that is under way or has failed."""

from dash.development.base_component import Component

from cogen_core.studies.deal import Fallback

from .blocks import Block, Working, verdict_box
from .deal_searches import Search
from .view import PageView
from .widgets import button

RETRY_OPTION = "retry-search"  # the token of a crashed search that the tab wants run again
WORKING_LABEL = "Working out what the host would do with no deal…"
NO_FALLBACK = "The host's fallback cannot be worked out."


def fallback_in_background(view: PageView) -> Search[Fallback]:
    """Starts the search if need be, and does not wait for it."""
    retry = view.options.get(RETRY_OPTION)
    return view.workspace.deal_searches.fallback(view.result.scenario, retry=retry, waits=False)


def failure_box(headline: str, detail: str, retry_token: str) -> Component:
    """Says why a search failed, with a button if another try could end differently."""
    again = button("Try again", options={RETRY_OPTION: retry_token}) if retry_token else None
    return verdict_box(headline, detail, tone="bad", action=again)


def search_status(search: Search[Fallback], found: Fallback | None) -> list[Block]:
    """Nothing once it is found. `found` is what the page was drawn with, since the search may have ended since."""
    if found:
        return []
    if search.failure:
        return [failure_box(NO_FALLBACK, search.failure, search.retry_token)]
    return [Working(WORKING_LABEL, "Until then, all on this page is against no project.")]
