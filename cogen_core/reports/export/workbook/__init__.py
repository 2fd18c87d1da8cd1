"""A workbook that an analyst can audit. Operation is given as values; all the finance is in live formulas.

The formulas restate the finance stage, and a test recalculates them against it under every structure.
"""

import io

from ....result import Result
from ....scenario import PARTIES
from ...audience import Audience, sees_venture, shown_to
from ...views.commission import has_a_case
from ...views.inputs import inputs_table
from .boiler import write_boiler
from .book import Book
from .commission import write_commission
from .corporation import write_corporation
from .lender import write_lender
from .operation import write_operation
from .parties import write_party
from .rate_base import write_rate_base, write_ratepayers
from .summary import write_summary
from .terms import write_terms
from .venture import write_hosts_side, write_venture

_DOLLARS = "Nominal dollars, at year ends."
_TERMS_NOTE = "Blue cells may be changed. The structure, operation, tax schedules and PURPA status stay as exported."
_OPERATION_NOTE = "From the dispatch. Who dispatches, and which years the plant runs after a closing, stay as exported."
_INPUT_COLUMN_WIDTHS = (12, 48, 36, 48, 46)


def workbook_bytes(result: Result, audience: Audience) -> bytes:
    """An xlsx file, with only the sheets and figures that the audience may see."""
    accounts = result.accounts
    content = io.BytesIO()
    book = Book(content, result.scenario.name, result.years, result.calendar_years)
    write_summary(book.sheet("Summary", "Change the blue cells on Terms, and these follow."), result, audience)
    write_terms(book.sheet("Terms", _TERMS_NOTE), result, audience)
    write_operation(book.sheet("Operation", _OPERATION_NOTE), result, audience)
    with_venture = sees_venture(audience, result)
    if with_venture:
        write_venture(book.sheet("Venture", _DOLLARS), result)
    else:
        write_hosts_side(book.sheet("Plant", _DOLLARS), result, audience)
    if with_venture and result.scenario.ownership.structure == "corporation":
        write_corporation(book.sheet("Corporation", _DOLLARS), accounts)
    for party in shown_to(audience, PARTIES):
        write_party(book.sheet(PARTIES[party], _DOLLARS), accounts, party, with_venture)
    if audience == "planner" and accounts.venture.has_plant:  # it reads every party's sheet
        write_lender(book.sheet("Lender", f"A stake in rate base draws no project loan. {_DOLLARS}"), result.lender)
    if accounts.boiler.unbought:
        sheet = book.sheet("New boiler", f"As the host would have owned it. {_DOLLARS}")
        write_boiler(sheet, accounts.boiler.unbought, result.scenario)
    if audience == "planner" and accounts.in_rate_base("utility"):
        write_rate_base(book.sheet("Rate base", f"The utility does not draw on the project loan. {_DOLLARS}"), accounts)
    if audience == "planner" and accounts.regulated:
        write_ratepayers(book.sheet("Ratepayers", _DOLLARS), accounts)
    if audience == "planner" and has_a_case(result):
        write_commission(book.sheet("Commission", f"Against no project. {_DOLLARS}"), result)
    book.write_sheets()

    inputs = inputs_table(result, audience)
    rows = [[str(cell) for cell in row] for row in (inputs.columns, *inputs.rows)]
    book.write_text("Inputs", "For the record. Nothing refers to this sheet.", rows, _INPUT_COLUMN_WIDTHS)
    book.file.close()
    return content.getvalue()
