"""Amounts by cash line, and the sums that each entity reads from them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Self

from ..units import Array
from .cash_line import INCOME, Entity, Heading, Line
from .timeline import Number, Timeline, net, share_of


@dataclass(frozen=True, eq=False)
class Ledger:
    """Dollars by year for each line of one table, positive from its payer to its payee, in the table's order."""

    amounts_usd: Mapping[Line, Array]
    timeline: Timeline

    @classmethod
    def of(cls, table: Iterable[Line], amounts_usd: Mapping[Line, Array], timeline: Timeline) -> Self:
        """Every line of the table must have an amount, so that none is dropped in silence."""
        return cls({line: amounts_usd[line] for line in table}, timeline)

    def __getitem__(self, line: Line) -> Array:
        return self.amounts_usd[line]

    def changed(self, amounts_usd: Mapping[Line, Array]) -> Self:
        """A copy with other amounts for some lines."""
        return replace(self, amounts_usd={**self.amounts_usd, **amounts_usd})

    def scaled(self, share: Number) -> Self:
        """A share of every line."""
        return replace(self, amounts_usd={line: share_of(share, usd) for line, usd in self.amounts_usd.items()})

    def only(self, wanted: Callable[[Line], bool]) -> Self:
        """The ledger of the lines that pass a test."""
        return replace(self, amounts_usd={line: usd for line, usd in self.amounts_usd.items() if wanted(line)})

    def net_usd(self, entity: Entity) -> Array:
        """What an entity receives, less what it pays, by year."""
        received = [usd for line, usd in self.amounts_usd.items() if line.payee is entity]
        paid = [usd for line, usd in self.amounts_usd.items() if line.payer is entity]
        # Each side is summed first, so that lines which offset each other leave exactly nothing.
        nothing = self.timeline.zeros
        return net([nothing, *received], [net([nothing, *paid])])

    def taxable_usd(self, entity: Entity) -> Array:
        """What the lines add to an entity's taxable income, by year."""
        return self.only(lambda line: line.tax is INCOME).net_usd(entity)

    def rows_usd(self, entity: Entity) -> dict[Heading, Array]:
        """An entity's lines as its statement shows them: money in is positive, and lines under one heading add up."""
        rows_usd: dict[Heading, Array] = {}
        for line, usd in self.amounts_usd.items():
            if line.touches(entity):
                heading = line.heading(entity)
                rows_usd[heading] = rows_usd.get(heading, 0.0) + line.sign(entity) * usd
        return rows_usd
