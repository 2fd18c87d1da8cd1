"""One real year on the local wall clock, 24 hours a day, shared by loads, prices and tariff."""

from calendar import MONDAY, SATURDAY, SUNDAY, THURSDAY
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

import numpy as np

from ..units import DAYS_PER_WEEK, HOURS_PER_DAY, MONTHS, Array, Indices, Mask


@dataclass(frozen=True, eq=False)
class Calendar:
    """Arrays with one entry an hour. Months count from 0, and weekdays from Monday as 0."""

    year: int
    month: Indices
    weekday: Indices
    hour: Indices
    holiday: Mask

    def __len__(self) -> int:
        return len(self.hour)

    @property
    def weekend(self) -> Mask:
        """The hours of Saturdays and Sundays."""
        return self.weekday >= int(SATURDAY)

    @property
    def days_in_month(self) -> Array:
        """Twelve values, January first."""
        return np.bincount(self.month) / HOURS_PER_DAY

    def timestamps(self) -> np.typing.NDArray[np.datetime64]:
        """When each hour begins, to the minute and with no time zone."""
        return np.datetime64(f"{self.year}-01-01T00:00") + np.arange(len(self)) * np.timedelta64(60, "m")


@lru_cache(maxsize=16)
def calendar_of(year: int) -> Calendar:
    """The year's 8,760 or 8,784 hours. Daylight saving adds and removes none."""
    days = np.arange(np.datetime64(f"{year}-01-01"), np.datetime64(f"{year + 1}-01-01"))
    month = days.astype("datetime64[M]").astype(np.intp) % MONTHS
    weekday = (date(year, 1, 1).weekday() + np.arange(len(days))) % DAYS_PER_WEEK
    holiday = np.isin(days, np.array(nerc_holidays(year), dtype="datetime64[D]"))
    return Calendar(
        year=year,
        month=np.repeat(month, HOURS_PER_DAY),
        weekday=np.repeat(weekday, HOURS_PER_DAY),
        hour=np.tile(np.arange(HOURS_PER_DAY), len(days)),
        holiday=np.repeat(holiday, HOURS_PER_DAY),
    )


def nerc_holidays(year: int) -> list[date]:
    """The six days that power trading treats as off-peak. One that falls on a Sunday moves to Monday."""
    new_years_day = _observed(date(year, 1, 1))
    memorial_day = _first(MONDAY, on_or_after=date(year, 5, 25))
    independence_day = _observed(date(year, 7, 4))
    labor_day = _first(MONDAY, on_or_after=date(year, 9, 1))
    thanksgiving = _first(THURSDAY, on_or_after=date(year, 11, 22))
    christmas = _observed(date(year, 12, 25))
    return [new_years_day, memorial_day, independence_day, labor_day, thanksgiving, christmas]


def _first(weekday: int, *, on_or_after: date) -> date:
    return on_or_after + timedelta(days=(weekday - on_or_after.weekday()) % DAYS_PER_WEEK)


def _observed(holiday: date) -> date:
    return holiday + timedelta(days=1) if holiday.weekday() == SUNDAY else holiday


def shift_to_year(hourly: Array, from_year: int, to_year: int) -> Array:
    """An hourly year moved by at most three days so that weekdays agree. The ends borrow from the adjoining week."""
    days = hourly.reshape(-1, HOURS_PER_DAY)
    shift_days = (date(to_year, 1, 1).weekday() - date(from_year, 1, 1).weekday()) % DAYS_PER_WEEK
    if shift_days > DAYS_PER_WEEK / 2:
        shift_days -= DAYS_PER_WEEK

    days_wanted = len(calendar_of(to_year)) // HOURS_PER_DAY
    source_day = np.arange(days_wanted) + shift_days
    source_day[source_day < 0] += DAYS_PER_WEEK
    source_day[source_day >= len(days)] -= DAYS_PER_WEEK
    return days[source_day].ravel()
