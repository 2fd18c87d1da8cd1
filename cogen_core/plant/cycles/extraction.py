"""The operating region of an extraction-condensing turbine, reduced to a curve."""

from dataclasses import dataclass

import numpy as np

from ..costs import LAWS
from ..design import column
from ..plant import Component, Curve
from ..steam.process import steam_point
from ..steam.state_point import StatePoint
from ..steam.turbine import CondensingTail

_COOLING_SHARE = 0.1  # of the tail's full flow, which must always pass to cool it


@dataclass(frozen=True)
class ExtractionTurbine:
    """Rated with full flow through both the throttle and the tail."""

    tail: CondensingTail
    throttle_lb_per_h: float
    tail_share: float

    @property
    def tail_lb_per_h(self) -> float:
        return self.tail_share * self.throttle_lb_per_h

    @property
    def shaft_kw(self) -> float:
        head = self.tail.turbine.shaft_kwh_per_lb * self.throttle_lb_per_h
        return head + self.tail.shaft_kwh_per_lb * self.tail_lb_per_h

    @property
    def rated_kw(self) -> float:
        return self.shaft_kw * self.tail.turbine.generator_efficiency

    def components(self) -> tuple[Component, ...]:
        rejected_mmbtu_per_h = self.tail.rejected_mmbtu_per_lb * self.tail_lb_per_h
        return LAWS["steam_turbine"].at(self.rated_kw), LAWS["condenser"].at(rejected_mmbtu_per_h)

    def state_points(self) -> tuple[StatePoint, ...]:
        turbine, extracted = self.tail.turbine, self.throttle_lb_per_h - self.tail_lb_per_h
        head = (
            turbine.exhaust_points(extracted, "Extraction")
            if extracted
            else (steam_point("Extraction", turbine.outlet, 0.0),)
        )
        return *head, *self.tail.state_points(self.tail_lb_per_h)

    def curve(
        self,
        full_fuel_mmbtu_per_h: float,
        least_kw: float = 0.0,
        least_steam_share: float = 0.0,
        gas_turbine_kw: tuple[float, float] = (0.0, 0.0),
    ) -> Curve:
        """Fuel follows the throttle flow, and so does a gas turbine's power, given at no steam and at full steam.

        Power is linear in the throttle and tail flows, less a fixed loss. At each power, the least throttle flow gives
        the heat that cannot be refused, and the most gives the extra heat. The knots are the region's corners.
        """
        turbine, most = self.tail.turbine, self.throttle_lb_per_h
        idle_kw = gas_turbine_kw[0] - (self.shaft_kw - self.rated_kw)
        per_throttle = turbine.shaft_kwh_per_lb + (gas_turbine_kw[1] - gas_turbine_kw[0]) / most
        per_tail = self.tail.shaft_kwh_per_lb
        most_tail, least_tail = self.tail_lb_per_h, _COOLING_SHARE * self.tail_lb_per_h
        least = max(least_steam_share * most, least_tail)

        corners = np.array(
            [
                (least, least_tail),
                (least, min(least, most_tail)),
                (max(least, most_tail), most_tail),
                (most, least_tail),
                (most, most_tail),
            ]
        )
        corner_kw = np.sort(np.maximum(idle_kw + corners @ (per_throttle, per_tail), least_kw))
        inner_kw = corner_kw[1:-1][(np.diff(corner_kw)[:-1] > 1e-6) & (corner_kw[1:-1] < corner_kw[-1] - 1e-6)]
        power_kw = column([corner_kw[0], *inner_kw, corner_kw[-1]])

        work_kw = power_kw - idle_kw
        low = np.maximum((work_kw - per_tail * most_tail) / per_throttle, work_kw / (per_throttle + per_tail))
        low = np.maximum(low, least)
        high = np.minimum((work_kw - per_tail * least_tail) / per_throttle, most)
        extracted = low - (work_kw - per_throttle * low) / per_tail
        # At a fixed power, each pound more at the throttle also spares steam from the tail.
        heat_per_throttle = turbine.outlet_mmbtu_per_lb * (1 + per_throttle / per_tail)
        return Curve(
            power_kw,
            full_fuel_mmbtu_per_h * low / most,
            np.maximum(extracted * turbine.outlet_mmbtu_per_lb, 0).round(10),
            np.maximum((high - low) * heat_per_throttle, 0).round(10),
            full_fuel_mmbtu_per_h / most / heat_per_throttle,
            extra_is_extraction=True,
        )
