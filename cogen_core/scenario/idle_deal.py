"""The rules by which the contract's clauses, the lender's test and the dispatcher are left idle."""

from .fields import SHARES_ROUNDING
from .idle_rule import Reason, Rule
from .scenario import Scenario

_MINIMUM_TAKE = ("terms.minimum_take_share", "terms.contract_heat_mmbtu")
_STAYS_OPEN = Reason("the site stays open in this case (the risk study also tries a closing)")


def is_all_in_rate_base(scenario: Scenario) -> bool:
    """Whether a regulated utility puts in all the capital, so that no one draws on the project loan."""
    ownership = scenario.ownership
    owns_it_directly = ownership.structure != "corporation" and ownership.utility.capital >= 1 - SHARES_ROUNDING
    return scenario.parties.utility.regulated and owns_it_directly


def _stays_open(scenario: Scenario) -> bool:
    closing_year = scenario.site.closing_year
    return closing_year is None or closing_year >= scenario.finance.life_years


def _open_site_meets_the_minimum(scenario: Scenario) -> bool:
    """A blank contract quantity is the heat delivered in the first year, which is no more than the load."""
    return scenario.site.heat_growth >= 0 and scenario.terms.contract_heat_mmbtu is None


def _load_always_meets_the_minimum(scenario: Scenario) -> bool:
    return _stays_open(scenario) and _open_site_meets_the_minimum(scenario)


def _termination_replaces_the_minimum(scenario: Scenario) -> bool:
    return scenario.terms.termination_share == 1 and _open_site_meets_the_minimum(scenario)


def _no_one_weighs_prices(scenario: Scenario) -> bool:
    """After a closing there is no load to follow, so the plant runs on prices whatever the rule."""
    operation = scenario.operation
    runs_for_power_alone = operation.runs_after_closing and not _stays_open(scenario)
    return operation.rule != "economic" and not runs_for_power_alone


DEAL_RULES = (
    Rule(
        (
            *_MINIMUM_TAKE,
            "terms.termination_share",
            "terms.site_lease_usd_per_year",
            "site.resilience",
            "operation.dispatcher",
            "operation.runs_after_closing",
            "finance.debt.minimum_dscr",
        ),
        lambda scenario: scenario.equipment.kind == "none",
        Reason("there is no plant"),
    ),
    Rule(
        ("terms.contract_heat_mmbtu",),
        lambda scenario: not scenario.terms.minimum_take_share,
        Reason("there is no minimum take"),
    ),
    Rule(("terms.minimum_take_share",), _load_always_meets_the_minimum, _STAYS_OPEN),
    Rule(_MINIMUM_TAKE, _termination_replaces_the_minimum, Reason("a full termination payment ends the contract")),
    Rule(("terms.termination_share", "operation.runs_after_closing"), _stays_open, _STAYS_OPEN),
    Rule(
        ("operation.dispatcher",),
        _no_one_weighs_prices,
        Reason("the plant follows a fixed rule (a dispatcher matters only if it runs on after a closing)"),
    ),
    Rule(
        ("finance.debt.minimum_dscr",),
        is_all_in_rate_base,
        Reason("a plant that is all in rate base draws no project loan"),
    ),
)
