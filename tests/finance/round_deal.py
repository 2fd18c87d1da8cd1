"""The round plant as an investment, for tests that write their arithmetic out.

The investor alone builds it for $80,000, with no loan, and writes it off evenly over four years. Everyone's tax is 20%,
and the utility is not regulated.

    power sales 60,000 + heat sales 15,000 - fuel 40,000 - O&M 10,000 = 25,000 a year
    tax = 0.2 * (25,000 - 20,000) = 1,000
"""

from tests.dispatch.round_plant import ROUND_PLANT
from tests.helpers import run


def shares(share):
    """The same share of everything."""
    return {"capital": share, "depreciation": share, "interest": share, "profit": share}


def owned_by(owner):
    """Edits that give one party the whole plant."""
    nobody = {f"ownership.{party}": shares(0) for party in ("utility", "industry", "third_party")}
    return nobody | {f"ownership.{owner}": shares(1)}


TAXPAYER = {"tax_rate": 0.2, "state_tax_rate": 0}
ROUND_DEAL = ROUND_PLANT | {
    "costs": {"installed_usd": 80_000, "local_tax_rate": 0, "split": [0, 0, 0, 1, 0, 0, 0, 0]},
    "finance": {"life_years": 4, "debt": {"fraction": 0, "term_years": 4}, "tax": {"rules": "custom"}},
    "terms": {"steam_pricing": "discount", "steam_discount": 0, "power_discount": 0},
    "parties": {"utility": TAXPAYER | {"regulated": False}, "industry": TAXPAYER, "third_party": TAXPAYER},
    "ownership": {"structure": "partnership"},
    **owned_by("third_party"),
}
UNTAXED = {f"parties.{party}.tax_rate": 0 for party in ("utility", "industry", "third_party")}


def deal(edits):
    """The result of the round deal, with some inputs changed."""
    return run("campus", ROUND_DEAL | edits)


def flows_usd(edits, party="third_party"):
    """A party's overall position after tax, by year."""
    return deal(edits).parties[party].position.flows_usd
