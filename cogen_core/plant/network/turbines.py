"""A network turbine's linear characteristic, from its typed limits and the steam tables."""

from dataclasses import dataclass

from ...errors import InputError
from ...scenario.equipment_cycles import NetworkTurbine, SteamCycle
from ...units import BTU_PER_KWH, BTU_PER_MMBTU, LB_PER_KLB
from ..steam.network import Outlet, TurbineCharacteristic
from ..steam.process import SteamHeader
from ..steam.properties import Steam
from ..steam.throttle import INLET_TEMPERATURE_PATH
from ..steam.turbine import condensate, condenser_psig, expand


@dataclass(frozen=True)
class _OutletLimit:
    header: int
    pressure_psig: float
    max_klb_per_h: float
    condenses: bool = False


def mmbtu_per_klb(btu_per_lb: float) -> float:
    """An enthalpy, in the units of the network's linear program."""
    return btu_per_lb * (LB_PER_KLB / BTU_PER_MMBTU)


def falling_order(headers: tuple[SteamHeader, ...]) -> tuple[int, ...]:
    """The headers' indices, from the highest pressure to the lowest."""
    return tuple(sorted(range(len(headers)), key=lambda index: -headers[index].pressure_psig))


def turbine_characteristic(
    turbine: NetworkTurbine, main: Steam, headers: tuple[SteamHeader, ...], cycle: SteamCycle, path: str
) -> TurbineCharacteristic:
    """The coefficients of the turbine whose inputs are at `path`. One that could never run is refused."""
    if turbine.inlet_header is None:
        inlet_header = None
        inlet = main
        wet_exit_path = INLET_TEMPERATURE_PATH
    elif turbine.inlet_header <= len(headers):
        inlet_header = turbine.inlet_header - 1
        inlet = headers[inlet_header].steam
        wet_exit_path = f"{path}.inlet_header"
    else:
        raise InputError(f"The site has no header {turbine.inlet_header}.", f"{path}.inlet_header")

    outlets = []
    steam = inlet
    for limit in _outlet_limits(turbine, inlet, headers, cycle, f"{path}.max_header_klb_per_h"):
        steam = expand(steam, limit.pressure_psig, cycle.turbine_efficiency, wet_exit_path)
        header = headers[limit.header]
        returned = condensate(header, cycle) if limit.condenses else steam
        drop_btu_per_lb = inlet.enthalpy_btu_per_lb - steam.enthalpy_btu_per_lb
        outlet = Outlet(
            header=limit.header,
            steam=steam,
            shaft_kwh_per_klb=drop_btu_per_lb * LB_PER_KLB / BTU_PER_KWH,
            heat_mmbtu_per_klb=mmbtu_per_klb(header.heat_btu_per_lb(returned)),
            most_klb_per_h=min(limit.max_klb_per_h, turbine.max_inlet_klb_per_h),
            condenses=limit.condenses,
        )
        outlets.append(outlet)

    characteristic = TurbineCharacteristic(
        inlet_header=inlet_header,
        inlet=inlet,
        inlet_mmbtu_per_klb=mmbtu_per_klb(headers[0].heat_btu_per_lb(inlet)),  # the headers share their feedwater
        most_inlet_klb_per_h=turbine.max_inlet_klb_per_h,
        outlets=tuple(outlets),
        least_exhaust_klb_per_h=turbine.min_exhaust_klb_per_h,
        least_kw=turbine.min_kw,
        most_kw=turbine.max_kw,
        loss_kw=turbine.max_kw * (1 / cycle.generator_efficiency - 1),  # the loss at full load, taken at every load
    )
    _refuse_if_unable_to_run(characteristic, path)
    return characteristic


def steam_limited_kw(turbine: TurbineCharacteristic) -> float:
    """The power of full steam, sent as far down the turbine as its limits let it go."""
    remaining_klb_per_h = turbine.most_inlet_klb_per_h
    shaft_kw = 0.0
    for outlet in reversed(turbine.outlets):
        flow_klb_per_h = min(remaining_klb_per_h, outlet.most_klb_per_h)
        remaining_klb_per_h -= flow_klb_per_h
        shaft_kw += flow_klb_per_h * outlet.shaft_kwh_per_klb
    return shaft_kw - turbine.loss_kw


def _outlet_limits(
    turbine: NetworkTurbine, inlet: Steam, headers: tuple[SteamHeader, ...], cycle: SteamCycle, path: str
) -> list[_OutletLimit]:
    """Each way out of the turbine, by falling pressure."""
    max_klb_per_h = _header_limits_klb_per_h(turbine, inlet, headers, path)
    order = falling_order(headers)
    limits = []
    for index in order:
        if max_klb_per_h[index]:
            limits.append(_OutletLimit(index, headers[index].pressure_psig, max_klb_per_h[index]))
    if turbine.max_condenser_klb_per_h:
        lowest = order[-1]
        limits.append(_OutletLimit(lowest, condenser_psig(cycle), turbine.max_condenser_klb_per_h, condenses=True))
    if not limits:
        raise InputError("This turbine has no outlet. Give it a header below its inlet pressure, or a condenser.", path)
    return limits


def _header_limits_klb_per_h(
    turbine: NetworkTurbine, inlet: Steam, headers: tuple[SteamHeader, ...], path: str
) -> list[float]:
    """The most steam to each header, in the site's order. With none typed, any lower header can take it all."""
    below_inlet = [header.pressure_psig < inlet.pressure_psig for header in headers]
    typed = turbine.max_header_klb_per_h
    if not typed:
        return [turbine.max_inlet_klb_per_h if is_below else 0.0 for is_below in below_inlet]
    if len(typed) != len(headers):
        raise InputError(f"Give one limit for each of the site's headers: {len(headers)}, not {len(typed)}.", path)
    for index, limit_klb_per_h in enumerate(typed):
        if limit_klb_per_h and not below_inlet[index]:
            raise InputError(
                f"Header {index + 1}, at {headers[index].pressure_psig:,.0f} psig, is not below this turbine's "
                f"inlet, at {inlet.pressure_psig:,.0f} psig. Set its limit to 0.",
                path,
            )
    return list(typed)


def _refuse_if_unable_to_run(turbine: TurbineCharacteristic, path: str) -> None:
    if turbine.least_exhaust_klb_per_h > turbine.exhaust.most_klb_per_h:
        raise InputError(
            f"The exhaust can pass only {turbine.exhaust.most_klb_per_h:,.4g} klb/h, less than this.",
            f"{path}.min_exhaust_klb_per_h",
        )
    attainable_kw = steam_limited_kw(turbine)
    if attainable_kw <= turbine.least_kw:
        raise InputError(
            f"This turbine's steam limits allow only {max(attainable_kw, 0):,.0f} kW, so it could never run.",
            f"{path}.min_kw",
        )
