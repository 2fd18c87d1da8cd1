"""A stakeholder's surplus: the NPV of its overall position, less the least that it accepts."""

from collections.abc import Mapping

from numpy.typing import ArrayLike

from ...finance.accounts import STAKEHOLDERS, Accounts
from ...scenario import Scenario
from ...units import Array
from ..cases import read_cases
from ..levers import Lever


def every_surplus_usd(accounts: Accounts) -> list[Array]:
    """By case, for each of STAKEHOLDERS in turn."""
    return [accounts.surplus_usd(stakeholder) for stakeholder in STAKEHOLDERS]


def read_surpluses_usd(scenario: Scenario, settings: Mapping[Lever, ArrayLike]) -> dict[str, Array]:
    """Each stakeholder's surplus in each case. NaN where a case is refused."""
    surpluses_usd = read_cases(scenario, settings, every_surplus_usd, readings=len(STAKEHOLDERS))
    return dict(zip(STAKEHOLDERS, surpluses_usd, strict=True))
