"""An extraction-condensing turbine, and its extraction diagram reduced to a curve.

Steam enters at the throttle. Some is extracted for the site, and the rest, the exhaust flow, goes on through the
condensing section.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...units import Array
from ..costs import LAWS
from ..part_load import at_knots
from ..plant import Component, Curve
from ..steam.process import steam_point
from ..steam.state_point import StatePoint
from ..steam.turbine import CondensingSection

_COOLING_FLOW_SHARE = 0.1  # of the full exhaust flow, which must always pass to cool the last stages
_SAME_KNOT_KW = 1e-6  # corners closer than this make one knot
_HEAT_DECIMALS = 10  # so that round-off leaves no trace of heat where there is none


@dataclass(frozen=True, kw_only=True)
class _ExtractionDiagram:
    """Power is linear in the throttle and exhaust flows, each within limits. No more can leave than enters."""

    no_flow_kw: float  # negative, by the fixed losses
    throttle_kwh_per_lb: float
    exhaust_kwh_per_lb: float
    min_throttle_lb_per_h: float
    max_throttle_lb_per_h: float
    min_exhaust_lb_per_h: float
    max_exhaust_lb_per_h: float

    def power_kw(self, throttle_lb_per_h: float, exhaust_lb_per_h: float) -> float:
        """Gross power at these flows, with any gas turbine's."""
        work_kw = throttle_lb_per_h * self.throttle_kwh_per_lb + exhaust_lb_per_h * self.exhaust_kwh_per_lb
        return self.no_flow_kw + work_kw

    def knots_kw(self, min_kw: float) -> Array:
        """The power at the diagram's corners, rising, and none below `min_kw`."""
        min_throttle = self.min_throttle_lb_per_h
        max_throttle = self.max_throttle_lb_per_h
        min_exhaust = self.min_exhaust_lb_per_h
        max_exhaust = self.max_exhaust_lb_per_h
        corners_kw = [
            self.power_kw(min_throttle, min_exhaust),
            self.power_kw(min_throttle, min(min_throttle, max_exhaust)),
            self.power_kw(max(min_throttle, max_exhaust), max_exhaust),
            self.power_kw(max_throttle, min_exhaust),
            self.power_kw(max_throttle, max_exhaust),
        ]
        rising_kw = sorted(max(corner_kw, min_kw) for corner_kw in corners_kw)
        full_load_kw = rising_kw[-1]
        knots_kw = [rising_kw[0]]
        for previous_kw, corner_kw in pairwise(rising_kw):
            if previous_kw + _SAME_KNOT_KW < corner_kw < full_load_kw - _SAME_KNOT_KW:
                knots_kw.append(corner_kw)
        return at_knots([*knots_kw, full_load_kw])

    def lowest_throttle_lb_per_h(self, power_kw: Array) -> Array:
        """The throttle flow that makes this power with the most steam condensed."""
        at_max_exhaust = self._throttle_lb_per_h(power_kw, self.max_exhaust_lb_per_h)
        with_no_extraction = (power_kw - self.no_flow_kw) / (self.throttle_kwh_per_lb + self.exhaust_kwh_per_lb)
        needed_lb_per_h = np.maximum(at_max_exhaust, with_no_extraction)
        return np.maximum(needed_lb_per_h, self.min_throttle_lb_per_h)

    def highest_throttle_lb_per_h(self, power_kw: Array) -> Array:
        """The throttle flow that makes this power with the most steam extracted."""
        at_min_exhaust = self._throttle_lb_per_h(power_kw, self.min_exhaust_lb_per_h)
        return np.minimum(at_min_exhaust, self.max_throttle_lb_per_h)

    def extraction_lb_per_h(self, power_kw: Array, throttle_lb_per_h: Array) -> Array:
        """The throttle flow, less the exhaust flow that this power needs."""
        exhaust_kw = power_kw - self.no_flow_kw - self.throttle_kwh_per_lb * throttle_lb_per_h
        return throttle_lb_per_h - exhaust_kw / self.exhaust_kwh_per_lb

    @property
    def extraction_per_throttle(self) -> float:
        """At a fixed power, a pound more at the throttle is extracted, and so is the exhaust that it spares."""
        return 1 + self.throttle_kwh_per_lb / self.exhaust_kwh_per_lb

    def _throttle_lb_per_h(self, power_kw: Array, exhaust_lb_per_h: float) -> Array:
        throttle_kw = power_kw - self.no_flow_kw - self.exhaust_kwh_per_lb * exhaust_lb_per_h
        return throttle_kw / self.throttle_kwh_per_lb


