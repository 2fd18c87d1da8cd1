"""The case for the commission, in words and tables."""

import plotly.graph_objects as go
import pytest
from pytest import approx

from cogen_core.cli import main
from cogen_core.examples import example_names
from cogen_core.reports.exhibits.kinds import Chart, tables_of
from cogen_core.reports.export.text import as_text
from cogen_core.reports.views.brief import brief_sections
from cogen_core.reports.views.commission import commission_exhibits
from cogen_core.reports.views.ratepayers import break_even_sentence
from tests.deals import random_deal
from tests.finance.round_deal import deal
from tests.finance.test_cost_tests import QUICK, REGULATED
from tests.helpers import FEW_PLANTS, run

NO_PLANT = {"equipment.kind": "none"}
MERCHANT = {"parties.utility.regulated": False}


def page(edits):
    return " ".join(as_text(commission_exhibits(run("campus", QUICK | edits))).split())


def test_the_headline_on_campus():
    verdict, chart, *_ = commission_exhibits(run("campus"))
    assert verdict.text == (
        "The project passes the total resource and ratepayer impact tests; ratepayers pay more for 5 years "
        "(2025 to 2029) and break even in 2035, or in 2036 with discounting."
    )
    assert verdict.tone == "plain"
    assert isinstance(chart, Chart)


@pytest.mark.parametrize(
    ("prices", "words"),
    [
        ([50, 50, 50, 50], "pay no more in any year"),
        ([60, 60, 60, 60], ""),
        ([70, 40, 60, 60], "pay more for one year (2025) and break even in 2026"),
        ([70, 70, 70, 70], "pay more for 4 years (2025 to 2028) and never break even"),
        (
            [70, 60, 60, 49],
            "pay more for one year (2025) and break even in 2028, but with discounting never break even",
        ),
        ([70, 40, 80, 30], "pay more in 2 of the years from 2025 to 2027 and break even for good in 2028"),
        ([50, 50, 90, 70], "pay more for 2 years (2027 to 2028) and fall behind for good in 2027"),
        ([40, 60, 60, 65], "pay more for one year (2028) and are never behind in total"),
    ],
)
def test_breaking_even_in_words(prices, words):
    """Ratepayers buy power that is worth $60/MWh, at each year's price."""
    contract = {"market.contract_usd_per_mwh": {"base": 1, "escalation": 0, "profile": prices}}
    result = deal(REGULATED | contract | {"operation.rule": "full_load"})
    assert break_even_sentence(result) == (f"Ratepayers {words}." if words else "")


@pytest.mark.parametrize(
    ("edits", "said", "unsaid"),
    [
        ({"terms.steam_discount": 0.9}, "passes the total resource test but fails the ratepayer impact", "flatters"),
        ({"costs.scale": 3}, "fails the total resource and ratepayer impact tests", "passes the"),
        ({"market.arrangement": "site_first"}, "utility cost test flatters", "corporation"),
        (MERCHANT, "a merchant utility has no ratepayers", "typical bill"),
        ({"ownership.structure": "corporation"}, "outside rate base", "Return on equity"),
        (NO_PLANT, "nothing to put to a commission", "Cost tests"),
        (NO_PLANT | {"terms.bill_discount": 0.05}, "discount on the host's bill fails the ratepayer", "Levelized"),
        (NO_PLANT | MERCHANT | {"terms.bill_discount": 0.05}, "only moves money to the host", "Levelized"),
        ({"site.closing_year": 0}, "never break even", "Levelized"),
        ({}, "Those sales are an assumption", "flatters"),
        ({"studies.commission.retail_sales_gwh": 8000}, "sales of 8,000 GWh", "an assumption"),
        ({}, "at the scenario's 6.24%", "leave out the avoided"),
        ({"parties.ratepayers.discount_rate": None}, "today's marginal rate", "Ratepayers' own NPV"),
        ({"market.utility_costs.basis": "new_plant"}, "leave out the avoided", "today's marginal rate"),
        ({"market.utility_costs.new_plant.overnight_usd_per_kw": 200}, "would make the same power", "No effect"),
    ],
)
def test_it_says_what_applies(edits, said, unsaid):
    text = page(edits)
    assert said in text
    assert unsaid not in text


@pytest.mark.parametrize("case", [*example_names(), *range(8)])
def test_every_table_adds_up_and_every_chart_is_valid(case):
    exhibits = commission_exhibits(run(case) if isinstance(case, str) else run("campus", random_deal(case)))
    assert not {"nan", "inf", "None"} & set(as_text(exhibits).replace("$", " ").split())
    for chart in (exhibit for exhibit in exhibits if isinstance(exhibit, Chart)):
        go.Figure(chart.figure)
    for table in (table for table in tables_of(exhibits) if table.title.endswith("by row")):
        for column in range(1, len(table.columns)):
            *rows, benefits, costs, npv = [row[column].value or 0 for row in table.rows]
            assert sum(usd for usd in rows if usd > 0) == approx(benefits, abs=5)
            assert sum(usd for usd in rows if usd < 0) == approx(costs, abs=5)
            assert benefits + costs == approx(npv, abs=0.05)


def test_only_the_planners_brief_makes_the_case():
    result = run("campus", QUICK | FEW_PLANTS | {"studies.risk.draws": 100})
    assert "Cost tests" in as_text(brief_sections(result, "planner")["Case for the commission"])
    for heading, exhibits in brief_sections(result, "counterpart").items():
        words = f"{heading} {as_text(exhibits)}".lower()
        assert not [each for each in ("commission", "total resource", "levelized", "typical bill") if each in words]


def test_run_prints_the_cost_tests(capsys):
    assert main(["run", "campus"]) == 0
    assert "Total resource" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("start", "edits"),
    [
        ({}, {"market.utility_costs.new_plant.overnight_usd_per_kw": 2500}),
        ({}, {"finance.inflation": 0.04}),
        ({"equipment.fuel": "oil", "site.boiler.fuel": "coal", "operation.rule": "full_load"}, {"market.gas_scale": 2}),
    ],
)
def test_an_input_that_moves_only_the_comparison_is_not_said_to_do_nothing(start, edits):
    before = run("campus", QUICK | start)
    after = run("campus", QUICK | start | edits)
    assert after.ratepayers.npv_usd == before.ratepayers.npv_usd
    assert after.levelized.new_plant_usd_per_mwh > before.levelized.new_plant_usd_per_mwh
    (note,) = {note.text for note in after.idle_notes} - {note.text for note in before.idle_notes}
    assert note.startswith("No effect on cash flows")
    assert "(it still " in note
