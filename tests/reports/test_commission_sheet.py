"""The Commission sheet follows its cells. test_workbook.py holds every cell of it to the engine as exported."""

import io

import openpyxl
from pytest import approx

from cogen_core.reports.export.workbook import workbook_bytes
from tests.finance.test_cost_tests import QUICK
from tests.helpers import rerun, run

from .test_workbook import cell_named, recalculated

CHANGES = {
    "Allowed_return": ("parties.utility.allowed_return", 0.085),
    "Utility_federal_tax": ("parties.utility.tax_rate", 0.3),
    "Host_federal_tax": ("parties.industry.tax_rate", 0.35),
    "Heat_discount": ("terms.steam_discount", 0.05),
    "Site_lease": ("terms.site_lease_usd_per_year.base", 50_000),
    "Bill_discount": ("terms.bill_discount", 0.002),
    "Owners_share": ("costs.owners_share", 0.1),
    "Salvage_share": ("costs.salvage_share", 0.1),
    "Social_real_rate": ("studies.commission.social_real_rate", 0.02),
    "Social_carbon": ("studies.commission.social_carbon_usd_per_tonne", 190),
    "Retail_sales": ("studies.commission.retail_sales_gwh", 5000),
}


def test_changing_its_cells_gives_what_the_engine_gives(tmp_path):
    before = run("campus", QUICK | {"finance.tax.credit_rate": 0.1})
    changes = [(name, value) for name, (_, value) in CHANGES.items()]
    (book,) = recalculated([workbook_bytes(before, "planner")], tmp_path, changes)
    after = rerun(before, dict(CHANGES.values()))
    summary = after.summary()

    for name, test in summary["cost_tests"].items():
        assert cell_named(book, f"Test_{name}_npv").value == approx(test["npv_usd"], abs=1)
        assert cell_named(book, f"Test_{name}_ratio").value == approx(test["ratio"])
    costs = summary["levelized_usd_per_mwh"]
    assert cell_named(book, "Levelized_plant").value == approx(costs["plant_net_of_heat"])
    assert cell_named(book, "Levelized_avoided").value == approx(costs["avoided"])
    ratepayers = summary["ratepayers"]
    assert cell_named(book, "Years_paying_more").value == ratepayers["years_paying_more"] > 0
    assert cell_named(book, "Break_even_year").value == after.first_year + ratepayers["break_even_year"] - 1
    (typical,) = [row for row in book["Commission"].values if str(row[0]).startswith("Change, with a rise")]
    assert typical[2:] == approx([-usd / 5e9 * 1000 for usd in after.ratepayers.flows_usd])


def test_the_counterpart_has_no_such_sheet():
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(run("campus", QUICK), "counterpart")))
    assert "Commission" not in book.sheetnames
    assert not [name for name in book.defined_names if name.startswith(("Test_", "Levelized", "Social"))]
