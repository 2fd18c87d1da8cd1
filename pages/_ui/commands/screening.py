"""Starting and stopping a screening run, and opening one of its customers."""

from collections.abc import Sequence

from cogen_core import InputError
from cogen_core.readers import Customer
from cogen_core.scenario import with_values

from ..jobs import ScreeningJob
from .messages import UPLOAD_EXPIRED, CommandReply, CommandRequest
from .scenarios import add_and_open


def _last_run(request: CommandRequest) -> ScreeningJob | None:
    return request.workspace.jobs.get(request.arguments.get("job"))


def start_run(request: CommandRequest) -> CommandReply:
    """Ranks the customers of the upload that `key` names, or else those of the last run, on the present scenario."""
    workspace = request.workspace
    last_run = _last_run(request)
    customers: Sequence[Customer] | None = None
    if request.text("key"):
        customers = workspace.customer_lists.get(request.text("key"))
    elif last_run:
        customers = last_run.customers
    if not customers:
        raise InputError(UPLOAD_EXPIRED)
    if last_run:
        last_run.cancelled.set()
    job_key = workspace.jobs.start(request.current_result().scenario, customers)
    return CommandReply(options={"job": job_key, "screen": "customers"}, dialog=[])


def cancel_run(request: CommandRequest) -> CommandReply:
    """Asks the tab's run to stop, and does not wait for it."""
    run = _last_run(request)
    if run:
        run.cancelled.set()
    return CommandReply(message="Stopping. The customers done so far will be shown.")


def open_customer(request: CommandRequest) -> CommandReply:
    """Opens a new scenario: the one that was screened, with one customer's `edits`."""
    run = _last_run(request)
    edits = request.arguments.get("edits")
    if run is None or not isinstance(edits, dict):
        raise InputError("That run is no longer held. Upload the customers again.")
    scenario = with_values(run.scenario, edits)
    return add_and_open(request, scenario, f"Opened “{scenario.name}” as a new scenario.")
