"""A stakeholder's surplus: the NPV of its overall position, less its baseline's and the least gain that it accepts."""

from dataclasses import dataclass

from ...finance.accounts import STAKEHOLDERS, Accounts, accepted
from ...finance.payback import host_invests, simple_payback_years
from ...result import Result, scalar
from ...units import Array
from .bargain import gains_usd
from .fallback import Fallback

BASELINES = {"fallback": "The host's fallback", "no_project": "No project"}


@dataclass(frozen=True)
class Baseline:
    """What gains count from: a fallback, or else no project. It is held fixed while terms move."""

    fallback: Fallback | None = None

    @property
    def key(self) -> str:
        """Which of BASELINES it is."""
        return "fallback" if self.fallback else "no_project"

    @property
    def has_plant(self) -> bool:
        """Whether it differs from no project."""
        return self.fallback is not None and self.fallback.chosen.rated_kw > 0

    @property
    def to_beat_usd(self) -> dict[str, float]:
        """Each stakeholder's NPV in it, against no project."""
        return self.fallback.to_beat_usd if self.fallback else dict.fromkeys(STAKEHOLDERS, 0.0)

    def surpluses_usd(self, accounts: Accounts) -> dict[str, Array]:
        """Each stakeholder's, by case."""
        return gains_usd(accounts, self.to_beat_usd)

    def objectors(self, result: Result) -> list[str]:
        """The stakeholders involved who would rather have the baseline, and a lender that is short of its coverage."""
        surpluses_usd = self.surpluses_usd(result.accounts)
        stakeholders = [name for name in result.involved if not accepted(surpluses_usd[name]).item()]
        return stakeholders if result.lender.accepts.item() else [*stakeholders, "lender"]


FROM_NO_PROJECT = Baseline()


def slow_host_payback_years(accounts: Accounts) -> float | None:
    """The simple payback of the host's capital, if that is beyond its limit: infinite if it never pays back."""
    scenario = accounts.scenario
    if not host_invests(accounts):
        return None
    years = scalar(simple_payback_years(accounts, "industry"))
    if years <= scenario.parties.industry.longest_payback_years:
        return None
    return years if years > 0 else float("inf")  # NaN is no payback at all
