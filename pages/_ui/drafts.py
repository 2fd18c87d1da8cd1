"""A browser tab's work: a saved starting point, and the edits made since.

The tab only ever appends to its list of edits, and sends all of it with each request. So no response, however slow or
out of order, can lose an edit, and the server keeps nothing that it could not rebuild.
"""

import secrets
from dataclasses import dataclass
from typing import Any, Self

from cogen_core.errors import InputError

from .edits import Edits

EXAMPLE_PREFIX = "example:"


def example_key(name: str) -> str:
    """What stands for a bundled example, wherever a saved scenario's id could."""
    return EXAMPLE_PREFIX + name


def is_example(key: str) -> bool:
    """Whether a key stands for a bundled example, and not for something in the library."""
    return key.startswith(EXAMPLE_PREFIX)


@dataclass(frozen=True)
class Draft:
    """`base` is a revision's id or an example's key. `writer` is new each time that a tab opens one."""

    base: str
    edits: tuple[Edits, ...]
    writer: str

    @classmethod
    def fresh(cls, base: str, edits: tuple[Edits, ...] = ()) -> Self:
        """A draft with a writer that has saved nothing yet."""
        return cls(base, edits, writer=secrets.token_hex(12))

    @classmethod
    def parse(cls, sent: Any) -> Self:
        """The draft in a browser's JSON. Raises InputError if that has any other form."""
        match sent:
            case {"base": str(base), "writer": str(writer), "edits": list(edits)}:
                if all(isinstance(group, dict) for group in edits):
                    return cls(base, tuple(edits), writer)
        raise InputError("This tab's scenario cannot be read. Reload the page.")

    @property
    def step(self) -> int:
        """How many groups of edits have been made. Undo takes back one group."""
        return len(self.edits)
