"""The risk study, shown."""

import numpy as np

from ...finance.accounts import STAKEHOLDERS
from ...studies.cases import Subject
from ...studies.risk import Exposure, RiskStudy
from ..audience import Audience, shown_to
from ..exhibits.charts import GAIN, LOSS, PARTY_COLORS, area, bars, figure, line, money_scale, rule, series_table
from ..exhibits.formats import listed, number, percent, usd
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table, Verdict
from .overview import sentence, the

_BINS = 40


def exposures(study: RiskStudy, audience: Audience = "planner") -> dict[Subject, Exposure]:
    """Those that vary. A party's result as investor is listed only where it differs from its position."""
    found = {Subject(name): study.position[name] for name in shown_to(audience, study.position)}
    for name in shown_to(audience, study.investor):
        if not np.array_equal(study.investor[name].npv_usd, study.position[name].npv_usd):
            found[Subject(name, "investor")] = study.investor[name]
    varying = {subject: each for subject, each in found.items() if not each.fixed}
    return varying or {subject: each for subject, each in found.items() if subject.view == "position"}


def risk_verdict(study: RiskStudy, audience: Audience = "planner") -> Verdict:
    positions = {
        subject.party: each for subject, each in exposures(study, audience).items() if subject.view == "position"
    }
    losses = listed([f"{each.chance_of_loss:.0%} for {the(name)}" for name, each in positions.items()])
    said = sentence(f"the chance of a loss is {losses}") if losses else "No party's overall position is at risk."
    if audience != "planner":
        return Verdict(said, detail=f"From {study.draws:,} possible futures.")
    headline = f"Everyone comes out ahead in {study.chance_all_gain:.0%} of {study.draws:,} possible futures."
    return Verdict(headline, "good" if study.chance_all_gain >= 0.5 else "bad", said)


def risk_table(study: RiskStudy, audience: Audience = "planner") -> Table:
    rows: list[Row] = [
        (
            subject.label,
            *map(usd, (each.base_usd, each.p10_usd, each.p50_usd, each.p90_usd)),
            percent(each.chance_of_loss, 0),
        )
        for subject, each in exposures(study, audience).items()
    ]
    columns = ["NPV of", "Base case ($)", "P10 ($)", "P50 ($)", "P90 ($)", "Chance of loss (%)"]
    return Table("Each party's range", columns, rows, "One future in ten is worse than P10, and one better than P90.")


def distribution_chart(study: RiskStudy, audience: Audience = "planner") -> Chart:
    shown = {subject: each for subject, each in exposures(study, audience).items() if subject.view == "position"}
    shown = shown or exposures(study, audience)
    # The outer half percent at each end goes into the end bins, so that one wild draw cannot flatten the chart.
    low, high = np.percentile(np.concatenate([each.npv_usd for each in shown.values()]), (0.5, 99.5))
    edges = np.linspace(min(low, high - 1), high, _BINS + 1)
    middles, (scale, unit) = (edges[:-1] + edges[1:]) / 2, money_scale(edges)
    shares = {
        subject: 100 * np.histogram(np.clip(each.npv_usd, edges[0], high), edges)[0] / study.draws
        for subject, each in shown.items()
    }
    traces = [
        bars(STAKEHOLDERS[s.party], middles / scale, y, PARTY_COLORS[s.party], opacity=0.6) for s, y in shares.items()
    ]
    columns = {f"{subject.label} (% of futures)": y for subject, y in shares.items()}
    data = series_table("How NPV is distributed", "NPV ($)", middles.tolist(), columns)
    layout = {"barmode": "overlay", "bargap": 0.05, "shapes": [rule("x", 0)], "showlegend": True}
    return Chart(data, figure(traces, f"NPV, {unit}", "Share of futures, %", **layout), 250, half=True)


def fan_chart(study: RiskStudy, subject: Subject, exposure: Exposure) -> Chart:
    (scale, unit), color = money_scale(exposure.fan_usd.ravel()), PARTY_COLORS[subject.party]
    low, middle, high = exposure.fan_usd / scale
    traces = [
        area("P10", study.years, low, color, "none") | {"showlegend": False},
        area("P10 to P90", study.years, high, color, "tonexty"),
        line("P50", study.years, middle, color),
    ]
    columns = dict(zip(("P10 ($)", "P50 ($)", "P90 ($)"), exposure.fan_usd, strict=True))
    data = series_table(f"Cumulative cash: {subject.label}", "Year", study.years, columns)
    return Chart(data, figure(traces, "Year (0 ends construction)", unit), 250, half=True)


def drivers_chart(subject: Subject, exposure: Exposure) -> Chart:
    drivers = exposure.drivers
    trace = bars("", drivers.values(), drivers, [GAIN if r > 0 else LOSS for r in drivers.values()], orientation="h")
    rows = [(name, number(value, 2)) for name, value in drivers.items()]
    note = "A bar to the right: NPV rises with that input."
    data = Table(f"Main drivers: {subject.label}", ["Input", "Rank correlation with NPV"], rows, note)
    axes = {"xaxis": {"range": [-1, 1]}, "yaxis": {"autorange": "reversed", "type": "category"}}
    return Chart(data, figure([trace], "Rank correlation with NPV", "", **axes), 230)


def risk_exhibits(study: RiskStudy, subject: Subject) -> list[Exhibit]:
    exposure = (study.position if subject.view == "position" else study.investor)[subject.party]
    return [
        risk_verdict(study),
        distribution_chart(study),
        fan_chart(study, subject, exposure),
        risk_table(study),
        *([drivers_chart(subject, exposure)] if exposure.drivers else []),
        Notes(study.notes),
    ]
