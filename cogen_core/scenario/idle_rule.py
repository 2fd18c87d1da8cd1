"""A rule that makes inputs idle, for what an input's own `when` cannot say."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from .scenario import Scenario
from .specs import is_under


@dataclass(frozen=True)
class Reason:
    """Why an input has no effect."""

    words: str  # they follow "because"
    private: bool = False  # whether they tell of the utility's own figures
    cash_only: bool = False  # the input moves no cash, but does move a figure that is shown

    def but_still(self, does: str) -> "Reason":
        """The same reason, for an input that still does something, which the words given say."""
        return replace(self, words=f"{self.words} (it still {does})", cash_only=True)


def no_effect(reasons: Iterable[Reason]) -> str:
    """The words that open a note on some idle inputs."""
    return "No effect on cash flows" if any(reason.cash_only for reason in reasons) else "No effect"


@dataclass(frozen=True)
class Rule:
    """Inputs, or whole groups of them, that have no effect while a condition holds. The first rule to hold is told."""

    paths: tuple[str, ...]
    holds: Callable[[Scenario], bool]
    reason: Reason
    even_at_default: bool = False  # the input is a choice that the user sees, so being overridden is always noted

    def covers(self, path: str) -> bool:
        """Whether an input is one of its own, or lies within one."""
        return is_under(path, self.paths)


def trend_of(price_path: str) -> tuple[str, str]:
    """The paths of a price's escalation and yearly multipliers."""
    return f"{price_path}.escalation", f"{price_path}.profile"
