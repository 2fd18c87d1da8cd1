"""What the term sheet says. It is written for the customer, so it holds nothing that the counterpart may not see."""

from dataclasses import dataclass

from ...finance import lines
from ...finance.capital import book_value_usd
from ...finance.cash_line import HOST, Line
from ...finance.clauses import contract_heat_mmbtu
from ...result import Result, scalar
from ...scenario.fields import DOLLAR_YEAR, Trend
from ...units import A_CENT
from ..audience import sees_venture
from ..exhibits.formats import money, size, usd
from ..exhibits.kinds import Card, Table
from ..wording import as_sentence, listed, name_in_prose
from .term_words import (
    dispatcher_in_words,
    holders,
    loan_in_words,
    loan_usd,
    operator_in_words,
    ownership_in_words,
    share_in_words,
    special_allocations,
)

_SCHEDULE_STEPS = 5  # the termination schedule has the first year, and then about each fifth of the term
_RULES = {
    "economic": "It runs when it pays to",
    "follow_heat": "It follows the site's heat load",
    "follow_power": "It follows the site's power load",
    "full_load": "It runs at full load, on a schedule",
}
_STATUS = (
    "This term sheet is indicative, and is not an offer. It binds no one, and commits no one to negotiate. Any deal is "
    "subject to due diligence, financing, each party's own approvals, any approval by the utility's commission, and "
    "signed contracts. The figures are estimates, and are not tax or legal advice."
)


@dataclass(frozen=True)
class Clause:
    """One row of the sheet. A clause with no text is left out."""

    heading: str
    text: str
    schedule: Table | None = None


@dataclass(frozen=True)
class TermSheet:
    """`estimates` are the host's own figures."""

    subject: str
    clauses: list[Clause]
    estimates: list[Card]
    status: str = _STATUS


def term_sheet(result: Result) -> TermSheet:
    """The scenario's terms, as the customer would read them."""
    has_plant = bool(result.plant.rated_kw)
    clauses = _plant_clauses(result) if has_plant else _no_plant_clauses(result)
    return TermSheet(
        subject="Cogeneration at the host's site" if has_plant else "Electric service, with no plant",
        clauses=[clause for clause in clauses if clause.text],
        estimates=_estimates(result),
    )


def _no_plant_clauses(result: Result) -> list[Clause]:
    clauses = [
        Clause("Parties", "The utility, and its customer at the site (the host)."),
        Clause("Plant", "None is built, and no one puts in capital. The host goes on making its own heat."),
    ]
    if not result.scenario.terms.bill_discount:
        return [*clauses, Clause("Power", "The host stays on its present tariff. No discount is proposed.")]
    return [
        *clauses,
        Clause("Term", _term(result)),
        Clause("Power", "For the term, the host goes on buying its power from the utility, on its present tariff."),
        Clause("Bill discount", _bill_discount(result)),
        Clause("If the site closes", "The discount ends, and neither side owes anything more."),
    ]


def _plant_clauses(result: Result) -> list[Clause]:
    return [
        Clause("Parties", _parties(result)),
        Clause("Plant", _plant(result)),
        Clause("Ownership", _ownership(result)),
        Clause("Capital", _capital(result)),
        Clause("Loan", _loan(result)),
        Clause("Term", _term(result)),
        Clause("Dispatch", f"{dispatcher_in_words(result)}. {_RULES[result.scenario.operation.rule]}."),
        Clause("Heat", _heat(result)),
        Clause("Power", f"{_power_on_site(result)} {_power_exported(result)}".strip()),
        Clause("Site lease", _site_lease(result)),
        Clause("Bill discount", _bill_discount(result)),
        Clause("Minimum take", _minimum_take(result)),
        _termination(result),
        Clause("If the site closes", _closing(result)),
    ]


def _first_year_usd(result: Result, line: Line) -> float:
    return scalar(result.accounts.timeline.in_year(result.accounts.ledger[line], 1))


def _host_runs_it_alone(result: Result) -> bool:
    """Then it would pay each price and clause to itself."""
    return result.operators == ("industry",)


def _rising(trend: Trend) -> str:
    growth = "rising with inflation" if trend.escalation is None else f"changing by {trend.escalation:+.2%} a year"
    return f"{growth} and by a yearly schedule" if trend.profile else growth


def _parties(result: Result) -> str:
    parties = ["the utility", "its customer at the site (the host)"]
    if "third_party" in result.involved:
        parties.append("an investor")
    text = as_sentence(listed(parties))
    if operator_in_words(result) == "the venture":
        members = listed([name_in_prose(party) for party in result.operators])
        text += f" The venture is the business of running the plant, in which {members} have a part."
    return text


def _plant(result: Result) -> str:
    operation = result.operation
    output = f"{operation.power_mwh:,.0f} MWh and {operation.useful_heat_mmbtu:,.0f} MMBtu of heat"
    return f"{result.plant.name}, rated at {size(result.plant.rated_kw)}. It should make {output} in its first year."


