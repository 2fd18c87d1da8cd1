"""A note that knows where it belongs, and who may read it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Note:
    """A sentence or two, under "site", "equipment", "market" or "ownership"."""

    topic: str
    text: str
    private: bool = False  # whether it is for the planner alone
