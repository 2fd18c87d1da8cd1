"""A steam network's linear program, for one set of running turbines. Its units are MW, MMBtu/h and klb/h."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...plant.steam.network import Network, TurbineCharacteristic
from ...units import KW_PER_MW, Array
from .bases import ParametricProgram

# Rows of the loads; each header's heat follows them.
ONE, LEAST_MW, MOST_MW, HOST_LIMIT, FIRST_HEADER = range(5)
# The first readings, which are also the rows of the prices. BREACH is how far the limits had to be bent to find any
# answer: a set of turbines that needs some cannot run.
POWER, FUEL, HOST_HEAT, RAISED, BREACH = range(5)
PRICED = 5

Coefficients = dict[str, float]
_MAIN = "main"


def flow_names(network: Network) -> list[str]:
    """Boilers' and valves' heat and outlets' steam, as variables that are also read out."""
    return [
        *(f"step {index}" for index in range(len(network.boiler_steps))),
        *(f"{source} {header}" for source in ("valve", "host") for header in range(len(network.headers))),
        *(outlet.name(number) for number, turbine in enumerate(network.turbines) for outlet in turbine.outlets),
    ]


class _Rows:
    def __init__(self) -> None:
        self.terms: list[Coefficients] = []
        self.limits: list[dict[int, float]] = []

    def equal(self, terms: Coefficients, limit: dict[int, float]) -> None:
        self.terms.append(terms)
        self.limits.append(limit)

    def at_most(self, terms: Coefficients, limit: dict[int, float]) -> None:
        self.equal({**terms, f"slack {len(self.terms)}": 1.0}, limit)

    def at_least(self, terms: Coefficients, limit: dict[int, float]) -> None:
        """Bent, if need be, by the breach."""
        self.equal({**terms, "breach": 1.0, f"slack {len(self.terms)}": -1.0}, limit)


def program_of(network: Network, running: tuple[int, ...], flows: Sequence[str]) -> ParametricProgram:
    """It reads out the priced quantities, and then the flows named."""
    rows = _Rows()
    balances: dict[int | str, Coefficients] = defaultdict(lambda: defaultdict(float))
    steps = {f"step {index}": step for index, step in enumerate(network.boiler_steps)}
    for name, step in steps.items():
        balances[_MAIN][name] = 1.0
        rows.at_most({name: 1.0}, {ONE: step.most_mmbtu_per_h})
    above: int | str = _MAIN
    for header in network.falling_order:
        balances[above][f"valve {header}"] = -1.0
        balances[header].update({f"valve {header}": 1.0, f"host {header}": 1.0})
        # The host's steam serves the site, and never a turbine.
        rows.at_most({f"host {header}": 1.0}, {FIRST_HEADER + header: 1.0})
        above = header
    host = {f"host {header}": 1.0 for header in network.falling_order}
    rows.at_most({**host, "breach": -1.0}, {HOST_LIMIT: 1.0})

    shaft: Coefficients = {}
    for number in running:
        shaft |= _add_turbine(rows, balances, number, network.turbines[number])
    loss_mw = sum(network.turbines[number].loss_kw for number in running) / KW_PER_MW
    rows.equal({"loss": 1.0}, {ONE: loss_mw})
    power = {**shaft, "loss": -1.0}
    rows.at_least(power, {LEAST_MW: 1.0})
    rows.at_most(power, {MOST_MW: 1.0})
    for node, terms in balances.items():
        rows.equal(terms, {} if isinstance(node, str) else {FIRST_HEADER + node: 1.0})

    fuel = {name: 1 / step.efficiency for name, step in steps.items()}
    priced = [power, fuel, host, dict.fromkeys(steps, 1.0), {"breach": 1.0}]
    variables = list(dict.fromkeys(name for terms in rows.terms for name in terms))
    loads = range(FIRST_HEADER + len(network.headers))

    def matrix(lines: list[Coefficients]) -> Array:
        return np.array([[terms.get(name, 0.0) for name in variables] for terms in lines])

    return ParametricProgram(
        matrix(rows.terms),
        np.array([[limit.get(load, 0.0) for load in loads] for limit in rows.limits]),
        matrix(priced + [{name: 1.0} for name in flows]),
        PRICED,
    )


def _add_turbine(
    rows: _Rows, balances: dict[int | str, Coefficients], number: int, turbine: TurbineCharacteristic
) -> Coefficients:
    """Adds its limits and its steam, and gives its shaft power."""
    outlets = {outlet.name(number): outlet for outlet in turbine.outlets}
    for name, outlet in outlets.items():
        balances[_MAIN if turbine.inlet_header is None else turbine.inlet_header][name] -= turbine.inlet_mmbtu_per_klb
        balances[outlet.header][name] += outlet.heat_mmbtu_per_klb
        if outlet.most_klb_per_h < turbine.most_inlet_klb_per_h:
            rows.at_most({name: 1.0}, {ONE: outlet.most_klb_per_h})
    rows.at_most(dict.fromkeys(outlets, 1.0), {ONE: turbine.most_inlet_klb_per_h})
    rows.at_least({turbine.outlets[-1].name(number): 1.0}, {ONE: turbine.least_exhaust_klb_per_h})
    shaft = {name: outlet.shaft_kwh_per_klb / KW_PER_MW for name, outlet in outlets.items()}
    rows.at_least(shaft, {ONE: (turbine.least_kw + turbine.loss_kw) / KW_PER_MW})
    rows.at_most(shaft, {ONE: (turbine.most_kw + turbine.loss_kw) / KW_PER_MW})
    return shaft
