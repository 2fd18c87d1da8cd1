import pytest

from tests.browser.planner import CHROMIUM, Planner, chromium
from tests.conftest import unavailable
from tests.serving import served


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        unavailable("Chromium is not installed, so the browser tests cannot run")
    with chromium() as launched:
        yield launched


@pytest.fixture
def newcomer(browser, tmp_path):
    """A planner who has just started the dashboard, and so has the opening example."""
    with served(tmp_path) as (address, _), browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        opened = Planner(context, address)
        yield opened
        assert opened.faults == []


@pytest.fixture
def planner(newcomer):
    """One who has gone on to open `campus`, whose figures never move."""
    newcomer.open("example:campus")
    return newcomer