def _ownership(result: Result) -> str:
    venture = result.accounts.venture
    text = ownership_in_words(result)
    if result.scenario.ownership.structure == "lease":
        text += f", at a rent of {money(scalar(venture.first_rent_usd))} in {result.first_year}"
    if result.scenario.ownership.structure == "sale":
        text += f", at {money(scalar(venture.buyout.price_usd))} for the whole plant"
    allocations = [f"{kind.title()} goes to {who}." for kind, who in special_allocations(result.scenario).items()]
    return " ".join([f"{text}.", *allocations])


def _capital(result: Result) -> str:
    owners = holders(result.scenario, "capital")
    parts = [f"{money(share * result.capital_usd)} from {name_in_prose(party)}" for party, share in owners.items()]
    source = listed(parts) if len(owners) > 1 else f"all from {name_in_prose(next(iter(owners)))}"
    text = f"About {money(result.capital_usd)}, with interest during construction: {source}."
    return text if "industry" in owners else f"{text} The host pays nothing toward building it."


def _loan(result: Result) -> str:
    if not loan_usd(result):
        return f"{loan_in_words(result)}. The capital is funded by those who put it in."
    minimum_dscr = result.scenario.finance.debt.minimum_dscr
    text = (
        f"{loan_in_words(result)}. Covenant: a debt service coverage ratio (DSCR) of {minimum_dscr:.2f} in every year."
    )
    if not sees_venture("counterpart", result):  # the ratio would give away its income
        return text
    shortfall = "" if result.lender.accepts.item() else ", so the loan would have to be smaller"
    return f"{text} The lowest projected is {scalar(result.lender.min_dscr):.2f}{shortfall}."


def _term(result: Result) -> str:
    life_years = result.scenario.finance.life_years
    last_year = result.dispatch.inputs.project.year_of(life_years)
    if life_years == 1:
        return f"One year: {result.first_year}."
    return f"{life_years} years, from {result.first_year} through {last_year}."


def _heat_formula(result: Result) -> str:
    terms = result.scenario.terms
    match terms.steam_pricing:
        case "discount":
            return f"{share_in_words(1 - terms.steam_discount)} of what its own boiler would cost to run"
        case "gas_share":
            return f"{share_in_words(terms.steam_gas_share)} of the delivered price of gas"
        case "fixed":
            price = terms.steam_usd_per_mmbtu
            dollars = f" in {DOLLAR_YEAR} dollars" if result.dispatch.inputs.project.restates else ""
            formula = f"${price.base:,.2f}/MMBtu{dollars}, {_rising(price)}"
            if terms.pressure_premium and result.scenario.site.medium == "steam":
                formula += f", plus {share_in_words(terms.pressure_premium)} for each 100 psi above the lowest header"
            return formula


def _heat(result: Result) -> str:
    if _host_runs_it_alone(result):
        return "The host uses the plant's heat, and pays no one for it."
    text = f"The host buys heat from {operator_in_words(result)} at {_heat_formula(result)}."
    heat_mmbtu = float(result.accounts.totals.useful_heat_mmbtu[0])
    if not heat_mmbtu:
        return text
    price_usd_per_mmbtu = _first_year_usd(result, lines.HEAT_SALES) / heat_mmbtu
    own_usd_per_mmbtu = _first_year_usd(result, lines.BOILER_SAVING) / heat_mmbtu
    estimate = f"In {result.first_year} that is about ${price_usd_per_mmbtu:,.2f}/MMBtu"
    return f"{text} {estimate}, against its own cost of ${own_usd_per_mmbtu:,.2f}."


def _power_on_site(result: Result) -> str:
    if not result.dispatch.inputs.site_first:
        return "The host goes on buying its power from the utility."
    if _host_runs_it_alone(result):
        return "The plant serves the site first."
    share = share_in_words(1 - result.scenario.terms.power_discount)
    return f"The plant serves the site first, and the host pays {operator_in_words(result)} {share} of the bill saved."


def _power_exported(result: Result) -> str:
    power = "any surplus" if result.dispatch.inputs.site_first else "all the plant's power"
    if not sees_venture("counterpart", result):
        return f"The utility takes {power}."
    market = result.scenario.market
    if market.export_pricing == "contract":
        basis = f"a contract price, {_rising(market.contract_usd_per_mwh)}"
    else:
        basis = "its avoided cost" if market.on_new_plant_basis else "the wholesale hub's prices"
    text = f"The utility buys {power} at {basis}"
    totals = result.accounts.totals
    export_mwh = float(totals.export_mwh[0])
    if export_mwh < 1:
        return f"{text}."
    text += f": about ${_first_year_usd(result, lines.POWER_SALES) / export_mwh:,.2f}/MWh in {result.first_year}"
    capacity_usd = _first_year_usd(result, lines.CAPACITY_SALES)
    if capacity_usd < A_CENT:
        return f"{text}."
    return f"{text}, and ${capacity_usd / totals.firm_export_kw[0]:,.2f}/kW-year for firm capacity."


