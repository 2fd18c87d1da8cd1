"""Applies a browser's edits to a scenario's data, which is validated only afterwards."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from cogen_core.errors import InputError
from cogen_core.library import SERIES_KEY, Library
from cogen_core.scenario import Spec, describe, set_values, value_at
from cogen_core.scenario.ownership import SHARE_KINDS
from cogen_core.scenario.shares import STAKE_PATHS, share_edits
from cogen_core.scenario.typed import from_form

Edits = Mapping[str, Any]  # values by dotted path

# In place of a plain value, an edit may hold an instruction: a dict with one of these keys.
TYPED = "$typed"  # text from a box, in the unit shown on screen
UNIT = "$unit"  # goes with TYPED, where that unit is not the input's own
ADD = "$add"  # an item to append to a list, or None for a new one
REMOVE = "$remove"  # the index of an item to drop from a list
IF_EMPTY = "$if_empty"  # items for a list that has none yet

# A new item must not upset the total that its list has to make.
_NEW_ITEMS = {
    "site.headers": {"share": 0, "pressure_psig": 50},
    "site.periods": {"name": "New period", "hours": 1},
}


def held_at(data: Any, path: str) -> Any:
    """The value in unchecked data, where anything left out has its default."""
    try:
        return value_at(data, path)
    except (KeyError, AttributeError, TypeError, InputError):
        return describe(path).default


def in_unit(spec: Spec, unit: str) -> Spec:
    """The same input, typed and shown in another unit."""
    return replace(spec, about=replace(spec.about, unit=unit))


def apply_edits(data: Any, edits: Edits, library: Library) -> Any:
    """Unchecked data with one group of edits made. An edit to something that no longer exists is dropped."""
    # A state brings its own hub and taxes, so it goes first, and any that the group itself gives win.
    for path, value in sorted(edits.items(), key=lambda edit: edit[0] != "site.state"):
        try:
            data = set_values(data, _plain_edits(data, path, value, library))
        except InputError:
            if _is_instruction(value, SERIES_KEY):  # an upload must never be dropped in silence
                raise
    return data


def _is_instruction(value: Any, key: str) -> bool:
    return isinstance(value, dict) and key in value


def _plain_edits(data: Any, path: str, value: Any, library: Library) -> Edits:
    """What one edit comes to. A party's share takes from the other parties', so that all still add up to 100%."""
    is_stake = path in STAKE_PATHS  # one number for all four of a party's shares
    parent, _, name = path.rpartition(".")
    is_from_a_control = _is_instruction(value, TYPED)
    is_typed_share = parent in STAKE_PATHS and name in SHARE_KINDS and is_from_a_control

    spec = describe(f"{path}.capital" if is_stake else path)
    if isinstance(value, dict):
        value = _instructed_value(data, spec, value, library)

    if is_stake and not isinstance(value, dict):
        return _balanced_shares(data, STAKE_PATHS[path], value, SHARE_KINDS) or {spec.path: value}
    if is_typed_share:
        return _balanced_shares(data, STAKE_PATHS[parent], value, [name]) or {spec.path: value}
    if is_from_a_control:
        return {path: value, **_matching_source(data, path, value)}
    return {path: value}


def _matching_source(data: Any, path: str, value: Any) -> Edits:
    """A past year overrides the outlook, so the list of sources and the box for that year are kept in step."""
    if path == "market.source" and value == "outlook":
        return {"market.price_year": None}
    if path == "market.price_year" and value is not None and held_at(data, "market.source") == "outlook":
        return {"market.source": "bundled"}
    return {}


def _balanced_shares(data: Any, party: str, share: Any, kinds: Sequence[str]) -> Edits | None:
    """None if this share is out of range, or any share is not a number. Validation will say which."""
    try:
        if 0 <= share <= 1:
            return share_edits(data, party, share, kinds)
    except (TypeError, KeyError):
        pass
    return None


def _instructed_value(data: Any, spec: Spec, instruction: dict[str, Any], library: Library) -> Any:
    """The value that an instruction gives. Any other dict is a group's values, and stands as it is."""
    if TYPED in instruction:
        unit = str(instruction.get(UNIT, spec.about.unit))
        return from_form(in_unit(spec, unit), str(instruction[TYPED]))
    if SERIES_KEY in instruction:
        return library.series(str(instruction[SERIES_KEY]))
    items = held_at(data, spec.path)
    if isinstance(items, list | tuple):
        if ADD in instruction:
            new_item = instruction[ADD] or _NEW_ITEMS.get(spec.path, {})
            return [*items, new_item]
        if REMOVE in instruction:
            return [item for index, item in enumerate(items) if index != instruction[REMOVE]]
        if IF_EMPTY in instruction:
            return items or instruction[IF_EMPTY]
    return instruction
