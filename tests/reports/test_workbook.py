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


def test_users_text_never_becomes_a_formula():
    result = run("dayton-engine", {"name": "=1+1", "site.periods.0.name": "=2+2"})
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(result, "planner")))
    typed = [
        cell for sheet in book for row in sheet for cell in row if "=1+1" in str(cell.value) or cell.value == "=2+2"
    ]
    assert len(typed) > len(book.sheetnames)
    assert {cell.data_type for cell in typed} == {"s"}
