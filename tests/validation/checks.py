"""What a check against an outside source is made of."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum


class Evidence(Enum):
    """What a match with a figure is worth. Where two apply, the figure takes the later one."""

    PRINTED = "The source prints this figure, and nothing was adjusted to match it."
    RECOMPUTED = (
        "The source does not print this figure. It was worked out apart from the engine, from the source's inputs, "
        "equations or program."
    )
    FITTED = (
        "An input or a rule was backed out of this figure or of its printout, or chosen to match it. Agreement shows "
        "that the two are consistent, and is no independent test."
    )


PRINTED = Evidence.PRINTED
RECOMPUTED = Evidence.RECOMPUTED
FITTED = Evidence.FITTED


@dataclass(frozen=True)
class Check:
    """One figure beside ours. `tolerance` is absolute, in the figure's unit; with None, the figure is only reported."""

    evidence: Evidence
    figure: str
    reference: float
    ours: float
    tolerance: float | None
    decimals: int = 2

    @property
    def tested(self):
        return self.tolerance is not None


def within(share, evidence, figure, reference, ours, decimals=2):
    """A check whose tolerance is a share of its reference figure."""
    return Check(evidence, figure, reference, ours, tolerance=abs(reference) * share, decimals=decimals)


@dataclass(frozen=True, kw_only=True)
class OutsideSource:
    """A publication or a program that the engine is checked against. The texts are Markdown, for the manual."""

    name: str
    shows: str  # what its checks prove, and no more, in a sentence or two
    citation: str
    fed_in: str
    computed: str
    checks: Callable[[], Iterable[Check]]
    differences: tuple[str, ...] = ()
