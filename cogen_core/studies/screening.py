"""Every catalog unit at every hub, and a table of customers ranked by the best plant for each."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

import numpy as np

from ..errors import InputError
from ..evaluate import evaluate
from ..market.prices.history import price_years
from ..plant import CATALOG_UNITS, CatalogUnit
from ..plant.technologies import burns_solid_fuel
from ..readers import Customer
from ..result import Result, defined, scalar
from ..scenario import Scenario, value_at, with_values
from ..scenario.market import HUBS, UtilityCosts
from ..site.loads import build_periods
from ..units import Array
from .objective import score
from .sizing import size_range_kw, suitable_counts

Edits = dict[str, Any]

_CHUNK, _FEW_CUSTOMERS = 5, 30  # fewer are done sooner than workers could start
_LEADERS = 2

_BY_PERIOD = ("capacity_usd_per_kw_year", *(f"utility_costs.{name}" for name in UtilityCosts.model_fields))
_HUBS_OWN_PRICES: Edits = {
    "market.source": "bundled",
    "market.on_peak_usd_per_mwh": None,
    "market.off_peak_usd_per_mwh": None,
    "market.gas_usd_per_mmbtu.base": None,
    **{f"market.{name}.base": None for name in _BY_PERIOD},
    **{f"market.{name}.by_period": () for name in _BY_PERIOD},
}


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
        plant = {**self.units[unit_index].edits(), "equipment.units": 1}
        return {**self.common_edits, **plant, "market.hub": self.hubs[hub_index]}


@dataclass(frozen=True)
class Prospect:
    """A customer with its best catalog plant, which `edits` open. A row with a `problem` has no figures."""

    name: str
    row: int
    hub: str | None = None
    plant_name: str | None = None
    rated_kw: float | None = None
    capital_usd: float | None = None
    score: float | None = None
    npv_usd: float | None = None
    all_accept: bool = False
    edits: Edits = field(default_factory=dict)
    problem: str = ""


def _changes(scenario: Scenario, edits: Edits) -> Edits:
    return {path: value for path, value in edits.items() if value_at(scenario, path) != value}


def _bundled_prices(scenario: Scenario, hubs: Sequence[str]) -> Edits:
    """Puts every hub on its own prices of one year: the scenario's if all have it, or else the latest that they do."""
    years = set.intersection(*(set(price_years(hub)) for hub in hubs))
    year = scenario.market.price_year if scenario.market.price_year in years else max(years)
    return {**_changes(scenario, _HUBS_OWN_PRICES), "market.price_year": year}


def _any_catalog_unit(scenario: Scenario) -> Edits:
    """A quote is for one plant only, and no catalog unit burns solid fuel."""
    fuel: Edits = {"equipment.fuel": "gas", "equipment.co_fired": ()} if burns_solid_fuel(scenario.equipment) else {}
    return _changes(scenario, {"costs.installed_usd": None, **fuel})


def _score_of(result: Result) -> float:
    settings = result.scenario.studies.sizing
    return scalar(score(result.accounts, settings.party, settings.objective))


def screen_hubs(scenario: Scenario) -> HubScreen:
    hubs = tuple(HUBS)
    common = _bundled_prices(scenario, hubs) | _any_catalog_unit(scenario)
    scores = np.full((len(CATALOG_UNITS), len(hubs)), np.nan)
    screen = HubScreen(common["market.price_year"], hubs, CATALOG_UNITS, scores, _hub_notes(scenario, common), common)
    for hub, unit in np.ndindex(len(hubs), len(CATALOG_UNITS)):
        with suppress(InputError):
            scores[unit, hub] = _score_of(evaluate(with_values(scenario, screen.edits(unit, hub))))
    return screen


def _hub_notes(scenario: Scenario, edits: Edits) -> tuple[str, ...]:
    tariff, market, equipment = scenario.tariff, scenario.market, scenario.equipment
    rates = (tariff.energy_usd_per_mwh, tariff.demand_usd_per_kw_month)
    own_tariff = tariff.kind == "detailed" or any(rate.base is not None or rate.by_period for rate in rates)
    typed = (equipment.availability, equipment.om_usd_per_mwh, equipment.min_load)
    own_year = market.price_year or price_years(market.hub)[-1]
    notes = {
        f"Each hub has its bundled prices of {edits['market.price_year']}. That is history, not a forecast.": True,
        f"The scenario itself is on the prices of {own_year}, so its results differ.": market.source == "bundled"
        and own_year != edits["market.price_year"],
        "The power, gas and capacity prices that you typed or uploaded are for one hub, so they are set aside.": any(
            path in edits for path in _HUBS_OWN_PRICES
        ),
        "The typed installed cost is for one plant, so each unit has its published cost.": "costs.installed_usd"
        in edits,
        "Catalog units cannot burn solid fuel, so these burn gas.": "equipment.fuel" in edits,
        "The contract's prices apply at every hub.": market.export_pricing == "contract",
        "The site's retail tariff applies at every hub.": own_tariff and market.arrangement == "site_first",
        "The typed availability, O&M or minimum load applies to every unit.": typed != (None,) * len(typed),
    }
    return tuple(note for note, applies in notes.items() if applies)


