"""How sure the verdict is: its sentence, and each party's NPV under each outlook and past year."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ...finance.accounts import ROUNDING_USD, STAKEHOLDERS
from ...studies.backtest import (
    Backtest,
    PriceCase,
    backtest_notes,
    spread_history,
    sureness,
    sureness_alone,
    tally_in_words,
    tally_opening,
    typed_values,
    why_untested,
)
from ..audience import Audience, objectors_shown_to, sees_lender, shown_to
from ..exhibits.charts import PARTY_COLORS, Trace, bars, figure, money_scale, vertical_rule
from ..exhibits.formats import money, usd
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table, Verdict
from ..wording import listed, name_in_prose, yes_or_no
from .conditions import conditions_exhibits, nearest_condition
from .lender import lender_verdict

_KINDS = {"own": "This scenario", "outlook": "Outlook", "history": "Past year"}
_GROUP_WIDTH = 0.8  # of a case's bars together, where past years are 1 apart
_OUTLOOKS_APART = 1.5  # their names are longer than a year
_GAP = 1.8  # from one kind of case to the next


def with_sureness(verdict: Verdict, backtest: Backtest, audience: Audience = "planner") -> Verdict:
    """A verdict on the scenario's own prices, with how it fares on others.

    It is green only if there are past years, every case pays, and no realistic break-even would change that.
    """
    base = backtest.base
    if not base.plant.rated_kw:
        return verdict
    shown = shown_to(audience, base.involved)
    for_planner = audience == "planner"
    nearest = nearest_condition(backtest) if for_planner else ""
    rests_on = typed_values(backtest) if for_planner else ""
    if not backtest.is_a_test_for(shown):
        untested = why_untested(backtest) if for_planner else ""
        return replace(verdict, detail=_joined(rests_on, nearest, untested, verdict.detail))

    tally = backtest.tally(shown)
    is_safe = tally.past_years > 0 and tally.all_pay and verdict.tone != "bad"
    if for_planner:
        is_safe = is_safe and not backtest.breaks_even_in_range
        how_sure = sureness(backtest)
        detail = _joined(rests_on, nearest, spread_history(backtest), verdict.detail)
    else:
        parties = listed([name_in_prose(name) for name in shown])
        on_which_prices = "That is on this scenario's own prices. On others" if backtest.own_case(shown) else ""
        opening = tally_opening(backtest, on_which_prices, names_lender=sees_lender(audience, base))
        how_sure = f"{opening} pays for {parties} in {tally_in_words(tally)}."
        detail = verdict.detail
    if "lender" in objectors_shown_to(audience, base):  # the loan must be mended first, so the other prices come second
        return replace(verdict, detail=_joined(how_sure, detail))
    return replace(verdict, text=f"{verdict.text}\n{how_sure}", tone="good" if is_safe else verdict.tone, detail=detail)


def _joined(*sentences: str) -> str:
    return " ".join(sentence for sentence in sentences if sentence)


def _shown_cases(backtest: Backtest, audience: Audience) -> list[PriceCase]:
    """The scenario's own result comes first, where it is none of the cases."""
    own = backtest.own_case(shown_to(audience, backtest.base.involved))
    return [own, *backtest.cases] if own else backtest.cases


def _with_a_result(backtest: Backtest, audience: Audience) -> list[str]:
    """Those shown who gain or lose in some case. Prices never move a stake in rate base, so it is left out."""
    base = backtest.base
    names = [name for name in shown_to(audience, base.involved) if not base.accounts.in_rate_base(name)]
    cases = _shown_cases(backtest, audience)
    return [name for name in names if any(abs(case.position_npv_usd[name]) > ROUNDING_USD for case in cases)]


