import shutil
import sqlite3
import time
from pathlib import Path

import orjson
import pytest

from cogen_core import InputError, load_scenario
from cogen_core.library import SCHEMA, UNDO_STEPS_KEPT, Library
from cogen_core.scenario import with_values
from cogen_core.scenario.files import FORMAT_VERSION, to_json
from tests.helpers import metered_edits

FIXTURES = Path(__file__).parent / "fixtures"
CAMPUS = load_scenario("campus")


def named(name):
    return with_values(CAMPUS, {"name": name})


def names(library, deleted=False):
    return [head.name for head in library.heads(deleted)]


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path)


def test_a_scenario_comes_back_whole_and_its_series_is_stored_once(library, tmp_path):
    scenario = load_scenario("campus", {**metered_edits(), "name": "'); DROP TABLE entries; --"})
    first = library.add(scenario)
    library.save(with_values(scenario, {"equipment.units": 1}), first, "tab", 1)
    assert Library(tmp_path).load(first.id) == scenario
    assert sqlite3.connect(library.path).execute("SELECT COUNT(*) FROM series").fetchone() == (1,)


def test_a_save_that_arrives_late_does_not_undo_a_later_one(library):
    base = library.add(CAMPUS)
    library.save(named("second"), base, "tab", 2)
    library.save(named("first"), base, "tab", 1)
    assert names(library) == ["second"]


def test_two_tabs_on_one_scenario_both_keep_their_edits(library):
    base = library.add(CAMPUS)
    library.save(named("A1"), base, "A", 1)
    library.save(named("B1"), base, "B", 1)
    library.save(named("A2"), base, "A", 2)
    library.save(named("B2"), base, "B", 2)
    assert names(library) == ["B2", "A2"]
    assert library.head(base.entry).name == "A2"


def test_undo_and_redo_move_only_from_what_was_seen(library):
    base = library.add(CAMPUS)
    edited = library.save(named("edited"), base, "tab", 1)
    assert library.move_head(edited, base)
    assert names(library) == [CAMPUS.name]
    assert not library.move_head(edited, base)
    assert library.redo_of(base) == edited


def test_an_examples_first_edit_can_be_undone(library):
    edited = library.save(named("edited"), CAMPUS, "tab", 1)
    assert library.load(edited.parent) == CAMPUS


def test_a_deleted_scenario_can_be_restored(library):
    entry = library.add(CAMPUS).entry
    library.set_deleted(entry, True)
    assert names(library) == []
    assert names(library, deleted=True) == [CAMPUS.name]
    library.set_deleted(entry, False)
    assert names(library) == [CAMPUS.name]


def test_pruning_keeps_the_present_state_and_recent_undo_steps(library, monkeypatch):
    base = library.add(CAMPUS)
    revisions = [library.save(named(str(step)), base, "tab", step) for step in range(1, UNDO_STEPS_KEPT + 3)]
    library.move_head(revisions[-1], base)
    library.prune()
    assert library.revision(revisions[0].id)
    monkeypatch.setattr(time, "time", lambda: revisions[0].saved_at + 365 * 86_400)
    library.prune()
    kept = [library.revision(revision.id) is not None for revision in (base, *revisions[:3])]
    assert kept == [True, False, False, True]


def test_a_newer_or_broken_database_is_refused_and_left_alone(tmp_path):
    with sqlite3.connect(tmp_path / "library.sqlite") as database:
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match="newer version"):
        Library(tmp_path).heads()
    (tmp_path / "library.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match="cannot be used"):
        Library(tmp_path).add(CAMPUS)
    assert (tmp_path / "library.sqlite").read_bytes() == b"not a database" * 100


def holds_all_of(now, then):
    if isinstance(then, dict):
        return all(name == "format_version" or holds_all_of(now[name], value) for name, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds_all_of, now, then))
    return now == then


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_file_of_every_format_version_opens_whole(version):
    file = FIXTURES / f"scenario-{version}.json"
    then = orjson.loads(file.read_bytes())
    if version == 1 and then["market"]["price_lead_years"] == 0:
        then["market"]["price_lead_years"] = None  # which means the same, and lets a first year be typed
    assert holds_all_of(orjson.loads(to_json(load_scenario(file))), then)


@pytest.mark.parametrize("version", range(1, len(SCHEMA) + 1))
def test_a_database_of_every_version_opens_whole(version, tmp_path):
    shutil.copy(FIXTURES / f"library-{version}.sqlite", tmp_path / "library.sqlite")
    library = Library(tmp_path)
    (head,) = library.heads()
    assert library.load(head.id) == load_scenario(FIXTURES / "scenario-1.json")
    assert library.load(head.parent).name == "Before the edit"
    assert names(library, deleted=True) == ["Deleted"]
