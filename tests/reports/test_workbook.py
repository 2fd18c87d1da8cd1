"""LibreOffice recalculates the workbooks from their formulas alone, and must agree with the engine."""

import io
import shutil
import subprocess

import openpyxl
import pytest

from cogen_core.examples import example_names
from cogen_core.finance.cash_line import INCOME, UNTAXED
from cogen_core.reports.export.workbook import workbook_bytes
from cogen_core.scenario import PARTIES
from cogen_core.scenario.ownership import SHARE_KINDS
from tests.conftest import unavailable
from tests.deals import random_deal
from tests.helpers import rerun, run
from tests.new_lines import ENDS, with_new_line

CHANGES = {
    "Host_federal_tax": ("parties.industry.tax_rate", 0.35),
    "Utility_federal_tax": ("parties.utility.tax_rate", 0.3),
    "Utility_capital": ("ownership.utility.capital", 0.3),
    "Investor_profit": ("ownership.third_party.profit", 0.15),
    "Loan_share": ("finance.debt.fraction", 0.7),
    "Loan_years": ("finance.debt.term_years", 9),
    "Owners_share": ("costs.owners_share", 0.3),
    "Heat_discount": ("terms.steam_discount", 0.25),
}


def cell_named(book, name):
    sheet, address = next(book.defined_names[name].destinations)
    return book[sheet][address.replace("$", "")]


def recalculated(files, folder, changes=()):
    """Saving through openpyxl drops every stored result, so nothing of the engine's survives in a formula's cell."""
    if not shutil.which("soffice"):
        unavailable("LibreOffice is not installed")
    for number, content in enumerate(files):
        book = openpyxl.load_workbook(io.BytesIO(content))
        for name, value in changes:
            cell_named(book, name).value = value
        book.save(folder / f"{number}.xlsx")
    command = [
        "soffice",
        f"-env:UserInstallation={(folder / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "xlsx",
    ]
    subprocess.run([*command, "--outdir", folder / "out", *folder.glob("*.xlsx")], check=True, capture_output=True)
    return [openpyxl.load_workbook(folder / "out" / f"{number}.xlsx", data_only=True) for number in range(len(files))]


def disagreements(book, exported):
    engine = openpyxl.load_workbook(io.BytesIO(exported), data_only=True)
    for sheet in engine:
        for row in sheet.iter_rows(min_col=2):
            for cell in (each for each in row if each.value not in (None, "")):
                ours, theirs = cell.value, book[sheet.title][cell.coordinate].value
                numbers = isinstance(ours, int | float) and isinstance(theirs, int | float)
                close = (
                    abs(ours - theirs) <= (1e-6 if "%" in cell.number_format else 0.01) if numbers else ours == theirs
                )
                # Where flows have several roots, or none that falls, a spreadsheet's IRR picks by its own rule.
                if not close and ours != "no rate of return":
                    yield sheet.title, sheet.cell(cell.row, 1).value, cell.coordinate, ours, theirs


@pytest.mark.parametrize(
    ("examples", "seeds"),
    [
        (["campus", "carolina-partnership"], range(4)),
        pytest.param(example_names(), range(4, 28), marks=pytest.mark.slow),
    ],
)
def test_every_cell_recalculates_to_the_engines_value(tmp_path, examples, seeds):
    results = [run(name) for name in examples] + [run("campus", random_deal(seed)) for seed in seeds]
    results.append(run("campus", {"equipment.kind": "none"}))
    files = [workbook_bytes(result, "planner") for result in results] + [workbook_bytes(results[0], "counterpart")]
    books = recalculated(files, tmp_path)
    found = {number: list(disagreements(*pair))[:3] for number, pair in enumerate(zip(books, files, strict=True))}
    assert {number: cells for number, cells in found.items() if cells} == {}


def test_new_lines_reach_the_formulas_with_no_change_to_the_workbook(tmp_path, monkeypatch):
    for number, (payer, payee) in enumerate(ENDS):
        # Unequal counts, so that opposite lines do not cancel.
        for copy in range(1 + number % 5):
            with_new_line(monkeypatch, payer, payee, UNTAXED if copy else INCOME, name=f"new_line_{number}_{copy}")
    results = [run(), run("campus", {"parties.utility.regulated": False, "ownership.structure": "corporation"})]
    files = [workbook_bytes(result, "planner") for result in results] + [workbook_bytes(results[0], "counterpart")]
    for book, exported in zip(recalculated(files, tmp_path), files, strict=True):
        assert list(disagreements(book, exported)) == []


