"""The one error that means "fix your input"."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """What is wrong, in a planner's words, and the dotted path of the input at fault (empty for a file)."""

    message: str
    path: str = ""

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else self.message


class InputError(ValueError):
    """Bad input. The message names the field, or the file and row, and is fit to show as it is."""

    def __init__(self, message: str, path: str = "", others: Iterable[Problem] = ()) -> None:
        self.problems = (Problem(message, path), *others)
        super().__init__(message, path, self.problems[1:])  # all the arguments, so that it can be pickled

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence offering the nearest spelling, with a leading space, or nothing."""
    near = difflib.get_close_matches(word, list(known), n=1)
    return f" Did you mean {near[0]}?" if near else ""
