"""One of each catalog unit at each hub, on the scenario's own loads and terms."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...evaluate import evaluate
from ...market.past_years import price_years
from ...plant import CATALOG_UNITS, CatalogUnit
from ...scenario import Scenario, with_values
from ...scenario.market import HUBS
from ...units import Array
from ..objective import ranking_score
from ..other_plants import Edits, catalog_plant, has_typed_performance
from .common_basis import HUBS_OWN_PRICES, bundled_price_edits, catalog_edits


@dataclass(frozen=True, eq=False)
class HubScreen:
    """`scores` is shaped (unit, hub), and NaN where the unit cannot run or the measure does not exist."""

    price_year: int
    hubs: tuple[str, ...]
    units: tuple[CatalogUnit, ...]
    scores: Array
    notes: tuple[str, ...]
    common_edits: Edits

    def edits(self, unit_index: int, hub_index: int) -> Edits:
        """Opens a cell as a scenario."""
        return _cell_edits(self.common_edits, self.units[unit_index], self.hubs[hub_index])


def _cell_edits(common: Edits, unit: CatalogUnit, hub: str) -> Edits:
    return {**common, **catalog_plant(unit, count=1), "market.hub": hub}


def screen_hubs(scenario: Scenario) -> HubScreen:
    """Scores every cell as `studies.sizing` ranks plants, on the bundled prices of a year that all hubs have."""
    hubs = tuple(HUBS)
    common = bundled_price_edits(scenario, hubs) | catalog_edits(scenario)
    scores = np.full((len(CATALOG_UNITS), len(hubs)), np.nan)
    for column, hub in enumerate(hubs):  # hub by hub, so that each one's prices stay in the cache
        for row, unit in enumerate(CATALOG_UNITS):
            with suppress(InputError):
                scores[row, column] = ranking_score(evaluate(with_values(scenario, _cell_edits(common, unit, hub))))
    return HubScreen(
        price_year=common["market.price_year"],
        hubs=hubs,
        units=CATALOG_UNITS,
        scores=scores,
        notes=_notes(scenario, common),
        common_edits=common,
    )


def _has_own_tariff(scenario: Scenario) -> bool:
    """Whether the retail rates were given, and so do not follow the hub."""
    tariff = scenario.tariff
    rates = (tariff.energy_usd_per_mwh, tariff.demand_usd_per_kw_month)
    return tariff.kind == "detailed" or any(rate.base is not None or rate.by_period for rate in rates)


def _notes(scenario: Scenario, common: Edits) -> tuple[str, ...]:
    """What the screen sets aside of the scenario, and what it carries to every hub."""
    market = scenario.market
    year = common["market.price_year"]
    own_year = market.price_year or price_years(market.hub)[-1]
    notes = [f"Each hub has its bundled prices of {year}. That is history, not a forecast."]
    if market.source == "bundled" and own_year != year:
        notes.append(f"The scenario itself is on the prices of {own_year}, so its results differ.")
    if any(path in common for path in HUBS_OWN_PRICES):
        notes.append(
            "The power, gas and capacity prices that you typed or uploaded are for one hub, so they are set aside."
        )
    if "costs.installed_usd" in common:
        notes.append("The typed installed cost is for one plant, so each unit has its published cost.")
    if "equipment.fuel" in common:
        notes.append("Catalog units cannot burn solid fuel, so these burn gas.")
    if market.export_pricing == "contract":
        notes.append("The contract's prices apply at every hub.")
    if market.arrangement == "site_first" and _has_own_tariff(scenario):
        notes.append("The site's retail tariff applies at every hub.")
    if has_typed_performance(scenario):
        notes.append("The typed availability, O&M or minimum load applies to every unit.")
    return tuple(notes)
