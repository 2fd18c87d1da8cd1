import re

import pytest

from cogen_core.reports.export.term_sheet import term_sheet_bytes
from cogen_core.scenario.scenario import MOST_NAME_CHARACTERS
from tests.helpers import run

# Every clause in its longest form, under the longest name.
LONGEST = {
    "name": "W" * MOST_NAME_CHARACTERS,
    "ownership.structure": "sale",
    "ownership.utility": {"capital": 0.3333, "depreciation": 0.1111, "interest": 0.2222, "profit": 0.4444},
    "ownership.industry": {"capital": 0.3333, "depreciation": 0.4444, "interest": 0.3333, "profit": 0.3333},
    "ownership.third_party": {"capital": 0.3334, "depreciation": 0.4445, "interest": 0.4445, "profit": 0.2223},
    "finance.debt.fraction": 0.95,
    "finance.debt.term_years": 3,
    "finance.life_years": 9,
    "equipment.units": 2,
    "operation.rule": "full_load",
    "market.arrangement": "site_first",
    "market.export_pricing": "contract",
    "market.contract_usd_per_kw_year": 100,
    "terms.steam_pricing": "fixed",
    "terms.pressure_premium": 0.025,
    "terms.site_lease_usd_per_year": 250_000,
    "terms.bill_discount": 0.025,
    "terms.minimum_take_share": 0.825,
    "terms.termination_share": 0.825,
    "site.resilience.can_island": True,
    "site.closing_year": 8,
}


@pytest.mark.parametrize("paper", ["Letter", "A4"])
def test_the_longest_term_sheet_prints_on_one_page(browser, paper):
    with browser.new_page() as page:
        page.set_content(term_sheet_bytes(run("steam-host", LONGEST)).decode())
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 1
