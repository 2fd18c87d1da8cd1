"""What a page knows of the tab that asks for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from cogen_core import InputError, Result

from .drafts import Draft
from .edits import held_at
from .workspace import DraftState, Workspace


@dataclass(frozen=True, eq=False, kw_only=True)
class PageView:
    """One request. `options` are choices of what to look at, which belong to the tab and not to the scenario."""

    workspace: Workspace
    draft: Draft
    state: DraftState
    options: Mapping[str, Any]
    url_path: str  # as typed in the address bar, so it may be no page's

    @property
    def result(self) -> Result:
        """The draft's result, or the last good one while an input is flagged. Raises InputError if there is neither."""
        if self.state.result is None:
            raise InputError("There are no results until the input named above is put right.")
        return self.state.result

    def held(self, path: str) -> Any:
        """An input's value as the user left it, even if that is not valid."""
        return held_at(self.state.data, path)


@dataclass(frozen=True)
class Choice:
    """An option with a list of values, each mapped to its label."""

    name: str
    label: str
    choices: Mapping[str, str]
    help: str = ""

    def picked(self, view: PageView) -> str:
        """The value that the tab has picked, or else the first."""
        value = view.options.get(self.name)
        if isinstance(value, str) and value in self.choices:
            return value
        return next(iter(self.choices))
