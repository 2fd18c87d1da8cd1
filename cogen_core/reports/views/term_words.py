"""The deal's terms as phrases, for the terms table, the term sheet and the pages. Each is fit for any audience."""

from ...dispatch.dispatcher import utility_dispatches
from ...finance import lines
from ...finance.amounts import site_lease_index
from ...finance.clauses import contract_heat_mmbtu
from ...result import Result, scalar
from ...scenario import PARTIES, Scenario
from ...scenario.ownership import SHARE_KINDS
from ..exhibits.formats import money
from ..wording import listed, name_in_prose

_RULES = {
    "economic": "It runs when it pays to",
    "follow_heat": "It follows the site's heat load",
    "follow_power": "It follows the site's power load",
    "full_load": "It runs at full load, on a schedule",
}


def share_in_words(share: float) -> str:
    """As in "50%" or "12.5%"."""
    return f"{share * 100:.4g}%"


def holders(scenario: Scenario, kind: str) -> dict[str, float]:
    """The parties that hold any of one of `SHARE_KINDS`, and the share of each."""
    shares = {party: getattr(scenario.ownership.shares(party), kind) for party in PARTIES}
    return {party: share for party, share in shares.items() if share}


def _shares_in_words(shares: dict[str, float]) -> str:
    return listed([f"{name_in_prose(party)} {share_in_words(share)}" for party, share in shares.items()])


def _owners_in_words(scenario: Scenario) -> str:
    """A sole owner's share goes without saying."""
    owners = holders(scenario, "capital")
    if len(owners) > 1:
        return _shares_in_words(owners)
    return listed([name_in_prose(party) for party in owners])


def _after_the_sale(result: Result) -> str:
    year = result.scenario.ownership.sale.year
    return f"after year {year} ({result.dispatch.inputs.project.year_of(year)})"


def ownership_in_words(result: Result) -> str:
    """As in "Owned by the investor, and leased to the host"."""
    ownership = result.scenario.ownership
    owners = _owners_in_words(result.scenario)
    match ownership.structure:
        case "partnership":
            return f"Owned by {owners}"
        case "corporation":
            return f"A separate company, owned by {owners}"
        case "lease":
            return f"Owned by {owners}, and leased to {name_in_prose(ownership.lease.lessee)}"
        case "sale":
            return f"Owned by {owners}, and sold to {name_in_prose(ownership.sale.buyer)} {_after_the_sale(result)}"


def special_allocations(scenario: Scenario) -> dict[str, str]:
    """Who holds each kind of share that does not follow the capital. A corporation has none."""
    if scenario.ownership.structure == "corporation":
        return {}
    owners = holders(scenario, "capital")
    kinds = [kind for kind in SHARE_KINDS if holders(scenario, kind) != owners]
    return {kind: _shares_in_words(holders(scenario, kind)) for kind in kinds}


def operator_in_words(result: Result) -> str:
    """Who sells the plant's output: the one party that ever has its income, or else "the venture"."""
    operators = result.operators
    return name_in_prose(operators[0]) if len(operators) == 1 else "the venture"


def dispatcher_in_words(result: Result) -> str:
    """As in "The utility dispatches the plant", with any change at a sale."""
    by_utility = utility_dispatches(result.scenario)
    operator = operator_in_words(result)
    venture = "the venture" if operator == "the utility" else operator
    first = "the utility" if by_utility[0] else venture
    last = "the utility" if by_utility[-1] else venture
    words = f"{first.capitalize()} dispatches the plant"
    return words if first == last else f"{words}, and {last} does {_after_the_sale(result)}"


def rule_in_words(result: Result) -> str:
    """As in "It follows the site's heat load"."""
    return _RULES[result.scenario.operation.rule]


def loan_usd(result: Result) -> float:
    """What is drawn on the project loan. A stake in rate base draws none."""
    accounts = result.accounts
    borrowers = [accounts.parties[party] for party in result.lender.borrowers]
    return sum(scalar(accounts.timeline.in_year(account.stake.ledger[lines.LOAN_DRAWN], 0)) for account in borrowers)


def loan_in_words(result: Result) -> str:
    """As in "$12.1M at 6.50% for 15 years: 50% of capital"."""
    debt = result.scenario.finance.debt
    if not loan_usd(result):
        return "No project loan"
    is_partly_undrawn = result.accounts.in_rate_base("utility") and "utility" in holders(result.scenario, "capital")
    capital = "the capital that the utility does not put in" if is_partly_undrawn else "capital"
    terms = f"{money(loan_usd(result))} at {debt.rate:.2%} for {debt.term_years} years"
    return f"{terms}: {share_in_words(debt.fraction)} of {capital}"


def first_site_lease_usd(result: Result) -> float:
    """The site lease in the first year's dollars."""
    lease = result.scenario.terms.site_lease_usd_per_year
    return float((lease.base or 0.0) * site_lease_index(result.scenario)[0])


def minimum_take_in_words(result: Result) -> str:
    """As in "800,000 MMBtu a year, which is 80% of the contract quantity"."""
    share = result.scenario.terms.minimum_take_share
    contract_mmbtu = scalar(contract_heat_mmbtu(result.scenario, result.accounts.years))
    return f"{share * contract_mmbtu:,.0f} MMBtu a year, which is {share_in_words(share)} of the contract quantity"
