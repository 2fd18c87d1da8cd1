from cogen_core import InputError, Result, evaluate
from cogen_core.library import Revision
from cogen_core.reports.exhibits.kinds import Verdict
from cogen_core.reports.views.comparison import MOST_COMPARED, comparison_exhibits, labeled
from cogen_core.studies.cases import Subject, subjects_of
from cogen_core.studies.deal.structures import standard_structures

from ._ui.choices import subject_choice, subject_of
from ._ui.drafts import EXAMPLE
from ._ui.form import Form
from ._ui.page import Block, Choice, Page, View
from ._ui.shell import entry_label, example_labels
from ._ui.widgets import button, command

_USUALLY_COMPARED = 3


def _candidates(view: View) -> dict[str, tuple[str, bool]]:
    """Each one's label, and whether it is ticked. Until told otherwise, the open one and the last saved are."""
    saved = view.workspace.save(view.draft)
    own = saved.entry if isinstance(saved, Revision) else view.draft.base
    labels = {head.entry: entry_label(head) for head in view.workspace.library.heads()}
    usual = list(dict.fromkeys([own, *labels]))[:_USUALLY_COMPARED]
    labels |= example_labels()
    return {key: (label, view.options.get(f"compare-{key}", key in usual) is True) for key, label in labels.items()}


def compared(view: View) -> dict[str, Result]:
    """Saved scenarios oldest first, after any examples."""
    workspace = view.workspace
    results: list[Result] = []
    for key, (label, ticked) in reversed(_candidates(view).items()):
        if ticked and len(results) <= MOST_COMPARED:
            origin = workspace.origin(key) if key.startswith(EXAMPLE) else workspace.library.head(key)
            try:
                results += [evaluate(workspace.scenario_at(origin))] if origin else []
            except InputError as error:
                raise InputError(f"{label} cannot be run: {error.problems[0].message}") from None
    return labeled(results)


def _starter(view: View) -> dict[str, Result]:
    """Until there are two scenarios to compare: the open one, beside two standard structures."""
    scenario = view.result.scenario
    others = [(preset, each) for preset, each in standard_structures(scenario) if not preset.matches(scenario)]
    return {scenario.name: view.result} | {preset.name: each for preset, each in others[:2]}


def _choices(view: View, results: dict[str, Result]) -> tuple[Choice, Choice, list[Subject]]:
    baseline = Choice("baseline", "Baseline", {label: label for label in results})
    others = {label: label for label in reversed(results) if label != baseline.of(view)}
    subjects = dict.fromkeys(subject for result in results.values() for subject in subjects_of(result))
    return baseline, Choice("bridged", "Explain the change to", others), list(subjects)


def controls(view: View, form: Form) -> None:
    form.buttons(button("Duplicate the open scenario", command=command("duplicate")))
    candidates = _candidates(view)

    def tick(examples: bool) -> None:
        for key, (label, ticked) in candidates.items():
            if key.startswith(EXAMPLE) == examples:
                form.checkbox(f"compare-{key}", label, ticked)

    tick(examples=False)
    form.folded("Examples", ("examples",), lambda: tick(examples=True))
    found = compared(view)
    baseline, bridged, subjects = _choices(view, found if len(found) > 1 else _starter(view))
    for choice in (baseline, bridged, subject_choice(subjects, "Charts for")):
        form.choice(choice)


def results(view: View) -> list[Block]:
    found = compared(view)
    advice: list[Block] = []
    if len(found) > MOST_COMPARED:
        raise InputError("Six scenarios are the most that fit. Untick some.")
    if len(found) < 2:
        how = "To try an option, duplicate the open one and change it. For now it is beside two standard structures."
        found, advice = _starter(view), [Verdict("Tick two to six scenarios to compare.", detail=how)]
    baseline, bridged, subjects = _choices(view, found)
    ordered = {baseline.of(view): found[baseline.of(view)], **found}
    return [*advice, *comparison_exhibits(ordered, bridged.of(view), subject_of(view, subjects))]


PAGE = Page("/compare", "Compare", "layout-three-columns", "Share", "Scenarios side by side.", controls, results)
