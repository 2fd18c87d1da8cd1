"""python -m scripts.screenshots  walks through the tutorial, and writes docs/images."""

import tempfile

from tests.browser.planner import Planner, chromium
from tests.serving import served

from .manual import DOCS, fenced_blocks

PROJECTOR = {"width": 1280, "height": 720}


def walk(planner):
    """Yields a name at each screen that the manual shows."""
    yield "overview"
    planner.click("Start on your own site")
    planner.type("name", "Paper mill")
    planner.choose("site.state", "WI")
    bills = next(block.text for block in fenced_blocks(DOCS / "tutorial.md") if block.language == "csv")
    planner.upload("Upload a meter file", "bills.csv", bills.encode())
    yield "upload"
    planner.click("Apply to the scenario")
    planner.choose("site.template", "paper_mill")
    planner.choose("site.medium", "steam")
    planner.control("site.boiler.new").click()
    planner.wait_until_idle()
    planner.go("Market")
    planner.type("market.capacity_usd_per_kw_year.base", 122)
    yield "market"
    planner.go("Sizing")
    yield "sizing"
    planner.click("Use this plant")
    planner.go("Deal")
    yield "deal"
    planner.click("Find the best offers")
    planner.page.locator(".offer-card").first.evaluate("card => card.scrollIntoView({block: 'center'})")
    yield "offers"
    planner.click("Adopt: Offer 1")
    planner.go("Commission")
    yield "commission"
    planner.go("Risk")
    yield "risk"
    planner.go("Present")
    planner.click("The options")
    yield "present"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, served(folder) as (address, _), chromium() as browser:
        planner = Planner(browser.new_context(viewport=PROJECTOR), address)
        for name in walk(planner):
            planner.page.screenshot(path=DOCS / "images" / f"{name}.png", style="#toast { display: none }")