def _site_lease(result: Result) -> str:
    lease = result.scenario.terms.site_lease_usd_per_year
    if _host_runs_it_alone(result):
        return ""
    if not lease.base:
        return "The host provides the ground under the plant, rent free."
    first_usd = lease.base * result.dispatch.inputs.project.index(lease)[0]
    payment = f"{money(first_usd)} in {result.first_year}, {_rising(lease)}"
    return as_sentence(f"{operator_in_words(result)} pays the host {payment}, for the ground under the plant")


def _bill_discount(result: Result) -> str:
    discount = result.scenario.terms.bill_discount
    if not discount:
        return ""
    first_year = f"about {money(_first_year_usd(result, lines.BILL_DISCOUNT))} in {result.first_year}"
    text = f"{share_in_words(discount)} off what the host pays the utility for power, for the term: {first_year}."
    return f"{text} It needs the approval of the utility's commission." if result.accounts.regulated else text


def _minimum_take(result: Result) -> str:
    share = result.scenario.terms.minimum_take_share
    if _host_runs_it_alone(result):
        return ""
    if not share:
        return "None. The host pays only for the heat that it takes."
    contract_mmbtu = scalar(contract_heat_mmbtu(result.scenario, result.accounts.years))
    minimum = f"{share * contract_mmbtu:,.0f} MMBtu a year, which is {share_in_words(share)} of the contract quantity"
    return f"{minimum}. If the host's own load is less, it pays for the shortfall at that year's heat price."


def _termination(result: Result) -> Clause:
    share = result.scenario.terms.termination_share
    if _host_runs_it_alone(result):
        return Clause("Termination", "")
    if not share:
        return Clause("Termination", "No payment is due if the site closes.")
    life_years = result.scenario.finance.life_years
    step_years = max(life_years // _SCHEDULE_STEPS, 1)
    years = sorted({1, *range(step_years, life_years + 1, step_years)})
    capital_usd = result.accounts.venture.capital.total_usd
    payments = [usd(share * scalar(book_value_usd(capital_usd, year, life_years))) for year in years]
    columns = ["Closing at the end of", *(str(result.dispatch.inputs.project.year_of(year)) for year in years)]
    payment = f"{operator_in_words(result)} {share_in_words(share)} of the plant's straight-line book value"
    schedule = Table("Termination payments", columns, [["Payment", *payments]])
    return Clause("Termination", f"If the site closes, the host pays {payment}.", schedule)


def _closing(result: Result) -> str:
    scenario = result.scenario
    runs_on = scenario.operation.runs_after_closing
    sentences = ["The plant may stay, and run for power alone." if runs_on else "The plant stops."]
    has_host_terms = not _host_runs_it_alone(result)
    ending = []
    if scenario.terms.site_lease_usd_per_year.base and has_host_terms:
        ending.append("site lease")
    if scenario.terms.bill_discount:
        ending.append("bill discount")
    if ending:
        sentences.append(f"Payment of the {listed(ending)} ends.")
    if scenario.terms.minimum_take_share and has_host_terms:
        sentences.append("The minimum take is still owed, to the end of the term.")
    if scenario.ownership.structure == "lease":
        sentences.append("The plant's rent is still owed.")
    if loan_usd(result):
        sentences.append("The loan runs on.")
    return " ".join(sentences)


def _estimates(result: Result) -> list[Card]:
    host = result.outcome("industry")
    if not host.has_cash:
        return []
    accounts = result.accounts
    cash_lines = accounts.ledger.only(lambda line: line not in (lines.AVOIDED_OUTAGES, lines.TERMINATION))
    saving_usd = scalar(accounts.timeline.in_year(cash_lines.net_usd(HOST), 1))
    cards = []
    if _host_runs_it_alone(result):
        stake_usd = scalar(accounts.timeline.in_year(accounts.parties["industry"].stake.operating_usd, 1))
        caption = "net of running the plant; before any loan, rent and tax"
        cards.append(Card(f"The host's saving in {result.first_year}", money(saving_usd + stake_usd), caption))
    else:
        caption = "under these terms, before tax"
        if result.outcome("industry", "investor").has_cash:
            caption += ", apart from its stake in the plant"
        cards.append(Card(f"The host's saving in {result.first_year}", money(saving_usd), caption))
    return [*cards, Card("The host's NPV", money(host.npv_usd), _npv_basis(result))]


def _npv_basis(result: Result) -> str:
    accounts = result.accounts
    basis = f"after tax, at {share_in_words(result.outcome('industry').discount_rate)}, against going on as today"
    counted = []
    if result.outcome("industry", "investor").has_cash:
        counted.append("its stake")
    if accounts.boiler.host_usd.any():
        counted.append("the new boiler that it avoids")
    if accounts.ledger[lines.AVOIDED_OUTAGES].any():
        counted.append("outages avoided")
    if not accounts.years.site_open.all():
        counted.append(f"a closing after year {result.scenario.site.closing_year}")
    return f"{basis}, with {listed(counted)}" if counted else basis
