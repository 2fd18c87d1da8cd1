"""What a planner should be told about where the prices came from."""

from ...scenario.market import Market
from ...scenario.series import ForwardCurve, HourlyPrices
from ...site.calendar import Calendar
from ...site.hubs import hub_of
from .history import past_prices


def price_notes(market: Market, calendar: Calendar) -> tuple[str, ...]:
    """Sentences on the source in use, and on whatever stands in for the prices that it lacks."""
    history = past_prices(market, calendar)
    bundled_prices = f"{hub_of(market.hub).name}'s prices of {history.year} ({history.basis})"
    if market.active_hourly:
        return _upload_notes(market.active_hourly, bundled_prices)
    if market.active_forward:
        return _forward_notes(market.active_forward, market.forward_extension)
    return _history_notes(market, bundled_prices)


def _upload_notes(upload: HourlyPrices, bundled_prices: str) -> tuple[str, ...]:
    notes = list(upload.notes)
    missing_hours = upload.usd_per_mwh.count(None)
    if missing_hours:
        notes.append(f"{missing_hours:,} hours with no uploaded price use {bundled_prices}.")
    return tuple(notes)


def _forward_notes(curve: ForwardCurve, growth: float) -> tuple[str, ...]:
    notes = list(curve.notes)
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
    return tuple(notes)


def _history_notes(market: Market, bundled_prices: str) -> tuple[str, ...]:
    hub_price_is_used = market.export_pricing == "hub" or market.utility_costs.energy_usd_per_mwh.base is None
    a_mean_is_blank = market.on_peak_usd_per_mwh is None or market.off_peak_usd_per_mwh is None
    if hub_price_is_used and a_mean_is_blank:
        return (f"Power starts from {bundled_prices}. That is history, not a forecast.",)
    return ()
