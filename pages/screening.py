from functools import lru_cache

from cogen_core.reports.exhibits.kinds import Verdict
from cogen_core.reports.views.screening import hub_exhibits, prospect_exhibits
from cogen_core.studies.screening import screen_hubs

from ._ui.form import Form
from ._ui.page import Block, Choice, Page, Progress, View
from ._ui.widgets import button, command

_STUDY = Choice("screen", "Screen", {"hubs": "Every catalog unit at every hub", "customers": "A table of customers"})
_hubs = lru_cache(maxsize=8)(screen_hubs)


def controls(view: View, form: Form) -> None:
    customers = form.choice(_STUDY) == "customers"
    form.fields("studies.sizing.party", "studies.sizing.objective", *["studies.sizing.most_units"] * customers)
    form.file("customers", "Upload a table of customers", {"customers": "Template"})
    if customers and view.workspace.jobs.get(view.options.get("job")):
        form.buttons(button("Run again", command=command("screen")))


def results(view: View) -> list[Block]:
    scenario = view.result.scenario
    if _STUDY.of(view) == "hubs":
        return [*hub_exhibits(scenario, _hubs(scenario))]
    job = view.workspace.jobs.get(view.options.get("job"))
    if job is None:
        how = "Give each one's name, mean power and heat loads, and hub. The template shows the layout."
        return [Verdict("Upload a table of customers, to find the best plant for each.", detail=how)]
    if job.prospects is None:
        return [Progress("Finding each customer's best plant", job.done, len(job.customers))]
    said = f"Screened {len(job.prospects):,} of {len(job.customers):,} customers on the terms of “{job.scenario.name}”."
    outdated = "The scenario has changed since. Run again to bring this up to date." * (job.scenario != scenario)
    verdict = Verdict(job.failure, "bad") if job.failure else Verdict(said, detail=outdated)
    return [verdict, *prospect_exhibits(job.scenario, job.prospects)]


PAGE = Page("/screening", "Screening", "grid-3x3", "Analyze", "Which customer do we call next?", controls, results)
