"""What a planner should be told about the deal: its credits, its loan, its clauses and who dispatches."""

from ..dispatch.dispatcher import utility_dispatches
from ..finance import lines
from ..finance.accounts import Accounts
from ..finance.tax.income_tax import is_exempt
from ..finance.timeline import total
from ..scenario import PARTIES
from ..scenario.fields import SHARES_ROUNDING
from ..scenario.idle_deal import is_all_in_rate_base
from ..scenario.market import Market
from ..units import A_CENT
from .note import Note
from .outcome import scalar, show_usd


def deal_notes(accounts: Accounts) -> list[Note]:
    """With no plant, only a bill discount can need one."""
    if not accounts.venture.has_plant:
        return _bill_discount_notes(accounts)
    return [
        *_exempt_owner_notes(accounts),
        *_exempt_boiler_notes(accounts),
        *_flow_through_notes(accounts),
        *debt_counted_twice_notes(accounts),
        *_undrawn_loan_notes(accounts),
        *_clause_notes(accounts),
        *_bill_discount_notes(accounts),
        *_islanding_notes(accounts),
        *_dispatcher_notes(accounts),
        *_like_dispatchers_notes(accounts),
        *buyback_notes(accounts),
        *_own_price_notes(accounts),
    ]


def _about(party: str, text: str) -> Note:
    """A note on a party's own finances, which are private if they are the utility's."""
    return Note("ownership", f"The {PARTIES[party].lower()} {text}", private=party == "utility")


def _exempt_owner_notes(accounts: Accounts) -> list[Note]:
    scenario = accounts.scenario
    venture = accounts.venture
    if scenario.ownership.structure == "corporation":  # it claims the credits itself, whoever owns it
        return []
    notes = []
    for party in PARTIES:
        if not is_exempt(scenario.parties.of(party)):
            continue
        rates = venture.treatment.credit_rates(regulated=accounts.in_rate_base(party))
        credit_usd = scenario.ownership.shares(party).profit * scalar(total(venture.capital.basis_usd * rates))
        if credit_usd >= A_CENT:
            notes.append(_about(party, f"is tax-exempt, {_fate_of_its_credit(accounts, party, show_usd(credit_usd))}"))
    return notes


def _fate_of_its_credit(accounts: Accounts, party: str, credit: str) -> str:
    venture = accounts.venture
    if scalar(venture.credit_share(party)):
        return (
            f"and as sole owner takes its credit of {credit} as a payment (26 USC 6417). "
            "That holds only for an energy credit, such as section 48E's."
        )
    if venture.treatment.rules["pays_credits_to_exempt_owner"]:
        return (
            f"and loses its share of the credit, {credit}. "
            "As sole owner it could take the credit as a payment (26 USC 6417), but a partnership cannot."
        )
    return f"and loses a credit of {credit}: it has no tax to set it against, and these tax rules pay no one in cash."


def _exempt_boiler_notes(accounts: Accounts) -> list[Note]:
    scenario = accounts.scenario
    boiler = accounts.boiler.unbought
    typed_rate = scenario.site.boiler.new_credit_rate
    if not (boiler and typed_rate and is_exempt(scenario.parties.industry)):
        return []
    credit = show_usd(typed_rate * scalar(total(boiler.asset.capital.basis_usd)))
    reason = "it has no tax to set that against, and a boiler's credit is not taken to be paid in cash"
    return [_about("industry", f"is tax-exempt, so the new boiler's credit of {credit} is not counted: {reason}.")]


def _flow_through_notes(accounts: Accounts) -> list[Note]:
    utility = accounts.scenario.parties.utility
    if utility.credits != "flow_through" or not accounts.in_rate_base("utility") or is_exempt(utility):
        return []
    if not accounts.rate_base.stake.ledger[lines.TAX_CREDITS].any():
        return []
    text = (
        "passes its credits to ratepayers at once. That breaks the normalization rules (26 USC 50(d)(2)), "
        "and would forfeit the credits, which are still counted here."
    )
    return [_about("utility", text)]


def debt_counted_twice_notes(accounts: Accounts) -> list[Note]:
    """One for each party that draws on the project loan, and also discounts at a cost weighted with its own debt."""
    notes = []
    for party, account in accounts.parties.items():
        finances = accounts.scenario.parties.of(party)
        borrows = not accounts.in_rate_base(party) and account.stake.ledger[lines.LOAN_DRAWN].any()
        if borrows and finances.discounting == "wacc" and finances.debt_share:
            text = (
                "has a project loan and also discounts at its weighted cost of capital, which counts debt twice. "
                "Discount at its hurdle rate, or set the loan to 0."
            )
            notes.append(_about(party, text))
    return notes


