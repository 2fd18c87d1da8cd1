"""How an input declares its label, unit, help, limits and source, once, for every form, message and document."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, model_validator

ASSUMPTION = "Assumption"
PERCENT = "%"  # a fraction in code and files, percent on screen
MAX_YEARS = 50

Conditions = Mapping[str, tuple[object, ...]]
Amount = Annotated[float, Field(ge=0, le=1e9)]
Signed = Annotated[float, Field(ge=-1e6, le=1e6)]
Fraction = Annotated[float, Field(ge=0, le=1)]
Month = Annotated[int, Field(ge=1, le=12)]


@dataclass(frozen=True)
class About:
    """What is said of an input.

    `limits` are refused when passed; `slider` is the sensible range. `when` maps other inputs' paths to the values
    for which this one has an effect. `blank` says what an empty box means. `private` marks the utility's own
    figures. `stored` marks data that files supply and no form edits.
    """

    label: str
    unit: str = ""
    help: str = ""
    limits: tuple[float, float] | None = None
    slider: tuple[float, float] | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    source: str = ASSUMPTION
    when: Conditions = field(default_factory=dict)
    blank: str = ""
    advanced: bool = False
    private: bool = False
    stored: bool = False


def setting(default: Any, label: str, unit: str = "", help: str = "", *, most: int | None = None, **about: Any) -> Any:
    """A model field with its `About`. `most` bounds the length of a text or a list."""
    described = About(label, unit, help, **about)
    bounds: dict[str, Any] = {}
    if described.limits and not isinstance(default, BaseModel):
        bounds = {"ge": described.limits[0], "le": described.limits[1]}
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
                value = given[name]
                if isinstance(info.default, Price) and not isinstance(value, dict | Model):
                    value = {"base": value}
                if isinstance(value, dict):
                    filled[name] = {**dict(info.default), **value}
        return filled


class Trend(Model):
    """How a price or cost moves over the years."""

    escalation: float = setting(
        0.0, "escalation", PERCENT, "Yearly growth, inflation included.", limits=(-0.5, 1), slider=(-0.02, 0.08)
    )
    profile: tuple[Annotated[float, Field(ge=0, le=1000)], ...] = setting(
        (),
        "yearly multipliers",
        "×",
        "One for each operating year, on top of escalation. The last one carries on.",
        most=MAX_YEARS,
        advanced=True,
    )


class Price(Trend):
    """A base value and its trend. The field that holds it gives the base its label, unit and limits."""

    base: float | None = setting(None, "base")


class PeriodPrice(Price):
    """A price that may also differ within the year."""

    by_period: tuple[Signed, ...] = setting(
        (),
        "by period",
        help="In place of the base: one value for each typed period, or twelve months from January.",
        most=36,
        advanced=True,
    )

    @property
    def is_blank(self) -> bool:
        """Whether nothing is typed, for the year or by period."""
        return self.base is None and not self.by_period
