"""Notes on what is added to a typed quote, and on what is not."""

from ..plant.plant import Plant
from ..scenario import Scenario


def cost_notes(scenario: Scenario, plant: Plant) -> tuple[str, ...]:
    """What a planner should check, so that owner's costs and financing are each counted once."""
    costs = scenario.costs
    if not plant.rated_kw or costs.installed_usd is None:
        return ()
    notes = []
    if costs.owners_share:
        notes.append(
            f"Owner's costs and contingency add {costs.owners_share * 100:.4g}% to the typed installed cost. "
            "Set them to 0 if the quote holds them."
        )
    if financing_note := _financing_note(scenario):
        notes.append(financing_note)
    return tuple(notes)


def _financing_note(scenario: Scenario) -> str | None:
    costs = scenario.costs
    if costs.bears_loan_rate and costs.quote_includes_financing:
        return (
            "The quote is taken to hold one year's financing, so money spent earlier bears the loan's "
            f"{scenario.finance.debt.rate:.2%} for the extra years. "
            "If it holds them all, set construction interest to 0."
        )
    if costs.bears_loan_rate:
        return (
            f"The typed installed cost bears construction interest at the loan's {scenario.finance.debt.rate:.2%}. "
            "If the quote includes financing, say so under Costs and construction."
        )
    if not costs.quote_includes_financing and not costs.construction.interest_rate:
        return (
            "The typed installed cost bears no construction financing, since that interest is set to 0. "
            "Unless the quote includes it, clear that input to use the loan's rate."
        )
    return None
