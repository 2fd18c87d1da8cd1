"""The standard ways to own a plant, in plain words, and each one's result."""

from dataclasses import dataclass
from typing import Any

from ...errors import InputError
from ...evaluate import evaluate
from ...result import Result
from ...scenario import PARTIES, Scenario, value_at, with_values
from ...scenario.ownership import SHARE_KINDS

HOST_ALONE = "Host builds alone"
_USUAL_SALE_YEAR = 7  # an assumption; a plant with a short life is sold halfway through it


@dataclass(frozen=True)
class Preset:
    """A structure with its shares and terms, which `edits` adopt."""

    name: str
    edits: dict[str, Any]

    def matches(self, scenario: Scenario) -> bool:
        """Whether the scenario is already owned in this way."""
        return all(value_at(scenario, path) == value for path, value in self.edits.items())


def _ownership_edits(structure: str, stakes: dict[str, float]) -> dict[str, Any]:
    """`stakes` set all four of a party's shares."""
    edits: dict[str, Any] = {"ownership.structure": structure}
    for party in PARTIES:
        edits |= {f"ownership.{party}.{kind}": stakes.get(party, 0.0) for kind in SHARE_KINDS}
    return edits


def owned_by(party: str) -> dict[str, Any]:
    """The edits that make a party the sole owner."""
    return _ownership_edits("partnership", {party: 1.0})


def _preset(name: str, structure: str, stakes: dict[str, float], **terms: Any) -> Preset:
    """`terms` are the structure's own inputs."""
    own_terms = {f"ownership.{structure}.{term}": value for term, value in terms.items()}
    return Preset(name, _ownership_edits(structure, stakes) | own_terms)


def presets(scenario: Scenario) -> list[Preset]:
    """The standard structures. A plant with a life of one year cannot be sold, so it has one fewer."""
    halves = {"utility": 0.5, "industry": 0.5}
    investor_alone = {"third_party": 1.0}
    standard = [
        _preset(HOST_ALONE, "partnership", {"industry": 1.0}),
        _preset("Utility owns it all", "partnership", {"utility": 1.0}),
        _preset("Investor owns it all", "partnership", investor_alone),
        _preset("Utility and host, half each", "partnership", halves),
        _preset("All three as partners", "partnership", {"utility": 0.4, "industry": 0.3, "third_party": 0.3}),
        _preset("A joint company, half each", "corporation", halves),
        _preset("Investor leases to host", "lease", investor_alone, lessee="industry"),
    ]
    sale_year = min(_USUAL_SALE_YEAR, scenario.finance.life_years // 2)
    if sale_year:
        sale = _preset("Investor builds, utility buys", "sale", investor_alone, buyer="utility", year=sale_year)
        standard.append(sale)
    return standard


def standard_structures(scenario: Scenario) -> list[tuple[Preset, Result]]:
    """Each on the scenario's own prices and loan. One that its other inputs rule out is left out."""
    results = []
    for preset in presets(scenario):
        try:
            results.append((preset, evaluate(with_values(scenario, preset.edits))))
        except InputError:
            continue
    return results
