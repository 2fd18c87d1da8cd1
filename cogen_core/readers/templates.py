"""Files to download, fill in and upload. Their values are examples."""

import calendar
import csv
import io
from collections.abc import Callable, Mapping, Sequence

from ..errors import InputError
from ..site.calendar import calendar_of

_YEAR = 2025
_FORWARD_YEARS = (2028, 2029)
_Lines = list[Sequence[object]]


def _hourly(example_by_heading: Mapping[str, float]) -> _Lines:
    lines: _Lines = [("Hour beginning", *example_by_heading)]
    for time in calendar_of(_YEAR).timestamps().astype(str).tolist():
        lines.append((time.replace("T", " "), *example_by_heading.values()))
    return lines


def _monthly(years: Sequence[int], example_by_heading: Mapping[str, float]) -> _Lines:
    lines: _Lines = [("Month", *example_by_heading)]
    for year in years:
        for month in calendar.month_abbr[1:]:
            lines.append((f"{month} {year}", *example_by_heading.values()))
    return lines


def _loads() -> _Lines:
    return _hourly({"Power (kW)": 5000, "Heat delivered (MMBtu/h)": 25})


def _bills() -> _Lines:
    return _monthly([_YEAR], {"Electricity (kWh)": 900_000, "Peak demand (kW)": 1700, "Boiler gas (therms)": 90_000})


def _prices() -> _Lines:
    return _hourly({"Price ($/MWh)": 45})


def _forward() -> _Lines:
    quotes = {"On-peak ($/MWh)": 60, "Off-peak ($/MWh)": 42, "Gas ($/MMBtu)": 4, "Capacity ($/kW-year)": 50}
    return _monthly(_FORWARD_YEARS, quotes)


def _customers() -> _Lines:
    return [
        ("Name", "Mean power (kW)", "Mean heat (MMBtu/h)", "Hub", "Kind of site", "Heat is used as", "State"),
        ("Example hospital", 2500, 12, "", "hospital", "steam", "MA"),
        ("Example mill", 18_000, 150, "aep-dayton", "paper mill", "steam", "IN"),
        ("Example campus", 9000, 35, "", "campus", "hot water", "NY"),
    ]


_TEMPLATES: dict[str, Callable[[], _Lines]] = {
    "loads": _loads,
    "bills": _bills,
    "prices": _prices,
    "forward": _forward,
    "customers": _customers,
}


def template(kind: str) -> tuple[str, bytes]:
    """A CSV file's name and content, for "loads", "bills", "prices", "forward" or "customers"."""
    if kind not in _TEMPLATES:
        raise InputError("There is no such template.")
    text = io.StringIO()
    csv.writer(text).writerows(_TEMPLATES[kind]())
    return f"{kind}-template.csv", text.getvalue().encode()
