"""The engine against the figures of tests/validation."""

from pathlib import Path

import pytest

from tests import validation
from tests.validation import SOURCES


@pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.name)
def test_every_figure_is_within_its_tolerance(source):
    tested = [check for check in source.checks() if check.tested]
    assert tested
    # Written with `not`, so that a NaN fails.
    assert [check for check in tested if not abs(check.ours - check.reference) <= check.tolerance] == []


def test_no_source_is_left_off_the_list():
    modules = {path.stem for path in Path(validation.__file__).parent.glob("*.py")}
    listed = {source.checks.__module__.rpartition(".")[2] for source in SOURCES}
    assert modules - listed == {"__init__", "checks"}