def screen_customers(
    scenario: Scenario,
    customers: Sequence[Customer],
    progress: Callable[[int, int], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> list[Prospect]:
    """Best first, and rows with problems last. Once cancelled, it returns the rows done so far."""
    from joblib import Parallel, delayed  # slow to load

    own_hub = scenario.market.hub
    hubs = {each.edits.get("market.hub", own_hub) for each in customers if not each.problem} & set(HUBS)
    common = _any_catalog_unit(scenario) | (_bundled_prices(scenario, list(hubs)) if hubs - {own_hub} else {})
    chunks = (customers[start : start + _CHUNK] for start in range(0, len(customers), _CHUNK))
    wanted = takewhile(lambda _: not (cancelled and cancelled()), chunks)
    workers = Parallel(
        n_jobs=-1 if len(customers) > _FEW_CUSTOMERS else 1, return_as="generator_unordered", batch_size=1
    )
    prospects: list[Prospect] = []
    for found in workers(delayed(_prospects)(scenario, chunk, common) for chunk in wanted):
        prospects += found
        if progress:
            progress(len(prospects), len(customers))
    return sorted(prospects, key=lambda each: (bool(each.problem), each.score is None, -(each.score or 0), each.row))


def _prospects(scenario: Scenario, customers: Sequence[Customer], common: Edits) -> list[Prospect]:
    found = []
    for customer in customers:
        try:
            if customer.problem:
                raise InputError(customer.problem)
            found.append(_prospect(scenario, customer, common | customer.edits))
        except InputError as error:
            found.append(Prospect(customer.name, customer.row, problem=error.problems[0].message))
    return found


def _best_plant(site: Scenario) -> tuple[Result, Edits]:
    """Each catalog unit that suits the loads is tried in its fewest copies, and then in more while that may win.

    A further copy finds less load left, so it adds no more NPV than the one before. The leaders get theirs regardless.
    """
    settings, range_kw = site.studies.sizing, size_range_kw(build_periods(site.site, site.market.hub))
    counts = {unit: suitable_counts(unit, range_kw, settings.most_units) for unit in CATALOG_UNITS}
    if not any(counts.values()):
        counts = {min(CATALOG_UNITS, key=lambda unit: abs(unit.size_kw - range_kw[1])): [1]}
    tried: list[tuple[float, Result, Edits]] = []
    refusals: list[InputError] = []

    def merit(unit: CatalogUnit, count: int) -> float:
        edits = {**unit.edits(), "equipment.units": count}
        try:
            result = evaluate(with_values(site, edits))
        except InputError as error:
            refusals.append(error)
            return -np.inf
        tried.append((float(np.nan_to_num(_score_of(result), nan=-1e30)), result, edits))
        return tried[-1][0]

    firsts = {unit: merit(unit, options[0]) for unit, options in counts.items() if options}
    for rank, unit in enumerate(sorted(firsts, key=lambda each: -firsts[each])):
        last = firsts[unit]
        for count in counts[unit][1:]:
            hope = last / (count - 1) * counts[unit][-1] if settings.objective == "npv" else -np.inf
            leading = rank < _LEADERS or last == -np.inf
            if not (leading or hope > max(each[0] for each in tried)) or last > (last := merit(unit, count)):
                break
    if not tried:
        raise refusals[0]
    return max(tried, key=lambda each: each[0])[1:]


def _prospect(scenario: Scenario, customer: Customer, edits: Edits) -> Prospect:
    result, plant = _best_plant(with_values(scenario, edits))
    figures = result.plant.rated_kw, result.capital_usd, defined(_score_of(result))
    npv_usd = scalar(score(result.accounts, scenario.studies.sizing.party, "npv"))
    hub, name = result.scenario.market.hub, result.plant.name
    return Prospect(customer.name, customer.row, hub, name, *figures, npv_usd, not result.objectors, edits | plant)
