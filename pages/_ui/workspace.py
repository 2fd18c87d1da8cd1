"""Turns a tab's draft into results, once for each edit, and saves it."""

import threading
from dataclasses import dataclass
from typing import Any

from cogen_core import InputError, Result, Scenario, evaluate
from cogen_core.errors import Problem
from cogen_core.examples import example_names, load_example
from cogen_core.library import Library, Revision
from cogen_core.scenario import validate

from .drafts import EXAMPLE, Draft, apply_edits
from .jobs import Jobs
from .recent import Recent


@dataclass(frozen=True, eq=False)
class DraftState:
    """`data` is as typed. While it has problems, `result` is the last good one, if there ever was one."""

    data: Any
    result: Result | None
    problems: tuple[Problem, ...] = ()


class Workspace:
    def __init__(self, library: Library) -> None:
        self.library, self.jobs = library, Jobs()
        self.uploads: Recent[Any] = Recent(3)
        self._states: Recent[DraftState] = Recent(32)
        # The shell and the page ask for the same state at the same time, and the second waits for the first.
        self._locks = [threading.Lock() for _ in range(64)]

    def origin(self, base: str) -> Revision | Scenario:
        """A saved revision, or an example, which is saved only once it is edited."""
        name = base.removeprefix(EXAMPLE)
        found = load_example(name) if name in example_names() else self.library.revision(base)
        if found is None:
            raise InputError("This tab's scenario is no longer in the library. Reload the page.")
        return found

    def scenario_at(self, origin: Revision | Scenario) -> Scenario:
        return origin if isinstance(origin, Scenario) else self.library.load(origin.id)

    def state(self, draft: Draft) -> DraftState:
        key, step = (draft.base, draft.writer if draft.edits else ""), len(draft.edits)
        with self._locks[hash(key) % len(self._locks)]:
            if known := self._states.get((*key, step)):
                return known
            before = self._states.get((*key, step - 1))
            data = before.data if before else self.scenario_at(self.origin(draft.base))
            return self._states.put((*key, step), self._worked_out(draft, data, before))

    def _worked_out(self, draft: Draft, data: Any, before: DraftState | None) -> DraftState:
        try:
            for edits in draft.edits[-1:] if before else draft.edits:
                data = apply_edits(data, edits, self.library)
            data = data if isinstance(data, Scenario) else validate(data)
            return DraftState(data, evaluate(data))
        except InputError as error:
            return DraftState(data, before.result if before else self._last_saved_result(draft), error.problems)

    def _last_saved_result(self, draft: Draft) -> Result | None:
        try:
            return evaluate(self.scenario_at(self.last_saved(draft)))
        except InputError:
            return None

    def last_saved(self, draft: Draft) -> Revision | Scenario:
        return self.library.latest_by(draft.writer) or self.origin(draft.base)

    def save(self, draft: Draft) -> Revision | Scenario:
        """Saves the draft if it runs. Either way, gives what is now saved of it."""
        state = self.state(draft)
        if state.problems or not draft.edits:
            return self.last_saved(draft)
        return self.library.save(state.data, self.origin(draft.base), draft.writer, len(draft.edits))

    def has_forked(self, draft: Draft) -> bool:
        """Whether another tab changed the scenario first, so that this one's edits went to a copy."""
        origin = self.origin(draft.base)
        return (
            len(self.library.entries_by(draft.writer) | ({origin.entry} if isinstance(origin, Revision) else set())) > 1
        )
