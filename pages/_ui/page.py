"""What a page is: controls on the left, and their consequences on the right."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from cogen_core import InputError, Result
from cogen_core.reports.exhibits.kinds import Exhibit

from .drafts import Draft
from .workspace import DraftState, Workspace

if TYPE_CHECKING:
    from .form import Form


@dataclass(frozen=True)
class Progress:
    """A long run. While one is shown, the page asks again every second."""

    label: str
    done: int
    total: int


Block = Exhibit | Progress


@dataclass(frozen=True, eq=False)
class View:
    """One request. `options` are choices of what to look at, which belong to the tab and not to the scenario."""

    workspace: Workspace
    draft: Draft
    state: DraftState
    options: Mapping[str, Any]

    @property
    def result(self) -> Result:
        if self.state.result is None:
            raise InputError("There are no results until the input named above is put right.")
        return self.state.result


@dataclass(frozen=True)
class Choice:
    """An option with a list of values. The first stands until another is picked."""

    name: str
    label: str
    choices: Mapping[str, str]
    help: str = ""

    def of(self, view: View) -> str:
        picked = view.options.get(self.name)
        return picked if isinstance(picked, str) and picked in self.choices else next(iter(self.choices))


@dataclass(frozen=True)
class Page:
    path: str
    name: str
    icon: str
    group: str
    question: str
    controls: Callable[[View, "Form"], None]
    results: Callable[[View], Sequence[Block]]
    full_screen: bool = False
