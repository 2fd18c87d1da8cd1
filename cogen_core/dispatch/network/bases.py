"""One linear program solved for many periods at once, by reusing its optimal bases.

A basis that is optimal in one period is optimal in every period where it stays primal and dual feasible, and that is
a matrix product. So the solver is called once for each distinct way of running, however many periods and years follow.
Where a basis is only dual feasible it still bounds the cost, which rules out most sets of turbines unsolved.
"""

from collections import Counter
from dataclasses import dataclass
from math import ceil
from typing import cast

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import block_diag, coo_array

from ...units import Array, Indices, Mask

_SOLVER_TOLERANCE = 1e-9
_TOLERANCE = 1e-8
_SOLVED_AT_ONCE = 12


@dataclass(frozen=True, eq=False)
class _Basis:
    """Linear maps from a period's loads and prices."""

    levels: Array  # loads to the basic variables that could turn negative
    reduced_costs: Array  # prices to the other variables' reduced costs
    readings: Array  # loads to the readings

    def settles(self, cases: Array) -> tuple[Mask, Array]:
        """Where it is optimal, or shows that the optimum cannot beat the cutoff; and its readings.

        The rows of `cases` are loads, prices and the cutoff.
        """
        loads, prices, cutoff = cases[: self.readings.shape[1]], cases[self.readings.shape[1] : -1], cases[-1]
        readings = self.readings @ loads
        beaten = np.einsum("rp,rp->p", prices, readings[: len(prices)]) >= cutoff
        feasible = (self.levels @ loads).min(axis=0, initial=0) >= -_TOLERANCE
        bounds = (self.reduced_costs @ prices).min(axis=0, initial=0) >= -_TOLERANCE
        return bounds & (feasible | beaten), readings


class ParametricProgram:
    """Minimizes the first readings, each at its price, subject to `rows @ x = limits @ loads` and `x >= 0`.

    The rows must be independent, the loads never negative, and the program feasible and bounded in every period.
    """

    def __init__(self, rows: Array, limits: Array, readings: Array, priced: int) -> None:
        self.rows, self.limits, self.readings, self.costs = rows, limits, readings, readings[:priced].T
        self.bases: list[_Basis] = []
        self.uses: Counter[int] = Counter()

    def solve(self, loads: Array, prices: Array, cutoff: Array, guesses: Indices) -> tuple[Array, Indices]:
        """`readings @ x` at the optimum, and the number of its basis. All have a column for each period.

        Where the optimum costs at least the cutoff, the readings may be any that do too. Each period's guess at its
        basis, -1 for none, is tried first.
        """
        cases = np.vstack([loads, prices, cutoff])
        answer, numbers = np.empty((len(self.readings), len(cutoff))), np.full(len(cutoff), -1)

        def try_basis(number: int, periods: Indices, cases: Array, solved_for: int = -1) -> tuple[Indices, Array]:
            """Gives back the periods that it leaves open, with their cases."""
            settled, readings = self.bases[number].settles(cases)
            if solved_for >= 0:
                settled |= periods == solved_for  # the solver's word stands over rounding
            if not len(done := periods[settled]):
                return periods, cases
            answer[:, done], numbers[done] = readings.compress(settled, axis=1), number
            self.uses[number] += len(done)
            return periods[~settled], cases.compress(~settled, axis=1)

        for number in np.flatnonzero(np.bincount(guesses + 1)[1:]).tolist():
            alike = np.flatnonzero(guesses == number)
            try_basis(number, alike, cases.take(alike, axis=1))
        left = np.flatnonzero(numbers < 0)
        cases = cases.take(left, axis=1)
        for number, _ in self.uses.most_common():
            if not len(left):
                break
            left, cases = try_basis(number, left, cases)
        while len(left):
            samples = left[:: ceil(len(left) / _SOLVED_AT_ONCE)]
            for period, *optimum in zip(samples, *self._optima(loads[:, samples], prices[:, samples]), strict=True):
                if numbers[period] < 0:
                    self.bases.append(self._basis_at(*optimum))
                    left, cases = try_basis(len(self.bases) - 1, left, cases, period)
        return answer, numbers

    def _optima(self, loads: Array, prices: Array) -> tuple[Array, Array]:
        """The variables and their reduced costs, a row for each period. One call serves all, as calls are slow."""
        count, costs = loads.shape[1], (self.costs @ prices).T
        result = linprog(
            costs.ravel(),
            A_eq=cast(Array, block_diag([coo_array(self.rows)] * count)),  # the stubs omit sparse matrices
            b_eq=(self.limits @ loads).T.ravel(),
            method="highs-ds",
            options={
                "presolve": False,
                "primal_feasibility_tolerance": _SOLVER_TOLERANCE,
                "dual_feasibility_tolerance": _SOLVER_TOLERANCE,
            },
        )
        if result.x is None or not result.success:
            raise ArithmeticError(f"The steam network's linear program failed: {result.message}")
        return result.x.reshape(count, -1), costs - result.eqlin.marginals.reshape(count, -1) @ self.rows

    def _basis_at(self, variables: Array, their_reduced_costs: Array) -> _Basis:
        basic = self._complete(np.flatnonzero(variables > _SOLVER_TOLERANCE), their_reduced_costs)
        inverse = np.linalg.inv(self.rows[:, basic])
        levels = inverse @ self.limits
        reduced_costs = self.costs - (inverse @ self.rows).T @ self.costs[basic]
        at_risk = levels[levels.min(axis=1) < 0]
        return _Basis(at_risk, np.delete(reduced_costs, basic, axis=0), self.readings[:, basic] @ levels)

    def _complete(self, positive: Indices, reduced_costs: Array) -> list[int]:
        """SciPy gives no basis, and a degenerate vertex has too few positive variables to name one.

        Each step moves the duals, keeping the chosen columns' reduced costs at zero, until another reaches zero.
        """
        basic = [int(index) for index in positive]
        while len(basic) < len(self.rows):
            free_direction = np.linalg.qr(self.rows[:, basic], mode="complete").Q[:, -1]
            rates = free_direction @ self.rows
            steps = np.full(len(rates), np.inf)
            moving = np.abs(rates) > 1e-7
            steps[moving] = np.maximum(reduced_costs[moving], 0) / np.abs(rates[moving])
            entering = int(steps.argmin())
            reduced_costs = reduced_costs - steps[entering] * np.sign(rates[entering]) * rates
            basic.append(entering)
        return basic
