"""Fills in what a scenario's plain data leaves out, before anything in it has been checked."""

from collections.abc import Mapping
from typing import Any

from .fields import Model


def with_missing(data: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of the data, with each value at its dotted path unless the data gives one there."""
    filled = dict(data)
    for path, value in values.items():
        filled = _with_default(filled, path.split("."), value)
    return filled


def _with_default(group: Any, names: list[str], value: Any) -> Any:
    name, *inner_names = names
    is_part_of_a_price = name in ("base", "escalation")
    if is_part_of_a_price and not isinstance(group, dict | Model):
        group = {"base": group}  # a price may be given as a bare number
    if not isinstance(group, dict):
        return group  # it is whole already, or validation will refuse it
    if inner_names:
        return {**group, name: _with_default(group.get(name, {}), inner_names, value)}
    return {name: value, **group}
