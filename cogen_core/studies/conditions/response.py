"""Each stakeholder's surplus as one input moves, from few dispatches."""

from dataclasses import dataclass
from math import floor, isclose
from typing import Any

import numpy as np

from ...dispatch.totals import TOTAL_NAMES, Totals
from ...finance.accounts import Accounts
from ...result import Result
from ...scenario import with_values
from ...units import Array
from ..reruns import accounts_on, totals_of
from .remedies import Remedy


def surpluses_usd(accounts: Accounts, stakeholders: tuple[str, ...]) -> Array:
    """How far each one's NPV is above the least that it accepts."""
    return np.array([accounts.surplus_usd(name).item() for name in stakeholders])


def shortfalls_usd(accounts: Accounts, stakeholders: tuple[str, ...]) -> dict[str, float]:
    """What each one lacks, as a present value at its own discount rate. Zero for one that has enough."""
    return {name: max(-accounts.surplus_usd(name).item(), 0.0) for name in stakeholders}


@dataclass(frozen=True, eq=False)
class SurplusCurve:
    """Dispatch is run at fixed steps of the input, which a change of costs or terms does not move."""

    base: Result
    remedy: Remedy

    def edits(self, value: float) -> dict[str, Any]:
        """What sets the input to a value in its lever's unit."""
        return self.remedy.lever.edits(self.base.scenario, value)

    def at(self, value: float, *, exact: bool = False) -> Array:
        """In dollars, for each stakeholder involved. `exact` dispatches at the value itself, if that could differ."""
        return surpluses_usd(self.accounts_at(value, exact=exact), self.base.involved)

    def accounts_at(self, value: float, *, exact: bool = False) -> Accounts:
        """The whole accounts behind those figures."""
        scenario = with_values(self.base.scenario, self.edits(value))
        totals = self.base.dispatch.totals
        if self.remedy.dispatch_step:
            totals = self._interpolated(value, exact) or totals_of(scenario, self.base)
        return accounts_on(scenario, totals)

    def nearest_step(self, value: float) -> float:
        """The nearest value that needs only one dispatch."""
        if not self.remedy.dispatch_step:
            return value
        return self._value_of(round(self._steps_to(value)))

    def _interpolated(self, value: float, exact: bool) -> Totals | None:
        """None if it must be exact and the plant runs differently at the steps on either side."""
        steps = self._steps_to(value)
        if isclose(steps, round(steps), abs_tol=1e-9):
            return self._totals_at(round(steps))
        below = self._totals_at(floor(steps))
        above = self._totals_at(floor(steps) + 1)
        if exact and not np.array_equal(below.fuel_mmbtu, above.fuel_mmbtu):
            return None
        share = steps - floor(steps)
        return Totals(
            **{name: (1 - share) * getattr(below, name) + share * getattr(above, name) for name in TOTAL_NAMES}
        )

    def _totals_at(self, steps: int) -> Totals:
        return totals_of(with_values(self.base.scenario, self.edits(self._value_of(steps))), self.base)

    @property
    def _step(self) -> float:
        """In the lever's unit."""
        assert self.remedy.dispatch_step
        return self.remedy.dispatch_step * self.remedy.lever.slope

    def _steps_to(self, value: float) -> float:
        return (value - self.remedy.lever.offset) / self._step

    def _value_of(self, steps: int) -> float:
        return self.remedy.lever.offset + steps * self._step
