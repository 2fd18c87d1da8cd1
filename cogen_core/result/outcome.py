"""A party's measures, as plain numbers. A measure that does not exist is None."""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from ..finance.accounts import Accounts
from ..finance.coverage import cope_debt_coverage
from ..finance.measures import Measures
from ..finance.timeline import Number
from ..units import A_CENT

NPV_DECIMALS = 4  # so that an exact zero does not read as a loss


def scalar(value: Number) -> float:
    """A single case's value as a float, and never a negative zero."""
    return float(np.asarray(value).item()) + 0.0


def defined(value: Number) -> float | None:
    """A single case's value, or None for NaN."""
    number = scalar(value)
    return None if math.isnan(number) else number


def show_usd(usd: float) -> str:
    """Whole dollars as text, with any minus sign first."""
    return f"${usd:z,.0f}".replace("$-", "-$")


@dataclass(frozen=True)
class Outcome:
    """The measures of one series of after-tax flows, which has a value for each of `Result.years`.

    Rates are fractions, and dollars are at the end of construction.
    """

    flows_usd: tuple[float, ...] = field(repr=False)
    discount_rate: float
    npv_usd: float
    net_investment_usd: float
    invests: bool
    irr: float | None
    other_irr: float | None  # a second root between -50% and 100%, to be flagged beside the first
    payback_years: float | None
    benefit_investment_ratio: float | None
    npv_per_dollar: float | None

    @classmethod
    def of(cls, measures: Measures, case: int = 0) -> Self:
        """One case of some measures."""
        return cls(
            flows_usd=tuple(np.atleast_2d(measures.flows_usd)[case].tolist()),
            discount_rate=scalar(np.ravel(measures.discount_rate)[case]),
            npv_usd=scalar(round(scalar(measures.npv_usd[case]), NPV_DECIMALS)),
            net_investment_usd=scalar(measures.net_investment_usd[case]),
            invests=bool(measures.invests[case]),
            irr=defined(measures.irr[case]),
            other_irr=defined(measures.other_irr[case]),
            payback_years=defined(measures.payback_years[case]),
            benefit_investment_ratio=defined(measures.benefit_investment_ratio[case]),
            npv_per_dollar=defined(measures.npv_per_dollar[case]),
        )

    @property
    def has_cash(self) -> bool:
        """Whether any year's flow is more than rounding."""
        return any(abs(usd) >= A_CENT for usd in self.flows_usd)

    def why_undefined(self, measure: str) -> str:
        """The words to show in place of a measure that is None."""
        if not self.invests:
            return "no investment"
        if measure == "irr":
            return "no rate of return"
        return "never pays back" if self.net_investment_usd > 0 else "invests later"


@dataclass(frozen=True)
class PartyResult:
    """What the project means to the utility, the host or the investor."""

    investor: Outcome  # its share of the venture, as if unregulated
    position: Outcome  # with the change in its ordinary business; for a regulated utility, its rate base instead
    debt_coverage: float | None  # COPE's, in the first year
    accepts: bool


def party_results(accounts: Accounts) -> dict[str, PartyResult]:
    """Each party's result, by its name in a scenario."""
    as_investors = [account.investor for account in accounts.parties.values()]
    positions = [account.position for account in accounts.parties.values()]
    together = Measures.stacked([*as_investors, *positions])
    return {
        party: PartyResult(
            investor=Outcome.of(together, case=row),
            position=Outcome.of(together, case=len(as_investors) + row),
            debt_coverage=defined(cope_debt_coverage(accounts, party)),
            accepts=bool(accounts.accepts(party).item()),
        )
        for row, party in enumerate(accounts.parties)
    }