def _undrawn_loan_notes(accounts: Accounts) -> list[Note]:
    if not (accounts.scenario.finance.debt.fraction and is_all_in_rate_base(accounts.scenario)):
        return []
    text = (
        "The project loan is not drawn: a plant in rate base is funded by the utility's own debt and equity. "
        "Its terms still set the utility's figures as investor, any boiler that the host avoids, and blank "
        "construction interest."
    )
    return [Note("ownership", text, private=True)]


def _clause_notes(accounts: Accounts) -> list[Note]:
    """They are advice on bargaining, and so are private."""
    terms = accounts.scenario.terms
    if not (terms.minimum_take_share or terms.termination_share):
        return []
    text = (
        "What a host owes after it closes is counted as paid in full. Ask for a parent's guarantee or other security."
    )
    if terms.minimum_take_share:
        text += (
            " A minimum take allows nothing for fuel not burned, so it can recover more than the loss. "
            "A termination payment buys out its own share of it."
        )
    return [Note("ownership", text, private=True)]


def _bill_discount_notes(accounts: Accounts) -> list[Note]:
    if not accounts.scenario.terms.bill_discount:
        return []
    notes = []
    if accounts.regulated:
        notes.append(Note("ownership", "A bill discount is a special rate, and needs the commission's approval."))
    if accounts.scenario.tariff.uses_state_average:
        text = "The bill discount is rough, since the bill rests on the state's average rates. Enter the host's tariff."
        notes.append(Note("ownership", text))
    return notes


def _islanding_notes(accounts: Accounts) -> list[Note]:
    if not accounts.scenario.site.resilience.can_island:
        return []
    text = (
        "Outages avoided are counted, but the switchgear, controls and black start for islanding are not in our "
        "estimate of the plant's cost. Unless a quote holds them, add them as an extra cost."
    )
    return [Note("site", text)]


def _partners_years(accounts: Accounts) -> list[bool]:
    """By operating year, whether the host or an investor has a share of the plant's income."""
    utility_share = accounts.timeline.in_life(accounts.parties["utility"].stake.operating_share)
    return [bool(share < 1 - SHARES_ROUNDING) for share in utility_share]


def _dispatcher_notes(accounts: Accounts) -> list[Note]:
    years = zip(utility_dispatches(accounts.scenario), _partners_years(accounts), strict=True)
    dispatches_for_partners = any(by_utility and has_partner for by_utility, has_partner in years)
    if accounts.scenario.operation.rule != "economic" or not dispatches_for_partners:
        return []
    text = (
        "The utility dispatches on its own costs, but the plant's income is not all its own. "
        "Its partners bear their share of any hours that lose the venture money."
    )
    return [Note("equipment", text)]


def _avoids_another_price(market: Market) -> bool:
    """Whether there is a hub, but the utility saves a new plant's cost and not the hub's price."""
    return market.has_hub and market.on_new_plant_basis


def _like_dispatchers_notes(accounts: Accounts) -> list[Note]:
    operation = accounts.scenario.operation
    market = accounts.scenario.market
    saves_the_wholesale_price = market.utility_costs.energy_usd_per_mwh.is_blank and not _avoids_another_price(market)
    pays_what_it_saves = market.export_pricing == "hub" and saves_the_wholesale_price
    if operation.dispatcher == "automatic" or not (pays_what_it_saves and market.arrangement == "sell_all"):
        return []
    text = (
        "The choice of dispatcher matters little or not at all, since all power is sold at the utility's avoided cost."
    )
    return [Note("equipment", text, private=True)]


def buyback_notes(accounts: Accounts) -> list[Note]:
    """With no hub, exports are paid the utility's own cost, which cannot then be kept from a partner."""
    market = accounts.scenario.market
    pays_a_partner = accounts.venture.has_plant and any(_partners_years(accounts))
    if not (pays_a_partner and not market.has_hub and market.export_pricing == "hub"):
        return []
    text = (
        "With no hub, the utility pays its avoided cost for exports, so the counterpart's view and "
        "files show that cost as the price. A contract price keeps it private."
    )
    return [Note("market", text, private=True)]


def _own_price_notes(accounts: Accounts) -> list[Note]:
    scenario = accounts.scenario
    pays_only_itself = not any(_partners_years(accounts)) and scenario.ownership.structure != "corporation"
    on_contract = scenario.market.export_pricing == "contract"
    is_only_a_transfer = on_contract or _avoids_another_price(scenario.market)
    if not (pays_only_itself and is_only_a_transfer and utility_dispatches(scenario).all()):
        return []
    price = "the contract price" if on_contract else "the hub's price"
    text = f"The utility pays {price} to itself, so it moves only the venture's books and its view as investor."
    return [Note("market", text, private=True)]
