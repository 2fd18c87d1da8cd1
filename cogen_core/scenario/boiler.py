"""The host's boiler, which the plant displaces, and the fuels that either may burn."""

from typing import Literal

from .costs import OWNERS_SHARE
from .fields import PERCENT, Model, Price, setting

Fuel = Literal["gas", "oil", "coal", "biomass"]
FUELS = {"gas": "Natural gas", "oil": "Fuel oil", "coal": "Coal", "biomass": "Biomass"}
_REOPT = "NREL REopt defaults"
_BOILER_OM_USD_PER_MMBTU = 0.33  # 1% a year of $293,000 per MMBtu/h, over 8,760 hours


class Boiler(Model):
    """The host's own boiler, whose cost of heat sets what the plant's heat is worth."""

    efficiency: float = setting(
        0.8,
        "Boiler efficiency",
        PERCENT,
        "Heat delivered per unit of fuel (HHV) by the host's own boiler.",
        limits=(0.3, 1),
        slider=(0.6, 0.95),
        source=_REOPT,
    )
    fuel: Fuel = setting("gas", "Boiler fuel", help="Priced on the Market page.", choices=FUELS)
    fuel_premium_usd_per_mmbtu: float = setting(
        0.0,
        "Boiler fuel premium",
        "$/MMBtu",
        "What the host pays above the plant's price for this fuel.",
        limits=(-50, 100),
        slider=(0, 8),
        advanced=True,
    )
    heat_cost_usd_per_mmbtu: Price = setting(
        Price(),
        "Host's own cost of heat",
        "$/MMBtu",
        "Type it if known, at the lowest pressure. Its escalation applies only then.",
        limits=(0, 1000),
        blank="fuel price ÷ efficiency",
        advanced=True,
    )
    om_usd_per_mmbtu: float | None = setting(
        None,
        "Boiler O&M avoided",
        "$/MMBtu",
        "Upkeep that the host saves on each MMBtu that its boiler does not raise.",
        limits=(0, 50),
        slider=(0, 2),
        blank="typical, or none where a typed cost of heat holds it",
        source="NREL REopt's yearly 1% of a boiler's cost, spread over a year at full load",
        advanced=True,
    )
    pressure_premium: float = setting(
        0.0,
        "Added cost per 100 psi",
        PERCENT,
        "How much more the host's steam costs at a higher header.",
        limits=(0, 1),
        advanced=True,
        when={"site.medium": ("steam",)},
    )
    capacity_mmbtu_per_h: float | None = setting(
        None,
        "Boiler capacity",
        "MMBtu/h",
        "The most that the host's boilers can deliver beside the plant.",
        limits=(0, 1e6),
        blank="enough",
        advanced=True,
    )
    new: bool = setting(
        False,
        "Host would otherwise buy a new boiler",
        help="Credits the host with the boiler it need not buy, so its overall position is incremental.",
    )
    new_cost_usd: float | None = setting(
        None,
        "Cost of that boiler",
        "$",
        "Installed, in the same dollars as the plant.",
        limits=(0, 1e10),
        blank="a boiler as large as the heat that the plant replaces",
        source="Schweizer and Sieck, equation B6, indexed from 1978",
        when={"site.boiler.new": (True,)},
    )
    new_owners_share: float = setting(
        OWNERS_SHARE,
        "Its owner's costs and contingency",
        PERCENT,
        "Added to our estimate of that boiler. A typed cost is taken to hold them.",
        limits=(0, 2),
        advanced=True,
        when={"site.boiler.new": (True,)},
    )
    new_credit_rate: float = setting(
        0.0,
        "Its tax credit",
        PERCENT,
        "Today a boiler earns none.",
        limits=(0, 1),
        advanced=True,
        when={"site.boiler.new": (True,)},
    )
    new_om_share: float = setting(
        0.0,
        "Its yearly O&M",
        PERCENT,
        "As a share of its cost, beyond the boiler O&M avoided on each MMBtu, which already stands for REopt's 1%.",
        limits=(0, 0.5),
        advanced=True,
        when={"site.boiler.new": (True,)},
    )

    @property
    def avoided_om_usd_per_mmbtu(self) -> float:
        """The boiler's upkeep that each MMBtu of the plant's heat saves: as typed, or else typical."""
        if self.om_usd_per_mmbtu is not None:
            return self.om_usd_per_mmbtu
        return _BOILER_OM_USD_PER_MMBTU if self.heat_cost_usd_per_mmbtu.base is None else 0.0
