"""A scenario's inputs as tables, for the record."""

from collections.abc import Iterator

from ...result import Result
from ...scenario import Spec, applies, describe, value_at, walk
from ..audience import Audience, may_see
from ..exhibits.kinds import Table

_KEY_INPUTS = (
    "site.source",
    "site.boiler.efficiency",
    "operation.rule",
    "equipment.availability",
    "equipment.om_usd_per_mwh",
    "costs.installed_usd",
    "finance.tax.rules",
    "market.hub",
    "market.on_peak_usd_per_mwh",
    "market.off_peak_usd_per_mwh",
    "market.power_trend.escalation",
    "market.capacity_usd_per_kw_year.base",
    "market.contract_usd_per_mwh.base",
)
_USUAL_RATES = ("discount_rate", "tax_rate")
_PARTY_RATES = {"ratepayers": ("discount_rate",), "utility": ("discount_rate", "allowed_return")}


def shown_value(result: Result, spec: Spec) -> str:
    """With the figure that stands behind a blank."""
    value = value_at(result.scenario, spec.path)
    if spec.kind == "data":
        return getattr(value, "origin", "") or ("loaded" if value else "none")
    if value is None and spec.path in result.in_effect:
        return f"{spec.show(result.in_effect[spec.path])} ({spec.about.blank})"
    return spec.show(value)


def inputs_in_use(result: Result, audience: Audience) -> Iterator[Spec]:
    scenario = result.scenario
    return (spec for spec in walk(scenario) if "." in spec.path and applies(spec, scenario) and may_see(audience, spec))


def source_of(result: Result, spec: Spec) -> str:
    chosen = spec.kind in ("choice", "flag", "text") or value_at(result.scenario, spec.path) != spec.default
    return "This scenario" if chosen else spec.about.source


def inputs_table(result: Result, audience: Audience) -> Table:
    rows = [
        (
            describe(spec.path.partition(".")[0]).about.label,
            spec.full_label,
            shown_value(result, spec),
            source_of(result, spec),
            spec.path,
        )
        for spec in inputs_in_use(result, audience)
        if spec.kind != "data"
    ]
    return Table("Inputs", ["Section", "Input", "Value", "Source", "Path"], rows, scrolls=True)


def key_assumptions(result: Result, audience: Audience) -> Table:
    scenario = result.scenario
    fuels = {name for name, _ in result.dispatch.inputs.fuel_shares} | {scenario.site.boiler.fuel}
    paths = [
        *_KEY_INPUTS,
        *(f"market.{fuel}_usd_per_mmbtu.{part}" for fuel in sorted(fuels) for part in ("base", "escalation")),
    ]
    paths += [f"parties.{name}.{rate}" for name in result.involved for rate in _PARTY_RATES.get(name, _USUAL_RATES)]
    specs = [spec for spec in map(describe, paths) if applies(spec, scenario) and may_see(audience, spec)]
    rows = [(spec.full_label, shown_value(result, spec), source_of(result, spec)) for spec in specs]
    return Table("The main inputs", ["Input", "Value", "Source"], rows, "The workbook lists every input.")
