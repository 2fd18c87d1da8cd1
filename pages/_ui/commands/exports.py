"""The files that a planner takes away: reports for either audience, and the scenario itself."""

from cogen_core import InputError, Result
from cogen_core.reports.audience import Audience
from cogen_core.reports.exhibits.formats import slug
from cogen_core.reports.export.csv import csv_text
from cogen_core.reports.export.handover import Handover
from cogen_core.reports.views.loads import period_operation
from cogen_core.scenario.files import to_json

from .messages import CommandReply, CommandRequest, FileDownload

REPORT_LABELS = {
    "brief": "Brief (HTML, prints to PDF)",
    "workbook": "Workbook with live formulas",
    "hourly": "Hourly operation (CSV)",
    "archive": "Everything, with slides (ZIP)",
}


def export(request: CommandRequest) -> CommandReply:
    """Downloads the file that the argument `what` names, for the planner unless `audience` is the counterpart."""
    audience: Audience = "counterpart" if request.text("audience") == "counterpart" else "planner"
    return CommandReply(download=_exported_file(request.current_result(), request.text("what"), audience))


def _exported_file(result: Result, what: str, audience: Audience) -> FileDownload:
    handover = Handover(result, audience)
    stem = slug(result.scenario.name)
    if audience == "counterpart":
        stem += "-for-counterpart"
    match what:
        case "brief":
            return FileDownload(name=f"{stem}-brief.html", content=handover.brief())
        case "workbook":
            return FileDownload(name=f"{stem}-workbook.xlsx", content=handover.workbook())
        case "hourly":
            return FileDownload(
                name=f"{stem}-hourly-operation.csv", content=csv_text(period_operation(result)).encode()
            )
        case "archive":
            return FileDownload(name=f"{stem}-report.zip", content=handover.archive())
        case "scenario" if audience == "planner":  # it holds the utility's private inputs
            return FileDownload(name=f"{stem}.json", content=to_json(result.scenario))
    raise InputError("There is no such export.")
