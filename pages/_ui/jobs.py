"""Screening runs, which go on in the background while the page shows their progress."""

import secrets
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field

from cogen_core import InputError, Scenario
from cogen_core.readers import Customer
from cogen_core.studies.screening import Prospect, screen_customers

from .recent import Recent

_JOBS_KEPT = 8
CRASHED = "The run stopped unexpectedly. The server's log has the cause."


@dataclass
class ScreeningJob:
    """One list of customers, screened on one scenario's terms. Its thread fills in the rest as it goes."""

    scenario: Scenario
    customers: Sequence[Customer]
    done: int = 0  # customers screened so far
    prospects: list[Prospect] | None = None  # None until it ends
    failure: str = ""
    cancelled: threading.Event = field(default_factory=threading.Event)


class ScreeningJobs:
    """The latest runs. One runs at a time, since each uses every core."""

    def __init__(self) -> None:
        self._jobs: Recent[ScreeningJob] = Recent(_JOBS_KEPT)
        self._one_at_a_time = threading.Lock()

    def get(self, key: object) -> ScreeningJob | None:
        """The run with the key that a browser sent, if it is still held."""
        return self._jobs.get(str(key))

    def start(self, scenario: Scenario, customers: Sequence[Customer]) -> str:
        """Starts a run in a thread of its own, and gives its key at once."""
        key = secrets.token_hex(8)
        job = ScreeningJob(scenario, customers)
        self._jobs.put(key, job)
        threading.Thread(target=self._run, args=(job,), daemon=True).start()
        return key

    def _run(self, job: ScreeningJob) -> None:
        def note_progress(done: int, total: int) -> None:
            job.done = done

        prospects: list[Prospect] = []
        try:
            with self._one_at_a_time:
                prospects = screen_customers(job.scenario, job.customers, note_progress, job.cancelled.is_set)
        except InputError as error:
            job.failure = str(error)
        except BaseException:
            job.failure = CRASHED
            raise
        finally:
            job.prospects = prospects  # last, since the page takes this as the end of the run