@dataclass(frozen=True)
class ExtractionTurbine:
    """Rated with full flow through both the throttle and the condensing section."""

    condensing: CondensingSection
    throttle_lb_per_h: float
    condenser_share: float  # the full exhaust flow, as a share of the throttle's

    @property
    def exhaust_lb_per_h(self) -> float:
        """The full flow past the extraction."""
        return self.condenser_share * self.throttle_lb_per_h

    @property
    def shaft_kw(self) -> float:
        """The work of both sections at their full flows."""
        back_pressure_kw = self.condensing.upstream.shaft_kwh_per_lb * self.throttle_lb_per_h
        condensing_kw = self.condensing.shaft_kwh_per_lb * self.exhaust_lb_per_h
        return back_pressure_kw + condensing_kw

    @property
    def rated_kw(self) -> float:
        """Gross power at the generator."""
        return self.shaft_kw * self.condensing.upstream.generator_efficiency

    def components(self) -> tuple[Component, ...]:
        """The costs of the turbine and its condenser."""
        rejected_mmbtu_per_h = self.condensing.rejected_mmbtu_per_lb * self.exhaust_lb_per_h
        return LAWS["steam_turbine"].at(self.rated_kw), LAWS["condenser"].at(rejected_mmbtu_per_h)

    def state_points(self) -> tuple[StatePoint, ...]:
        """From the extraction to the site and to the condenser, at the rating."""
        section = self.condensing.upstream
        extraction_lb_per_h = self.throttle_lb_per_h - self.exhaust_lb_per_h
        if extraction_lb_per_h:
            extraction_points = section.outlet_points(extraction_lb_per_h, "Extraction")
        else:
            extraction_points = (steam_point("Extraction", section.outlet, 0.0),)
        return *extraction_points, *self.condensing.state_points(self.exhaust_lb_per_h)

    def curve(
        self,
        *,
        full_fuel_mmbtu_per_h: float,
        min_kw: float = 0.0,
        min_throttle_share: float = 0.0,
        gas_kw_at_no_steam: float = 0.0,
        gas_kw_at_full_steam: float = 0.0,
    ) -> Curve:
        """At each power, the lowest throttle flow gives the heat that cannot be refused, and the highest the extra.

        Fuel is in proportion to the throttle flow. In a combined cycle the gas turbine's power is a straight line in
        that flow too, given by its two ends.
        """
        section = self.condensing.upstream
        fixed_loss_kw = self.shaft_kw - self.rated_kw
        gas_kwh_per_lb = (gas_kw_at_full_steam - gas_kw_at_no_steam) / self.throttle_lb_per_h
        cooling_lb_per_h = _COOLING_FLOW_SHARE * self.exhaust_lb_per_h
        diagram = _ExtractionDiagram(
            no_flow_kw=gas_kw_at_no_steam - fixed_loss_kw,
            throttle_kwh_per_lb=section.shaft_kwh_per_lb + gas_kwh_per_lb,
            exhaust_kwh_per_lb=self.condensing.shaft_kwh_per_lb,
            min_throttle_lb_per_h=max(min_throttle_share * self.throttle_lb_per_h, cooling_lb_per_h),
            max_throttle_lb_per_h=self.throttle_lb_per_h,
            min_exhaust_lb_per_h=cooling_lb_per_h,
            max_exhaust_lb_per_h=self.exhaust_lb_per_h,
        )

        power_kw = diagram.knots_kw(min_kw)
        lowest_lb_per_h = diagram.lowest_throttle_lb_per_h(power_kw)
        highest_lb_per_h = diagram.highest_throttle_lb_per_h(power_kw)
        heat_mmbtu_per_h = diagram.extraction_lb_per_h(power_kw, lowest_lb_per_h) * section.outlet_mmbtu_per_lb

        # For each pound more at the throttle.
        fuel_mmbtu_per_lb = full_fuel_mmbtu_per_h / self.throttle_lb_per_h
        extra_heat_mmbtu_per_lb = section.outlet_mmbtu_per_lb * diagram.extraction_per_throttle
        return Curve(
            power_kw=power_kw,
            fuel_mmbtu_per_h=fuel_mmbtu_per_lb * lowest_lb_per_h,
            heat_mmbtu_per_h=_without_round_off(heat_mmbtu_per_h),
            extra_heat_mmbtu_per_h=_without_round_off((highest_lb_per_h - lowest_lb_per_h) * extra_heat_mmbtu_per_lb),
            extra_fuel_per_mmbtu=fuel_mmbtu_per_lb / extra_heat_mmbtu_per_lb,
            extra_is_extraction=True,
        )


def _without_round_off(heat_mmbtu_per_h: Array) -> Array:
    return np.maximum(heat_mmbtu_per_h, 0).round(_HEAT_DECIMALS)
