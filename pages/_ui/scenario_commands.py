"""Opening, copying, deleting, undoing and exporting scenarios."""

from cogen_core import InputError, Result, Scenario
from cogen_core.examples import DEFAULT_EXAMPLE
from cogen_core.library import Revision
from cogen_core.reports.audience import Audience
from cogen_core.reports.exhibits.formats import slug
from cogen_core.reports.export.handover import Handover
from cogen_core.reports.views.loads import period_operation
from cogen_core.scenario import with_values
from cogen_core.scenario.files import to_json

from .drafts import EXAMPLE, Draft
from .reply import Reply, Request

_CHANGED_ELSEWHERE = "Another tab has changed this scenario, so this is its latest state."
_COPY = " (copy)"


def _default() -> Draft:
    return Draft.fresh(EXAMPLE + DEFAULT_EXAMPLE)


def _unsaved_edits(draft: Draft, request: Request) -> int:
    own = request.workspace.library.latest_by(draft.writer)
    return len(draft.edits) - (own.step or 0 if own else 0)


def resume(request: Request) -> Reply:
    """On loading a page. Each load gets a new writer, so that a duplicated tab is told apart from its original."""
    library = request.workspace.library
    try:
        draft = request.draft
        saved = request.workspace.save(draft)
    except InputError:
        last = library.head(request.text("last"))
        return Reply(draft=Draft.fresh(last.id) if last else _default())
    pending = draft.edits[len(draft.edits) - _unsaved_edits(draft, request) :]
    if isinstance(saved, Scenario):
        return Reply(draft=Draft.fresh(draft.base, pending))
    head = library.head(saved.entry)
    if head and head != saved and not pending:
        return Reply(_CHANGED_ELSEWHERE, Draft.fresh(head.id))
    return Reply(draft=Draft.fresh(saved.id, pending))


def open_scenario(request: Request) -> Reply:
    """An example, or a saved scenario, which is restored if it was deleted."""
    workspace, key = request.workspace, request.text("key")
    workspace.save(request.draft)
    if key.startswith(EXAMPLE):
        workspace.origin(key)
        return Reply(draft=Draft.fresh(key))
    was_deleted = workspace.library.head(key) is None
    workspace.library.set_deleted(key, False)
    if (head := workspace.library.head(key)) is None:
        raise InputError("That scenario is not in the library.")
    return Reply(f"Restored “{head.name}”." * was_deleted, Draft.fresh(head.id))


def good_result(request: Request) -> Result:
    state = request.workspace.state(request.draft)
    if state.problems or state.result is None:
        raise InputError("Put right or undo the flagged input first.")
    return state.result


def start_new(request: Request, scenario: Scenario, message: str) -> Reply:
    request.workspace.save(request.draft)
    return Reply(message, Draft.fresh(request.workspace.library.add(scenario).id), dialog=[])


def duplicate(request: Request) -> Reply:
    scenario = good_result(request).scenario
    if isinstance(request.workspace.save(request.draft), Scenario):
        request.workspace.library.add(scenario)  # the example too, so that the two can be compared
    copy = with_values(scenario, {"name": scenario.name[: 200 - len(_COPY)] + _COPY})
    return start_new(request, copy, "You are now working on a copy. Type over its name to rename it.")


def start(request: Request) -> Reply:
    """A site with no plant yet, and every other input at its default."""
    scenario = with_values(Scenario(), {"name": "New site", "equipment.kind": "none"})
    return start_new(request, scenario, "Describe the site, then find the best plant for it.")


def new(request: Request) -> Reply:
    """From a screening run's scenario, with one customer's edits."""
    job, edits = request.workspace.jobs.get(request.arguments.get("job")), request.arguments.get("edits")
    if job is None or not isinstance(edits, dict):
        raise InputError("That run is no longer held. Upload the customers again.")
    scenario = with_values(job.scenario, edits)
    return start_new(request, scenario, f"Opened “{scenario.name}” as a new scenario.")


def delete(request: Request) -> Reply:
    library, saved = request.workspace.library, request.workspace.save(request.draft)
    if isinstance(saved, Scenario):
        raise InputError("An example cannot be deleted.")
    library.set_deleted(saved.entry, True)
    following = next((Draft.fresh(head.id) for head in library.heads()), None) or _default()
    return Reply(f"Deleted “{saved.name}”. The Open list can restore it.", following)


def _step(request: Request, saved: Revision, to: Revision) -> Reply:
    library = request.workspace.library
    if library.move_head(saved, to):
        return Reply(draft=Draft.fresh(to.id))
    return Reply(_CHANGED_ELSEWHERE, Draft.fresh((library.head(saved.entry) or saved).id))


def undo(request: Request) -> Reply:
    draft = request.draft
    saved = request.workspace.save(draft)
    if unsaved := _unsaved_edits(draft, request):
        base = draft.base if isinstance(saved, Scenario) else saved.id
        return Reply(draft=Draft.fresh(base, draft.edits[-unsaved:-1]))
    parent = request.workspace.library.revision(saved.parent or "") if isinstance(saved, Revision) else None
    return (
        _step(request, saved, parent) if parent and isinstance(saved, Revision) else Reply("There is nothing to undo.")
    )


def redo(request: Request) -> Reply:
    saved = request.workspace.save(request.draft)
    child = request.workspace.library.redo_of(saved) if isinstance(saved, Revision) else None
    return _step(request, saved, child) if child and isinstance(saved, Revision) else Reply("There is nothing to redo.")


def export(request: Request) -> Reply:
    result = good_result(request)
    audience: Audience = "counterpart" if request.text("audience") == "counterpart" else "planner"
    handover = Handover(result, audience)
    makers = {
        "brief": ("-brief.html", handover.brief),
        "workbook": ("-workbook.xlsx", handover.workbook),
        "hourly": ("-hourly-operation.csv", lambda: period_operation(result).csv().encode()),
        "archive": ("-report.zip", handover.archive),
        **({"scenario": (".json", lambda: to_json(result.scenario))} if audience == "planner" else {}),
    }
    if request.text("what") not in makers:
        raise InputError("There is no such export.")
    ending, make = makers[request.text("what")]
    whose = "-for-counterpart" * (audience == "counterpart")
    return Reply(download=(f"{slug(result.scenario.name)}{whose}{ending}", make()))
