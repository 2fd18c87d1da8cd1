"""What a reader learns on its way through some files: notes to report, and choices that the user may correct."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..errors import InputError, suggestion
from ..scenario import Scenario
from ..site.hubs import hub_of
from .hints import OPTIONS, Ambiguous, Hints, Question, flag, listed

Options = Mapping[str, str] | Iterable[str] | None


def _labelled(hint: str, options: Options) -> dict[str, str]:
    if options is None:
        return OPTIONS[hint]
    return dict(options) if isinstance(options, Mapping) else {each: each for each in options}


@dataclass
class Findings:
    hints: Hints
    scenario: Scenario
    notes: dict[str, None] = field(default_factory=dict)
    questions: dict[str, Question] = field(default_factory=dict)

    @cached_property
    def site_zone(self) -> str:
        return hub_of(self.scenario.market.hub).time_zone

    def note(self, words: str) -> None:
        self.notes[words] = None

    def compute_accounts(
        self, hint: str, label: str, found: str | None, doubt: str = "", options: Options = None
    ) -> str:
        """The user's answer, or else what was found. With neither, it asks, giving `doubt` as the reason."""
        choices, given = _labelled(hint, options), getattr(self.hints, hint)
        answer = found if given is None else _matching(hint, given, choices)
        question = Question(hint, label, choices, answer)
        if answer is None:
            others = (each for each in self.questions.values() if each.hint != hint)
            raise Ambiguous(f"{doubt} Choose with {flag(hint)}: {listed(list(choices))}.", (question, *others))
        if len(choices) > 1:
            self.questions.setdefault(hint, question)
        return answer


def _matching(hint: str, given: str, choices: dict[str, str]) -> str:
    """The choice that is spelled so, or else the only one that contains those letters."""
    wanted = " ".join(given.casefold().split())
    exact = [each for each in choices if " ".join(each.casefold().split()) == wanted]
    found = exact or [each for each in choices if wanted in each.casefold()]
    if exact or len(found) == 1:
        return found[0]
    raise InputError(
        f"{flag(hint)} cannot be {given[:60]!r}.{suggestion(given, choices)} "
        f"The choices are {listed(found or list(choices))}."
    )


def count_of(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"
