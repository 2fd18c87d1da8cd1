"""The term sheet as one HTML file that prints on one page and needs nothing else."""

from datetime import date

from ...result import Result
from ..views.term_sheet import term_sheet
from .brief import template_environment


def term_sheet_bytes(result: Result) -> bytes:
    """The same for every audience, since it holds nothing private."""
    template = template_environment().get_template("term_sheet.html")
    return template.render(name=result.scenario.name, sheet=term_sheet(result), today=date.today()).encode()