def cases_table(backtest: Backtest, audience: Audience = "planner") -> Table:
    """Each case's NPV for the parties that gain or lose, and whether it pays."""
    names = _with_a_result(backtest, audience)
    shown = shown_to(audience, backtest.base.involved)
    cases = _shown_cases(backtest, audience)
    rows: list[Row] = []
    for case in cases:
        npvs = [usd(case.position_npv_usd[name]) for name in names]
        rows.append([case.name, _KINDS[case.kind], *npvs, yes_or_no(case.pays(shown))])
    columns = ["Case", "Kind", *(f"{STAKEHOLDERS[name]}, NPV ($)" for name in names), "Pays"]
    who = "every party" if audience == "planner" else "each party shown"
    note = f"Overall positions, with prices at one rate of inflation. A case pays if {who} accepts."
    if cases[0].kind == "own":
        note = (
            f"Overall positions. All but the first set this scenario's own prices aside. A case pays if {who} accepts."
        )
    note += " Each is against no project."
    if "lender" in objectors_shown_to(audience, backtest.base):
        note += " The lender, who would refuse the loan, is not counted."
    return Table("NPV under each outlook and past year", columns, rows, note)


def _places(cases: Sequence[PriceCase]) -> list[float]:
    """Where each case stands along the axis."""
    places = [0.0]
    for earlier, later in pairwise(cases):
        step = _OUTLOOKS_APART if later.kind == "outlook" else 1.0
        places.append(places[-1] + (step if later.kind == earlier.kind else _GAP))
    return places


def _axis_title(cases: Sequence[PriceCase]) -> str:
    has_own = cases[0].kind == "own"
    if cases[-1].kind != "history":
        return "Left: this scenario. Right: gas outlooks" if has_own else "Gas outlooks"
    before_history = "Left: this scenario. Middle: gas outlooks" if has_own else "Left: gas outlooks"
    return f"{before_history}. Right: as if that year's real prices lasted"


def cases_charts(backtest: Backtest, audience: Audience = "planner") -> list[Chart]:
    """The chart of `cases_table`, or none where the cases are no test."""
    shown = shown_to(audience, backtest.base.involved)
    if not backtest.is_a_test_for(shown):
        return []
    cases = _shown_cases(backtest, audience)
    places = _places(cases)
    names = _with_a_result(backtest, audience)
    scale = money_scale(case.position_npv_usd[name] for case in cases for name in names)
    width = _GROUP_WIDTH / len(names)

    traces: list[Trace] = []
    for position, name in enumerate(names):
        shift = (position + 0.5) * width - _GROUP_WIDTH / 2
        npvs_usd = [case.position_npv_usd[name] for case in cases]
        hover = [f"{case.name}: {money(npv, signed=True)}" for case, npv in zip(cases, npvs_usd, strict=True)]
        x = [place + shift for place in places]
        style = {"width": width, "hovertext": hover, "hoverinfo": "text+name"}
        traces.append(bars(STAKEHOLDERS[name], x, scale.scaled(npvs_usd), PARTY_COLORS[name], **style))

    labels = [
        f"{case.name.replace('gas prices', 'gas')}<br>{'pays' if case.pays(shown) else 'fails'}" for case in cases
    ]
    x_axis = {"tickvals": places, "ticktext": labels, "tickangle": 0, "showgrid": False, "zeroline": False}
    first_place_of_kind = {case.kind: place for case, place in zip(cases[::-1], places[::-1], strict=True)}
    rules = [vertical_rule(place - _GAP / 2) for place in first_place_of_kind.values() if place > 0]
    layout = {"xaxis": x_axis, "barmode": "overlay", "shapes": rules, "showlegend": True}
    return [Chart(cases_table(backtest, audience), figure(traces, _axis_title(cases), f"NPV, {scale.title}", **layout))]


def case_notes(backtest: Backtest) -> Notes:
    """For the planner: what the cases set aside and keep. Empty where they are no test."""
    is_a_test = backtest.is_a_test_for(backtest.base.involved)
    return Notes(backtest_notes(backtest.base) if is_a_test else (), "How the outlooks and past years were run")


def backtest_exhibits(backtest: Backtest) -> list[Exhibit]:
    """What `cogen backtest` prints."""
    base = backtest.base
    refusal = [lender_verdict(base)] if "lender" in base.objectors else []
    return [
        Verdict(sureness_alone(backtest), detail=_joined(typed_values(backtest), spread_history(backtest))),
        *refusal,
        cases_table(backtest),
        *conditions_exhibits(backtest),
        Notes(backtest_notes(backtest.base), "Notes"),
    ]
