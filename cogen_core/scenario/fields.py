"""How an input declares its label, unit, help, limits and source, once, for every form, message and document."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, model_validator

ASSUMPTION = "Assumption"
MAX_YEARS = 50
DOLLAR_YEAR = 2025  # of the bundled figures, and of typed prices and costs
ENERGY_LIMITS = (-1000, 10_000)  # $/MWh
CAPACITY_LIMITS = (0, 10_000)  # $/kW-year
SHARES_ROUNDING = 1e-6  # by which typed shares may miss 100%

# Units whose values are shown in a way of their own.
PERCENT = "%"  # a fraction in code and files, percent on screen
CALENDAR_YEAR = "year"
MONTH_NUMBER = "1-12"

Conditions = Mapping[str, tuple[object, ...]]
Amount = Annotated[float, Field(ge=0, le=1e9)]
Signed = Annotated[float, Field(ge=-1e6, le=1e6)]
Fraction = Annotated[float, Field(ge=0, le=1)]
Month = Annotated[int, Field(ge=1, le=12)]


@dataclass(frozen=True)
class About:
    """What is said of an input, or of a group of them."""

    label: str
    unit: str = ""
    help: str = ""
    limits: tuple[float, float] | None = None  # a value outside them is refused
    slider: tuple[float, float] | None = None  # the sensible range
    usual_change: float | None = None  # how far a sensitivity study moves a rate each way; an assumption
    choices: Mapping[str, str] = field(default_factory=dict)  # each stored value, and its label
    source: str = ASSUMPTION
    blank: str = ""  # what an empty box means
    stored: bool = False  # files supply it, and no form edits it

    # A group passes these down to all its members.
    when: Conditions = field(default_factory=dict)  # other inputs' paths, and their values for which it has an effect
    advanced: bool = False
    private: bool = False  # one of the utility's own figures
    finance_only: bool = False  # its numbers, counts of years apart, are read only by finance, and so can be batched
    study_setting: bool = False  # it sets up a study, and is no fact of the project
    never_varied: bool = False  # left off the list of inputs that a study offers to vary

    # How a group and its members are labelled together.
    is_base: bool = False  # it is its group's main value, and takes the group's label, unit and limits
    after_group_label: str = ""  # its own label is only an ending, joined to its group's by this
    names_members: bool = False  # other groups have members of the same labels, so full labels start with its own


def setting(default: Any, label: str, unit: str = "", help: str = "", *, most: int | None = None, **about: Any) -> Any:
    """A model field with its `About`. `most` bounds the length of a text or a list."""
    described = About(label, unit, help, **about)
    bounds: dict[str, Any] = {}
    # A price's limits are those of its base, which `validate` checks.
    if described.limits and not isinstance(default, BaseModel):
        low, high = described.limits
        bounds = {"ge": low, "le": high}
    info = Field(default, max_length=most, **bounds)
    info.metadata.append(described)
    return info


class Model(BaseModel):
    """An immutable group of inputs. A group given in part keeps the rest of its default."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _fill_groups_from_defaults(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        filled = dict(given)
        for name, info in cls.model_fields.items():
            if name in given and isinstance(info.default, Model):
                value = spelled_out(given[name], info.default)
                if isinstance(value, dict):
                    filled[name] = {**dict(info.default), **value}
        return filled


class Trend(Model):
    """How a price or cost moves over the years."""

    escalation: float | None = setting(
        None,
        "escalation",
        PERCENT,
        "Yearly growth, inflation included.",
        limits=(-0.5, 1),
        slider=(-0.02, 0.08),
        blank="inflation",
        after_group_label=" ",
        usual_change=0.01,
    )
    profile: tuple[Annotated[float, Field(ge=0, le=1000)], ...] = setting(
        (),
        "yearly multipliers",
        "×",
        "One for each operating year, on top of escalation. The last one carries on.",
        most=MAX_YEARS,
        advanced=True,
        after_group_label=", ",
    )


class Price(Trend):
    """A base value and its trend. The field that holds it gives the base its label, unit and limits."""

    base: float | None = setting(None, "base", is_base=True)


class PeriodPrice(Price):
    """A price that may also differ within the year."""

    by_period: tuple[Signed, ...] = setting(
        (),
        "by period",
        help="In place of the base: one value for each typed period, or twelve months from January.",
        most=36,
        advanced=True,
        after_group_label=", ",
    )

    @property
    def is_blank(self) -> bool:
        """Whether nothing is typed, for the year or by period."""
        return self.base is None and not self.by_period


def spelled_out(value: Any, default: Any) -> Any:
    """An input's unchecked value. A price may be given as a bare number, which is then its base."""
    if isinstance(default, Price) and not isinstance(value, dict | Model):
        return {"base": value}
    return value
