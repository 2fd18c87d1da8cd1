"""The plant's years as they turn out, given that the site may close."""

from dataclasses import dataclass

from ..dispatch.totals import Totals
from ..units import Array


@dataclass(frozen=True, eq=False)
class OperatingYears:
    """By operating year, with an optional leading axis of cases."""

    planned: Totals  # as if the site never closed
    totals: Totals  # after a closing: the plant's for power alone, or nothing
    site_open: Array  # 1 or 0
    in_service: Array  # 1 while there is a plant that bears its fixed costs, and otherwise 0
