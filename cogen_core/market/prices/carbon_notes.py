"""What a planner should be told about the carbon price that is counted, or the one that is missing."""

from ...scenario.market import Market
from ...site.places import Place
from .carbon import LARGE_UNIT_KW, CarbonPrice

# A simple-cycle gas turbine emits about this much. A marginal rate above it means that coal sets prices.
_MOST_GAS_CO2_LB_PER_MWH = 1200
_COMBINED_CYCLE_CO2_LB_PER_MWH = 740


def carbon_notes(market: Market, place: Place, carbon: CarbonPrice, unit_kw: float) -> tuple[str, ...]:
    """Sentences for a plant whose units are of that size."""
    if not carbon.base_usd_per_tonne:
        return _no_price_notes(market, place, carbon, unit_kw)

    program = carbon.program
    whose = f", from {program.name}" if program and market.carbon_usd_per_tonne.base is None else ""
    notes = [f"Carbon is ${carbon.base_usd_per_tonne:,.4g} a tonne{whose}. {_who_pays(carbon, unit_kw)}"]
    if program and program.caveat:
        notes.append(program.caveat)
    if carbon.beyond_power_prices.any():
        notes.append(
            "What today's power prices do not hold of it raises hub and retail prices, typed and loaded ones too, by "
            "the grid's marginal CO2. A contract price or a typed marginal cost stays as it is."
        )
    return tuple(notes)


def coal_grid_notes(market: Market, place: Place, carbon: CarbonPrice) -> tuple[str, ...]:
    """A warning where a new carbon price pays a gas plant for displacing coal all its life."""
    raises_the_hub = carbon.beyond_power_prices.any() and market.uses_hub_prices
    if not raises_the_hub or place.marginal_co2_lb_per_mwh <= _MOST_GAS_CO2_LB_PER_MWH:
        return ()
    return (
        f"The carbon price raises power as if {place.marginal_co2_lb_per_mwh:,.0f} lb/MWh, a mix with coal, set prices "
        f"for the plant's whole life. That flatters it: try a combined cycle's {_COMBINED_CYCLE_CO2_LB_PER_MWH} as "
        "the grid's marginal CO2.",
    )


def _no_price_notes(market: Market, place: Place, carbon: CarbonPrice, unit_kw: float) -> tuple[str, ...]:
    program = carbon.program
    if program is None:
        is_blank = market.carbon_usd_per_tonne.base is None
        return (f"No carbon price is counted: none is bundled for {place.state.name}.",) if is_blank else ()
    if program.covers == "all" or unit_kw >= LARGE_UNIT_KW:
        return (
            f"A carbon price is missing. Power here holds that of {program.name}, about "
            f"${program.usd2025_per_tonne:g} a tonne, but the plant's fuel pays none, which flatters it.",
        )
    return ()


def _who_pays(carbon: CarbonPrice, unit_kw: float) -> str:
    if (carbon.on_other_fuel == carbon.on_large_units).all():
        return "The plant and the host's boiler pay it, with no free allowances."
    share = "only what goes beyond the state's program" if carbon.on_other_fuel.any() else "none"
    if unit_kw >= LARGE_UNIT_KW:
        return f"The plant pays it, and the host's boiler pays {share}."
    return f"The host's boiler, and units under 25 MW such as these, pay {share}."
