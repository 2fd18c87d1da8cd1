"""How the plant is run."""

from typing import Literal

from .fields import MONTH_NUMBER, PERCENT, Model, Month, Trend, setting

_RULES = {
    "economic": "Economic: run when it pays",
    "follow_heat": "Follow the heat load",
    "follow_power": "Follow the site's power load",
    "full_load": "Full load, on a shift schedule",
}
_SCHEDULED = {"operation.rule": ("full_load",), "site.source": ("template", "flat", "monthly", "metered")}


class Operation(Model):
    """The rule that sets the plant's output, and the limits within which it runs."""

    rule: Literal["economic", "follow_heat", "follow_power", "full_load"] = setting(
        "economic", "Dispatch", help="Economic dispatch runs the plant at least cost to its dispatcher.", choices=_RULES
    )
    dispatcher: Literal["automatic", "utility", "venture"] = setting(
        "automatic",
        "Dispatched by",
        help=(
            "The utility values all power at its avoided cost. The venture uses the buy-back and retail rates. "
            "Left to ownership, the utility dispatches if it has over half of the profit, or is the lessee."
        ),
        choices={
            "automatic": "Left to ownership",
            "utility": "The utility",
            "venture": "The venture",
        },
    )
    runs_after_closing: bool = setting(
        True,
        "Runs on if the site closes",
        help="For power alone, in each year when that covers its fixed costs.",
    )
    first_shift: bool = setting(True, "First shift", help="The first eight on-peak hours.", when=_SCHEDULED)
    second_shift: bool = setting(True, "Second shift", help="The last eight on-peak hours.", when=_SCHEDULED)
    third_shift: bool = setting(True, "Third shift", help="The eight night hours.", when=_SCHEDULED)
    weekends: bool = setting(True, "Weekends", help="Run the same shifts on Saturday and Sunday.", when=_SCHEDULED)
    export_limit_kw: float | None = setting(
        None,
        "Export limit",
        "kW",
        "The most that the grid will take.",
        limits=(0, 1e7),
        blank="no limit",
        advanced=True,
    )
    dump_heat: bool = setting(
        True,
        "Surplus heat may be dumped",
        help="Through a bypass stack or radiator, where the plant has one.",
        advanced=True,
    )
    forced_outage_share: float = setting(
        0.4,
        "Forced share of downtime",
        PERCENT,
        "The rest is planned, one unit at a time.",
        limits=(0, 1),
        source="EPA, Catalog of CHP Technologies (2017): 1 to 3 points of 2 to 6.5",
        advanced=True,
    )
    forced_outage_hours: float = setting(
        48.0,
        "Length of a forced outage",
        "h",
        "Shorter outages are more frequent, and hit more months' peaks.",
        limits=(1, 8760),
        advanced=True,
    )
    outage_months: tuple[Month, ...] = setting(
        (),
        "Months with an outage",
        MONTH_NUMBER,
        "These months' peaks are billed with a unit out, and no others. Empty means that outages fall at random.",
        most=12,
        advanced=True,
    )
    om_trend: Trend = setting(Trend(), "O&M", advanced=True)
