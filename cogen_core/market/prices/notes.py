"""What a planner should be told about where the prices came from."""

from ...scenario.market import OUTLOOKS, Market
from ...scenario.series import ForwardCurve, HourlyPrices
from ...site.calendar import Calendar
from ...site.hubs import hub_of
from ..inflation import ProjectCalendar
from ..past_years import past_year_of
from .forward import growth_past_the_end
from .history import STORM_YEAR, past_prices
from .outlook import heat_rate_mmbtu_per_mwh, hub_model, spread_usd_per_mwh

POOR_FIT_PCT = 20  # a back-tested miss above which the outlook is said to fit badly; all hubs' mean is 15.5


def price_notes(market: Market, calendar: Calendar, project: ProjectCalendar) -> tuple[str, ...]:
    """Sentences on the source in use, and on whatever stands in for the prices that it lacks."""
    notes: list[str] = []
    if market.active_hourly and market.has_hub:
        notes += _upload_notes(market, market.active_hourly, _history_in_words(market, calendar))
    elif market.active_forward:
        notes += _forward_notes(market, market.active_forward, project)
    elif not market.uses_outlook:
        notes += _history_notes(market, calendar)

    if market.uses_outlook:
        notes += _outlook_notes(market)
    elif past_year_of(market) == STORM_YEAR:
        notes.append(f"February {STORM_YEAR}, the month of winter storm Uri, takes the mean of the other eleven.")
    return tuple(notes)


def _history_in_words(market: Market, calendar: Calendar) -> str:
    history = past_prices(market, calendar)
    return f"{hub_of(market.hub).name}'s prices of {history.year} ({history.basis})"


def _hub_price_is_used(market: Market) -> bool:
    if not market.uses_hub_prices:
        return False
    return market.export_pricing == "hub" or market.utility_costs.energy_usd_per_mwh.base is None


def _upload_notes(market: Market, upload: HourlyPrices, bundled_prices: str) -> list[str]:
    notes = list(upload.notes)
    gas = "gas as typed"
    if market.gas_usd_per_mmbtu.base is None:
        gas = f"{hub_of(market.hub).name}'s gas of {past_year_of(market)}"
    notes.append(f"The file's power prices of {upload.year} are taken to last, beside {gas}. That is not a forecast.")
    missing_hours = upload.usd_per_mwh.count(None)
    if missing_hours:
        notes.append(f"{missing_hours:,} hours with no uploaded price use {bundled_prices}.")
    return notes


def _forward_notes(market: Market, curve: ForwardCurve, project: ProjectCalendar) -> list[str]:
    notes = list(curve.notes)
    if market.uses_outlook:
        notes.append("Past the forward curve's end the outlook takes over, and capacity keeps its real value.")
    else:
        growth = growth_past_the_end(market, project)
        notes.append(f"Past its end the forward curve grows {growth:.1%} a year; escalators are not used.")

    unquoted = []
    if not curve.quotes_power:
        unquoted.append("power")
    if not curve.gas_usd_per_mmbtu:
        unquoted.append("gas")
    if not curve.capacity_usd_per_kw_year:
        unquoted.append("capacity")
    if unquoted:
        notes.append(f"It has no {' or '.join(unquoted)} prices, so the hub's bundled ones stand in, escalated.")

    quotes_both_blocks = curve.on_peak_usd_per_mwh and curve.off_peak_usd_per_mwh
    if curve.quotes_power and not quotes_both_blocks:
        notes.append("It has one power price, used for on- and off-peak alike.")

    longest_months = max(len(curve.on_peak_usd_per_mwh), len(curve.off_peak_usd_per_mwh), len(curve.gas_usd_per_mmbtu))
    last_year = curve.start_year + (curve.start_month + longest_months - 2) // 12
    if longest_months and last_year < project.first_year:
        notes.append(f"The curve ends in {last_year}, before the plant first runs in {project.first_year}.")
    return notes


def _history_notes(market: Market, calendar: Calendar) -> list[str]:
    a_mean_is_blank = market.on_peak_usd_per_mwh is None or market.off_peak_usd_per_mwh is None
    if _hub_price_is_used(market) and a_mean_is_blank:
        return [f"Power starts from {_history_in_words(market, calendar)}. That is history, not a forecast."]
    if market.on_new_plant_basis and market.gas_usd_per_mmbtu.base is None:
        return [f"Gas starts from the hub's prices of {past_year_of(market)}. That is history, not a forecast."]
    return []


def _outlook_notes(market: Market) -> list[str]:
    notes = []
    if market.gas_is_outlook or market.active_forward:
        case = OUTLOOKS[market.outlook].lower()
        notes.append(f"Gas is our estimate, from EIA's Annual Energy Outlook 2026 ({case}), not a forward market.")
    if not (market.power_follows_gas and _hub_price_is_used(market)):
        return notes

    hub_name = hub_of(market.hub).name
    model = hub_model(market.hub)
    notes.append(
        f"Power is our estimate: {heat_rate_mmbtu_per_mwh(market):g} MMBtu/MWh times gas, plus a spread of "
        f"${spread_usd_per_mwh(market):,.1f}/MWh. Given each year's gas, the method missed {hub_name}'s last "
        f"{model.years} years by {model.error_pct:.0f}% on average; any error in gas comes on top."
    )
    if model.error_pct > POOR_FIT_PCT:
        notes.append(f"That is a poor fit: more than gas moves {hub_name}. Load a forward curve if you can.")
    if model.history == "estimated":
        notes.append(f"{hub_name}'s history is itself an estimate, so the true error is likely larger.")
    return notes
