"""What a reader learns on its way through some files: notes to report, and choices that the user may correct."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from ..errors import InputError, suggestion
from ..scenario import Scenario
from ..site.places import place_of
from .hints import OPTIONS, Ambiguous, Hints, Options, Question, flag, labelled
from .reading import Fact, PreviewCurve, Reading, ReadingKind
from .wording import listed, quoted


@dataclass
class Findings:
    """Passed to every step of one reading, with the user's answers and the scenario that the files are read for."""

    hints: Hints
    scenario: Scenario
    _notes: dict[str, None] = field(default_factory=dict)  # a set that keeps its order
    _questions: dict[str, Question] = field(default_factory=dict)

    @cached_property
    def site_zone(self) -> str:
        """The time zone of the scenario's hub, such as America/Chicago."""
        return place_of(self.scenario.site, self.scenario.market).time_zone

    @property
    def notes(self) -> tuple[str, ...]:
        """The notes so far, in the order first made."""
        return tuple(self._notes)

    def note(self, sentence: str) -> None:
        """Tells the user of an assumption or a repair. A repeat is told once."""
        self._notes[sentence] = None

    def with_hints(self, hints: Hints) -> Self:
        """Other answers for one step, whose notes and questions still come here."""
        return replace(self, hints=hints)

    def decide(
        self, hint: str, label: str, *, detected: str | None = None, doubt: str = "", options: Options | None = None
    ) -> str:
        """The user's answer to a hint, or else what was detected. With neither it raises Ambiguous, saying `doubt`.

        `options` are for a hint whose possible answers come from the file, such as its columns.
        """
        choices = OPTIONS[hint] if options is None else labelled(options)
        given = getattr(self.hints, hint)
        answer = detected if given is None else _matching_choice(hint, given, choices)
        question = Question(hint, label, choices, answer)
        if answer is None:
            others = [other for other in self._questions.values() if other.hint != hint]
            raise Ambiguous(f"{doubt} Choose with {flag(hint)}: {listed(choices)}.", (question, *others))
        if len(choices) > 1:
            self._questions.setdefault(hint, question)
        return answer

    def to_reading(
        self,
        kind: ReadingKind,
        *,
        facts: Iterable[Fact],
        preview: dict[str, PreviewCurve],
        figures: Mapping[str, Any],
        edits: Mapping[str, Any],
    ) -> Reading:
        """A reader's result, with every note and question so far."""
        return Reading(
            kind=kind,
            facts=tuple(facts),
            notes=self.notes,
            questions=tuple(self._questions.values()),
            preview=preview,
            figures=figures,
            values=edits,
        )


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


def _matching_choice(hint: str, given: str, choices: dict[str, str]) -> str:
    """The choice that is spelled so, or else the only one that contains those letters."""
    wanted = _plain(given)
    for choice in choices:
        if _plain(choice) == wanted:
            return choice
    containing = [choice for choice in choices if wanted in choice.casefold()]
    if len(containing) == 1:
        return containing[0]
    raise InputError(
        f"{flag(hint)} cannot be {quoted(given, 60)}.{suggestion(given, choices)} "
        f"The choices are {listed(containing or choices)}."
    )
