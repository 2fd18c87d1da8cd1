"""Whether a column's dates are month first or day first, judged over the whole column."""

from collections.abc import Mapping

import numpy as np

from ..findings import Findings
from ..tables.dates import ANY_LEAP_YEAR, DATE_ORDERS, DateParts, parse_date
from ..tables.table import TextTable
from ..wording import quoted
from .clock import Integers, day_number

# Bills that are about a month apart lie strictly between these.
TOO_FEW_DAYS_FOR_A_MONTH = 24
TOO_MANY_DAYS_FOR_A_MONTH = 38
FEWEST_INTERVALS_A_DAY = 23  # the hours of the day when clocks go forward


def unlike_the_others(date_text: str) -> str:
    """The message for a date that does not fit its column."""
    return f"{quoted(date_text)} is not a date in the form of the others."


def parse_in_one_order(
    table: TextTable, first_row_by_text: Mapping[str, int], timed: bool, findings: Findings
) -> dict[str, DateParts]:
    """Each different spelling of a date, parsed. It asks only where the order matters and the column leaves it open."""
    texts = list(first_row_by_text)
    attempts = {order: [parse_date(text, order, timed) for text in texts] for order in DATE_ORDERS}
    order = findings.hints.date_order or min(DATE_ORDERS, key=lambda order: attempts[order].count(None))
    if None in attempts[order]:
        text = texts[attempts[order].index(None)]
        raise table.fault(first_row_by_text[text], unlike_the_others(text))

    dates_by_order = {}
    for candidate, dates in attempts.items():
        if None not in dates:
            dates_by_order[candidate] = [parts for parts in dates if parts]
    if order != "ymd":
        dates_by_order.pop("ymd", None)  # a short year comes last
    order_matters = any(dates != dates_by_order[order] for dates in dates_by_order.values())
    if order_matters or findings.hints.date_order:
        order = _decide_order(table, texts, dates_by_order, findings)
    return dict(zip(texts, dates_by_order[order], strict=True))


def _decide_order(
    table: TextTable, texts: list[str], dates_by_order: Mapping[str, list[DateParts]], findings: Findings
) -> str:
    evident = _evident_order(table, dates_by_order)
    doubt = f"In {table.name}, {texts[0]} could be month first or day first."
    order = findings.decide("date_order", "Dates are", detected=evident or _customary_order(table, texts), doubt=doubt)
    if not evident and not findings.hints.date_order:
        first_part = "month" if order == "mdy" else "day"
        findings.note(f"Dates that could be read either way are read {first_part} first.")
    return order


def _evident_order(table: TextTable, dates_by_order: Mapping[str, list[DateParts]]) -> str | None:
    """Only the right order makes a file's dates run on evenly."""
    evenness = {order: _evenness(dates) for order, dates in dates_by_order.items()}
    evenest = [order for order in evenness if evenness[order] == max(evenness.values())]
    # Twelve dates from 1/1 to 12/1 run on both as months and as days, so the count of rows has to tell.
    as_months = [order for order in evenest if _has_a_row_a_month(table, dates_by_order[order])]
    as_days = [order for order in evenest if _has_many_rows_a_day(table, dates_by_order[order])]
    for candidates in (evenest, as_months, as_days):
        if len(candidates) == 1:
            return candidates[0]
    return None


def _customary_order(table: TextTable, texts: list[str]) -> str | None:
    if "." in texts[0]:
        return "dmy"
    if len(texts) == 1 and table.decimal == "point":
        return "mdy"
    return None


def _days_between(dates: list[DateParts]) -> Integers:
    days = [day_number(parts.year or ANY_LEAP_YEAR, parts.month, parts.day or 1) for parts in dates]
    return np.diff(np.unique(days))


def _evenness(dates: list[DateParts]) -> float:
    """The share of steps that are a day, or of those that are about a month."""
    steps = _days_between(dates)
    if not len(steps):
        return 0.0
    daily_share = np.mean(steps == 1)
    monthly_share = np.mean((steps > TOO_FEW_DAYS_FOR_A_MONTH) & (steps < TOO_MANY_DAYS_FOR_A_MONTH))
    return float(max(daily_share, monthly_share))


def _has_a_row_a_month(table: TextTable, dates: list[DateParts]) -> bool:
    if len(table.columns) >= FEWEST_INTERVALS_A_DAY:
        return False  # each row may be a day, with a column for each hour
    months = {parts.month for parts in dates}
    return len(months) == len(dates) == len(table)


def _has_many_rows_a_day(table: TextTable, dates: list[DateParts]) -> bool:
    has_consecutive_days = bool((_days_between(dates) == 1).any())
    return has_consecutive_days and len(table) > 2 * len(dates)
