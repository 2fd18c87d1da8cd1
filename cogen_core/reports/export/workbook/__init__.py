"""A workbook that an analyst can audit. Operation is given as values; all the finance is in live formulas.

The formulas restate the finance stage, and a test recalculates them against it under every structure.
"""

import io

from ....finance.accounts import STAKEHOLDERS, VIEWS
from ....result import Result
from ....scenario import PARTIES
from ....scenario.ownership import SHARE_KINDS
from ...audience import Audience, shown_to
from ...views.inputs import inputs_table
from .book import SHARE, Book, Sheet
from .givens import write_operation, write_terms
from .parties import return_of, write_boiler, write_party, write_rate_base, write_ratepayers
from .venture import write_corporation, write_venture

_DOLLARS = "Nominal dollars, at year ends."


def _write_summary(sheet: Sheet, result: Result, audience: Audience) -> None:
    kinds = ("capital",) if result.scenario.ownership.structure == "corporation" else SHARE_KINDS
    wrong = ",".join(f"ABS(Utility_{each}+Host_{each}+Investor_{each}-1)>1E-6,Host_{each}<-1E-6" for each in kinds)
    sheet.figure("Shares_check", "Shares add up to 100%", f'IF(OR({wrong}),"NO","yes")', "yes")
    for party in shown_to(audience, STAKEHOLDERS if result.accounts.regulated else PARTIES):
        name = STAKEHOLDERS[party]
        sheet.heading(name)
        for view in ("position",) if party == "ratepayers" else VIEWS:
            outcome = result.ratepayers if party == "ratepayers" else getattr(result.parties[party], view)
            sheet.figure("", f"{VIEWS[view]}: NPV ($)", f"{name}_{view}_npv", outcome.npv_usd, strong=True)
            sheet.figure("", "    as exported, before any change here ($)", "", outcome.npv_usd)
            if party != "ratepayers":
                sheet.figure("", f"{VIEWS[view]}: ROI", f"{name}_{view}_irr", return_of(outcome), SHARE)


def workbook_bytes(result: Result, audience: Audience) -> bytes:
    accounts, content = result.accounts, io.BytesIO()
    book = Book(content, result.scenario.name, result.years)
    _write_summary(book.sheet("Summary", "Change the blue cells on Terms, and these follow."), result, audience)
    fixed = "Blue cells may be changed. The structure, tax schedules and PURPA status stay as exported."
    write_terms(book.sheet("Terms", fixed), result, audience)
    write_operation(book.sheet("Operation", "From the dispatch. No term of the deal changes it."), result, audience)
    write_venture(book.sheet("Venture", _DOLLARS), accounts)
    if result.scenario.ownership.structure == "corporation":
        write_corporation(book.sheet("Corporation", _DOLLARS), accounts)
    for party in shown_to(audience, PARTIES):
        write_party(book.sheet(PARTIES[party], _DOLLARS), result, party)
    if accounts.boiler.unbought:
        write_boiler(book.sheet("New boiler", f"As the host would have owned it. {_DOLLARS}"), result)
    if audience == "planner" and accounts.in_rate_base("utility"):
        write_rate_base(book.sheet("Rate base", f"The utility does not draw on the project loan. {_DOLLARS}"), accounts)
    if audience == "planner" and accounts.regulated:
        write_ratepayers(book.sheet("Ratepayers", _DOLLARS), accounts)
    book.write_sheets()
    inputs = inputs_table(result, audience)
    rows = [[str(cell) for cell in row] for row in (inputs.columns, *inputs.rows)]
    book.write_text("Inputs", "For the record. Nothing refers to this sheet.", rows, (12, 48, 36, 48, 46))
    book.file.close()
    return content.getvalue()
