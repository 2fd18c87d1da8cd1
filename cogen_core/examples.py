"""The bundled scenarios."""

from functools import cache
from pathlib import Path

from .bundle import DATA
from .scenario import Scenario, validate
from .scenario.files import from_json

OPENING_EXAMPLE = "steam-host"  # what the dashboard first shows
DEFAULT_EXAMPLE = "campus"  # what a program gets if it names no scenario, which must not change under it
_FOLDER = DATA / "examples"


def example_names() -> list[str]:
    """The opening example first, and then the others in alphabetical order."""
    others = sorted(name for name in _files() if name != OPENING_EXAMPLE)
    return [OPENING_EXAMPLE, *others]


@cache
def load_example(name: str) -> Scenario:
    """Never reads outside the examples, so it is safe for a name sent by a browser. KeyError for an unknown one."""
    file = _files()[name]
    return validate(from_json(file.read_bytes(), file.name))


def _files() -> dict[str, Path]:
    return {file.stem: file for file in _FOLDER.glob("*.json")}
