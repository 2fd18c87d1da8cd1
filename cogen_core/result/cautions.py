"""Credits that assume a plant which runs most of the year, and what to say of the hours when it does not."""

from ..dispatch.operate import Dispatch

_BASELOAD_SHARE = 0.75  # of the year's hours; an assumption


def credit_notes(dispatch: Dispatch) -> tuple[str, ...]:
    """What the credits for a boiler and a combined cycle take for granted."""
    return _part_time_notes(dispatch) + _back_up_notes(dispatch)


def _back_up_notes(dispatch: Dispatch) -> tuple[str, ...]:
    plant = dispatch.inputs.plant
    if not (dispatch.inputs.site.boiler.new and plant.rated_kw) or plant.availability == 1:
        return ()
    return (
        "The credit for the new boiler assumes that the old ones can stay as back-up, since the host's boilers "
        "carry the load whenever the plant is out. If they cannot, add a back-up boiler as an extra cost.",
    )


def _part_time_notes(dispatch: Dispatch) -> tuple[str, ...]:
    """A sentence for each such credit that the scenario takes, if the plant runs part-time in its first year."""
    inputs = dispatch.inputs
    running_share = float(dispatch.totals.run_hours[0] / inputs.periods.hours.sum())
    if not inputs.plant.rated_kw or running_share >= _BASELOAD_SHARE:
        return ()

    runs = f"The plant runs {running_share:.0%} of the first year"
    notes = []
    if inputs.site.boiler.new:
        notes.append(
            f"{runs}, yet it is credited with sparing the host a new boiler. "
            "Unless the old boilers can carry the rest, have it follow the heat load."
        )
    if inputs.market.on_new_plant_basis and inputs.market.utility_costs.capacity_usd_per_kw_year.is_blank:
        notes.append(
            f"{runs}, yet its capacity is valued as a combined cycle's, which flatters it. "
            "A part-time plant replaces a peaker: type that cost as the marginal capacity cost."
        )
    return tuple(notes)