def test_changing_tax_shares_and_debt_there_gives_what_the_engine_gives(tmp_path):
    before = run()
    changes = [(name, value) for name, (_, value) in CHANGES.items()]
    (book,) = recalculated([workbook_bytes(before, "planner")], tmp_path, changes)
    remainders = {"ownership.industry.capital": 0.7, "ownership.industry.profit": 0.35}
    after = rerun(before, dict(CHANGES.values()) | remainders)
    assert abs(after.ratepayers.npv_usd - before.ratepayers.npv_usd) > 100_000
    assert cell_named(book, "Ratepayers_position_npv").value == pytest.approx(after.ratepayers.npv_usd, abs=1)
    for party, name in PARTIES.items():
        for view in ("investor", "position"):
            outcome = getattr(after.parties[party], view)
            assert cell_named(book, f"{name}_{view}_npv").value == pytest.approx(outcome.npv_usd, abs=1)
            irr = cell_named(book, f"{name}_{view}_irr").value
            assert irr == (pytest.approx(outcome.irr, abs=1e-6) if outcome.irr else outcome.why_undefined("irr"))


def test_changing_the_network_cost_and_first_year_there_gives_what_the_engine_gives(tmp_path):
    before = run("steam-host")
    changes = [("Network_cost", 120), ("First_year", 2040)]
    (book,) = recalculated([workbook_bytes(before, "planner")], tmp_path, changes)
    after = rerun(before, {"market.utility_costs.network_usd_per_kw_year": 120})
    assert cell_named(book, "Ratepayers_position_npv").value == pytest.approx(after.ratepayers.npv_usd, abs=1)
    first_column = 3 + before.years.index(1)
    assert book["Venture"].cell(3, first_column).value == 2040


def test_changing_the_clauses_there_gives_what_the_engine_gives(tmp_path):
    closes = {"site.closing_year": 5, "market.power_scale": 2.0, "finance.tax.credit_rate": 0.3}
    before = run("campus", closes | {"operation.runs_after_closing": True, "parties.ratepayers.discount_rate": None})
    assert before.annual().power_mwh[6] > 0
    changes = {
        "Site_lease": ("terms.site_lease_usd_per_year.base", 200_000),
        "Bill_discount": ("terms.bill_discount", 0.04),
        "Minimum_take": ("terms.minimum_take_share", 0.7),
        "Contract_heat": ("terms.contract_heat_mmbtu", 500_000),
        "Termination_share": ("terms.termination_share", 0.2),
        "Minimum_dscr": ("finance.debt.minimum_dscr", 9),
        "Allowed_return": ("parties.utility.allowed_return", 0.11),
    }
    cells = [(name, value) for name, (_, value) in changes.items()]
    (book,) = recalculated([workbook_bytes(before, "planner")], tmp_path, cells)
    after = rerun(before, dict(changes.values()))
    assert cell_named(book, "Ratepayers_position_npv").value == pytest.approx(after.ratepayers.npv_usd, abs=1)
    for party, name in PARTIES.items():
        npv_usd = after.parties[party].position.npv_usd
        assert cell_named(book, f"{name}_position_npv").value == pytest.approx(npv_usd, abs=1)
    assert cell_named(book, "Worst_dscr").value == pytest.approx(after.summary()["lender"]["min_dscr"])
    assert cell_named(book, "Lender_accepts").value == "NO"


def test_an_exempt_owner_loses_its_payment_there_when_it_takes_a_partner(tmp_path):
    owns_all = {f"ownership.{party}.{kind}": float(party == "industry") for party in PARTIES for kind in SHARE_KINDS}
    before = run("campus", owns_all | {"parties.industry.tax_exempt": True, "finance.tax.credit_rate": 0.3})
    exported = workbook_bytes(before, "planner")
    (book,) = recalculated([exported], tmp_path)
    assert list(disagreements(book, exported)) == []
    (book,) = recalculated([exported], tmp_path, [("Utility_profit", 0.6)])
    after = rerun(before, {"ownership.utility.profit": 0.6, "ownership.industry.profit": 0.4})
    npv_usd = after.parties["industry"].position.npv_usd
    assert cell_named(book, "Host_position_npv").value == pytest.approx(npv_usd, abs=1)
    assert cell_named(book, "Dispatcher_check").value.startswith("NO")


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ({}, {"Site_lease", "Bill_discount"}),
        ({"equipment.kind": "none", "site.closing_year": 5}, {"Bill_discount"}),
        ({"site.heat_growth": -0.05}, {"Site_lease", "Bill_discount", "Minimum_take"}),
        ({"site.closing_year": 5}, {"Site_lease", "Bill_discount", "Minimum_take", "Termination_share"}),
    ],
)
def test_a_clause_has_a_cell_only_where_it_can_apply(edits, expected):
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(run("campus", edits), "planner")))
    assert {"Site_lease", "Bill_discount", "Minimum_take", "Termination_share"} & set(book.defined_names) == expected


def test_users_text_never_becomes_a_formula():
    result = run("dayton-engine", {"name": "=1+1", "site.periods.0.name": "=2+2"})
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(result, "planner")))
    typed = [
        cell for sheet in book for row in sheet for cell in row if "=1+1" in str(cell.value) or cell.value == "=2+2"
    ]
    assert len(typed) > len(book.sheetnames)
    assert {cell.data_type for cell in typed} == {"s"}
