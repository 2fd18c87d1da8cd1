"""Tables, charts and the workbook name their years as the calendar does."""

import io

import openpyxl
import pytest

from cogen_core.reports.exhibits.charts import calendar_axis
from cogen_core.reports.export.workbook import workbook_bytes
from cogen_core.reports.views.comparison import measures_table
from cogen_core.reports.views.overview import cumulative_cash
from cogen_core.reports.views.statements import VENTURE, statements_for, yearly_cash_chart
from cogen_core.studies.deal.structures import owned_by
from tests.deals import random_deal
from tests.helpers import rerun, run

NEW_LINES = {"Grid losses avoided", "Network cost avoided", "Carbon"}


@pytest.fixture(scope="module")
def built_for_2031():
    short = {"finance.life_years": 3, "finance.debt.term_years": 3, "costs.construction.spending": [0.5, 0.5]}
    site = {"site.source": "periods", "site.periods": random_deal(0)["site.periods"], "site.state": "CA"}
    return run("steam-host", short | site | {"operation.rule": "full_load", "finance.first_year": 2031})


def workbook(result, audience):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(result, audience)))


def labels_in(book):
    return {row[0].value for sheet in book for row in sheet.iter_rows(max_col=1)}


def test_statements_and_charts_run_from_construction_to_the_last_year(built_for_2031):
    years = ["2029", "2030", "2031", "2032", "2033"]
    venture, operation = statements_for(built_for_2031, VENTURE)
    assert list(venture.columns[1:]) == years
    assert list(operation.columns[1:]) == years[2:]
    for chart in (cumulative_cash(built_for_2031), yearly_cash_chart(built_for_2031, "industry")):
        assert [row[0].text for row in chart.data.rows] == years
        assert chart.figure["layout"]["xaxis"]["tickformat"] == "d"


@pytest.mark.parametrize(("last_year", "step"), [(2030, 1), (2033, 1), (2054, 5), (2090, 10)])
def test_an_axis_is_marked_in_whole_years(last_year, step):
    assert calendar_axis(2029, last_year)["dtick"] == step


@pytest.mark.parametrize(
    ("example", "first_year"),
    [("arkansas-combined-cycle", 1985), ("carolina-partnership", 1984), ("dayton-engine", 2015)],
)
def test_a_published_example_starts_in_its_studys_year(example, first_year):
    assert run(example).first_year == first_year


def test_a_comparison_says_when_the_scenarios_start_apart(built_for_2031):
    later = rerun(built_for_2031, {"finance.first_year": 2034})
    table = measures_table({"Sooner": built_for_2031, "Later": later})
    assert [cell.text for cell in table.rows[0][1:]] == ["2031", "2034", "+3"]
    assert "different years" in table.note
    assert "different years" not in measures_table({"One": later, "Other": later}).note


def test_every_yearly_sheet_is_headed_by_years_that_follow_one_cell(built_for_2031):
    yearly_sheets = [sheet for sheet in workbook(built_for_2031, "planner") if sheet["A3"].value == "Calendar year"]
    assert {"Operation", "Venture", "Host", "Rate base", "Ratepayers"} <= {sheet.title for sheet in yearly_sheets}
    for sheet in yearly_sheets:
        assert (sheet["C3"].value, sheet["C4"].value) == ("=First_year+C$4-1", -1)


def test_losses_network_and_carbon_have_rows_only_where_they_count(built_for_2031):
    assert labels_in(workbook(built_for_2031, "planner")) >= NEW_LINES
    assert not NEW_LINES & labels_in(workbook(run("dayton-engine"), "planner"))


def test_the_counterparts_workbook_has_nothing_of_the_network_or_losses(built_for_2031):
    assert not NEW_LINES & labels_in(workbook(built_for_2031, "counterpart"))  # it has no share of the plant's costs
    book = workbook(rerun(built_for_2031, owned_by("industry")), "counterpart")
    assert NEW_LINES & labels_in(book) == {"Carbon"}
    assert not [label for label in labels_in(book) if "network" in str(label).lower()]
    assert "Network_cost" not in book.defined_names
