"""What is shown of a steam network before it is dispatched: a mean curve, its limits and notes."""

import numpy as np

from ...units import LB_PER_KLB, MMBTU_PER_KWH
from ..part_load import at_knots
from ..plant import Curve
from ..steam.network import Network
from ..steam.process import steam_point
from ..steam.state_point import StatePoint
from .turbines import steam_limited_kw

_NOTED_SHARE_OF_RATING = 0.9  # a turbine whose steam allows it less is pointed out


def mean_turbine_curve(network: Network) -> Curve:
    """One turbine's even share of the network, from off to full fire. Dispatch does not use it."""
    share = at_knots([0, 1]) / len(network.turbines)
    fuel_mmbtu_per_h = sum(step.most_mmbtu_per_h / step.efficiency for step in network.boiler_steps)
    heat_mmbtu_per_h = max(network.boiler_mmbtu_per_h - network.rated_kw * MMBTU_PER_KWH, 0)
    return Curve(
        power_kw=share * network.rated_kw,
        fuel_mmbtu_per_h=share * fuel_mmbtu_per_h,
        heat_mmbtu_per_h=share * heat_mmbtu_per_h,
        extra_heat_mmbtu_per_h=np.zeros_like(share),
    )


def limit_points(network: Network) -> tuple[StatePoint, ...]:
    """The boilers' steam and each outlet's, at its greatest flow."""
    raised_lb_per_h = network.headers[0].flow_lb_per_h(network.main, network.boiler_mmbtu_per_h)
    points = [steam_point("Steam raised, at most", network.main, raised_lb_per_h)]
    for index, turbine in enumerate(network.turbines):
        for outlet in turbine.outlets:
            name = f"{outlet.name(index)}, at most"
            points.append(steam_point(name, outlet.steam, outlet.most_klb_per_h * LB_PER_KLB))
    return tuple(points)


def turbine_notes(network: Network) -> tuple[str, ...]:
    """Notes, without repeats, on turbines short of steam and on outlets too cool for their headers."""
    notes = []
    for number, turbine in enumerate(network.turbines, start=1):
        attainable_kw = steam_limited_kw(turbine)
        if attainable_kw < _NOTED_SHARE_OF_RATING * turbine.most_kw:
            notes.append(
                f"Turbine {number}'s steam limits allow {attainable_kw:,.0f} of its {turbine.most_kw:,.0f} kW."
            )
        for outlet in turbine.outlets:
            if not outlet.condenses:
                notes += network.headers[outlet.header].shortfall_notes(outlet.steam)
    return tuple(dict.fromkeys(notes))
