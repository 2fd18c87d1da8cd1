"""Settings of the studies that are saved with a scenario."""

from typing import Annotated, Literal

from pydantic import Field

from .fields import Model, setting
from .ownership import PARTIES
from .uncertainty import Risk

OBJECTIVES = {"npv": "NPV", "roi": "ROI", "npv_per_dollar": "NPV per dollar invested"}


class SizingSettings(Model):
    """Which plants sizing tries, and how it ranks them."""

    party: str = setting(
        "all",
        "Best for",
        help="A party is judged on its overall position; a regulated utility, as investor.",
        choices={"all": "All parties together", **PARTIES, "ratepayers": "Ratepayers"},
    )
    objective: Literal["npv", "roi", "npv_per_dollar"] = setting(
        "npv", "Ranked by", help="NPV favors a large plant; the ratios favor a small one.", choices=OBJECTIVES
    )
    scope: Literal["all", "chosen"] = setting(
        "all",
        "Compare",
        help="Which plants are tried.",
        choices={"all": "Every technology", "chosen": "Only the kind now chosen"},
    )
    sizes_kw: tuple[Annotated[float, Field(ge=1, le=1e6)], ...] = setting(
        (), "Unit sizes to try", "kW", "Empty for a range that suits the site.", most=200, advanced=True
    )
    most_units: int = setting(
        3, "Most units", help="Each unit is tried up to this count.", limits=(1, 8), slider=(1, 6)
    )


class Swing(Model):
    """One bar of the tornado, in the input's own unit. A blank end takes a realistic default."""

    input: str = setting("power_price", "Input", most=200)
    low: float | None = setting(None, "Low value", blank="a realistic one")
    high: float | None = setting(None, "High value", blank="a realistic one")


class Studies(Model):
    """The settings of sizing, the tornado and risk."""

    sizing: SizingSettings = setting(SizingSettings(), "Sizing")
    swings: tuple[Swing, ...] = setting((), "Tornado input", help="Empty for the usual ones.", most=40, stored=True)
    risk: Risk = setting(Risk(), "Risk")
