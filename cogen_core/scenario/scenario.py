"""Everything that the user decides."""

from typing import Any, Self

from pydantic import model_validator

from ..errors import InputError
from .costs import Costs
from .equipment import Equipment
from .fields import Model, setting
from .finance import Finance
from .market import HUBS, Market
from .operation import Operation
from .ownership import Ownership, Parties
from .site import Site
from .sparse import with_missing
from .studies import Studies
from .tariff import Tariff
from .terms import Terms
from .us_states import state_named_in, state_values

MOST_NAME_CHARACTERS = 200


def with_state_defaults(data: dict[str, Any]) -> dict[str, Any]:
    """Unchecked data, with its state's hub, time zone and tax rates wherever it gives none."""
    return with_missing(data, state_values(state_named_in(data)))


class Scenario(Model):
    """One project at one site. Immutable: `with_values` gives a changed copy."""

    name: str = setting("Untitled", "Name", help="Shown on every page and export.", most=MOST_NAME_CHARACTERS)
    description: str = setting("", "Description", help="What this scenario is for.", most=4000)
    site: Site = setting(Site(), "Site")
    equipment: Equipment = setting(Equipment(), "Equipment")
    operation: Operation = setting(Operation(), "Operation")
    costs: Costs = setting(Costs(), "Costs", finance_only=True)
    market: Market = setting(Market(), "Market")
    tariff: Tariff = setting(Tariff(), "Tariff")
    finance: Finance = setting(Finance(), "Finance")
    ownership: Ownership = setting(Ownership(), "Ownership", finance_only=True)
    terms: Terms = setting(Terms(), "Terms", finance_only=True)
    parties: Parties = setting(Parties(), "Parties", finance_only=True)
    studies: Studies = setting(Studies(), "Studies", study_setting=True, never_varied=True)

    def __repr__(self) -> str:
        return f"<Scenario {self.name!r}: {self.site.in_words}; {self.equipment.in_words}; {self.ownership.in_words}>"

    def __str__(self) -> str:
        lines = [
            self.name,
            f"  Site:       {self.site.in_words}",
            f"  Hub:        {HUBS.get(self.market.hub, self.market.hub)}",
            f"  Plant:      {self.equipment.in_words}",
            f"  Ownership:  {self.ownership.in_words}",
        ]
        return "\n".join(lines)

    @model_validator(mode="before")
    @classmethod
    def _state_fills_what_is_left_out(cls, given: Any) -> Any:
        return with_state_defaults(given) if isinstance(given, dict) else given

    @model_validator(mode="after")
    def _sale_is_in_time(self) -> Self:
        sale_year = self.ownership.sale.year
        last_year = self.finance.life_years
        if self.ownership.structure == "sale" and sale_year >= last_year:
            raise InputError(
                f"The sale after year {sale_year} must come before the project ends, after year {last_year}.",
                "ownership.sale.year",
            )
        return self
