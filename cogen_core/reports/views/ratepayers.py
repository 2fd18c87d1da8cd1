"""When ratepayers pay more, and when they break even, in words."""

from ...finance.rate_impact import RunningTotal
from ...result import Result
from ..wording import as_sentence


def calendar_year(result: Result, project_year: int) -> int:
    """The calendar year of one of a result's years."""
    return result.calendar_years[result.years.index(project_year)]


def break_even_sentence(result: Result) -> str:
    """As in "Ratepayers pay more for 5 years (2025 to 2029) and break even in 2035, or in 2036 with discounting."

    It is empty where there are no ratepayers, or their bills do not move. Not for the counterpart.
    """
    clause = break_even_clause(result)
    return as_sentence(clause) if clause else ""


def break_even_clause(result: Result) -> str:
    """The same, to go within a sentence."""
    if not result.ratepayers.has_cash:
        return ""
    if not result.rate_impact.years_paying_more:
        return "ratepayers pay no more in any year"
    return f"ratepayers pay more {_years_paying_more(result)} and {_recovery(result)}"


def _years_paying_more(result: Result) -> str:
    years = result.rate_impact.years_paying_more
    first = calendar_year(result, years[0])
    last = calendar_year(result, years[-1])
    if len(years) == 1:
        return f"for one year ({first})"
    if len(years) == last - first + 1:
        return f"for {len(years)} years ({first} to {last})"
    return f"in {len(years)} of the years from {first} to {last}"


def _recovery(result: Result) -> str:
    plain = result.rate_impact.plain
    discounted = result.rate_impact.discounted
    words = _in_words(result, plain)
    if plain.break_even_year == discounted.break_even_year:
        return words
    if plain.break_even_year and discounted.break_even_year:
        return f"{words}, or in {calendar_year(result, discounted.break_even_year)} with discounting"
    return f"{words}, but with discounting {_in_words(result, discounted)}"


def _in_words(result: Result, total: RunningTotal) -> str:
    """What follows "ratepayers"."""
    if not total.years_behind:
        return "are never behind in total"
    year = total.break_even_year
    if total.relapse_year is None:
        return "never break even" if year is None else f"break even in {calendar_year(result, year)}"
    if year is None:
        return f"fall behind for good in {calendar_year(result, total.relapse_year)}"
    return f"break even for good in {calendar_year(result, year)}"
