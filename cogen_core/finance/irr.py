"""Internal rates of return, for many series of flows at once.

The search is over the log rate, log(1 + rate), in which NPV is a sum of exponentials with no pole.
"""

from typing import NamedTuple

import numpy as np

from ..units import Array, Indices, Mask

_LOWEST_FLAGGED_RATE = -0.5
_HIGHEST_FLAGGED_RATE = 1.0
# NPV's sign is read on this grid of log rates, from -99% to 100,000%, finest where roots are flagged. It is offset so
# that round rates never fall on it.
_GRID = np.concatenate([np.linspace(-4.6, -0.75, 24), np.linspace(-0.71, 0.71, 180), np.linspace(0.75, 6.9, 40)]) + 1e-7
_BLOCK_CASES = 500  # at a time, so that their grid stays in the processor's cache
_ROUNDING = 1e-12  # of a series' largest flow
_MOST_STEPS = 60
_LAST_STEP = 1e-7  # a step of Newton's leaves an error of about its square


class RatesOfReturn(NamedTuple):
    """Fractions, by case, and NaN where there is none."""

    main: Array  # where NPV falls through zero
    other: Array  # any other root that is worth flagging


class _Brackets(NamedTuple):
    """Each step of the grid in which some case's NPV changes sign, in rising order within a case."""

    case: Indices
    low: Array
    high: Array
    guess: Array
    falling: Mask


def rates_of_return(flows: Array) -> RatesOfReturn:
    """The roots of flows shaped (case, year).

    Of several rates at which NPV falls through zero, the main one is the lowest that is not negative, or else the
    highest.
    """
    years = np.arange(flows.shape[1])
    discount_factors = np.exp(-np.outer(years, _GRID))
    starts = range(0, len(flows), _BLOCK_CASES)
    blocks = [_rates_of_block(flows[start : start + _BLOCK_CASES], discount_factors) for start in starts]
    return RatesOfReturn(
        main=np.concatenate([block.main for block in blocks]),
        other=np.concatenate([block.other for block in blocks]),
    )


def _rates_of_block(flows: Array, discount_factors: Array) -> RatesOfReturn:
    # Rounding left in a far year would add roots.
    sizes = np.abs(flows)
    flows = np.where(sizes > _ROUNDING * sizes.max(axis=1, keepdims=True), flows, 0.0)
    brackets = _sign_changes(flows @ discount_factors)
    case = brackets.case
    rate = np.expm1(_roots(flows[case], brackets))

    # Where a case is assigned several roots, the last one stays.
    main = np.full(len(flows), np.nan)
    negative_upward = np.flatnonzero(brackets.falling & (rate < 0))
    main[case[negative_upward]] = rate[negative_upward]
    others_downward = np.flatnonzero(brackets.falling & (rate >= 0))[::-1]
    main[case[others_downward]] = rate[others_downward]

    other = np.full(len(flows), np.nan)
    flagged = (rate != main[case]) & (rate >= _LOWEST_FLAGGED_RATE) & (rate <= _HIGHEST_FLAGGED_RATE)
    other[case[flagged]] = rate[flagged]
    return RatesOfReturn(main, other)


def _sign_changes(npv: Array) -> _Brackets:
    """From NPV shaped (case, point of the grid). The guess is where a straight line would cross zero."""
    positive = npv > 0
    changes = np.flatnonzero(positive[:, :-1] != positive[:, 1:])
    case, step = np.divmod(changes, len(_GRID) - 1)
    low = _GRID[step]
    high = _GRID[step + 1]
    npv_at_low = npv[case, step]
    npv_at_high = npv[case, step + 1]
    guess = low + (high - low) * npv_at_low / (npv_at_low - npv_at_high)
    return _Brackets(case, low, high, guess, falling=positive[case, step])


def _roots(flows: Array, brackets: _Brackets) -> Array:
    """The log rate in each bracket, by Newton's method, halving the bracket where a step would leave it.

    SciPy's `find_root` gives the same roots, but its set-up alone takes longer than the rest of the finance stage.
    """
    years = np.arange(float(flows.shape[1]))
    low = brackets.low
    high = brackets.high
    guess = brackets.guess
    for _ in range(_MOST_STEPS):
        discounted = flows * np.exp(np.outer(guess, -years))
        npv = discounted @ np.ones_like(years)
        slope = discounted @ -years
        is_below_root = (npv > 0) == brackets.falling
        low = np.where(is_below_root, guess, low)
        high = np.where(is_below_root, high, guess)
        newton = guess - np.divide(npv, slope, out=np.full_like(npv, np.inf), where=slope != 0)
        last_guess = guess
        guess = np.where((newton >= low) & (newton <= high), newton, (low + high) / 2)
        if (np.abs(guess - last_guess) < _LAST_STEP).all():
            break
    return guess
