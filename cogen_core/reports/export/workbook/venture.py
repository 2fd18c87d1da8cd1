"""The Venture sheet, which all parties share: its operating lines, construction, loan, basis and any lease or sale."""

from ....finance import lines
from ....finance.amounts import first_local_tax_usd
from ....finance.cash_line import HOST, VENTURE, Line
from ....finance.ownership.venture import Venture
from ....result import Result
from ....scenario import PARTIES
from ...audience import Audience, shown_to
from .assets import GROUPS, PLANT, summed, write_basis, write_construction, write_credit_rates, write_loan
from .operating_lines import formula_of, lines_shown, venture_key
from .parties import has_stake
from .sheet import Sheet, cell
from .stakes import claimed_by_all


def write_venture(sheet: Sheet, result: Result) -> None:
    """Fills the Venture sheet."""
    _write_operating_lines(sheet, result)
    _write_construction(sheet, result)
    _write_owning(sheet, result)


def write_hosts_side(sheet: Sheet, result: Result, audience: Audience) -> None:
    """In the Venture sheet's place, where its books are private: the host's payments, and the plant's capital.

    The loan and basis follow only for an owner among the audience, such as a lessor.
    """
    sheet.heading("What the host pays, less what it is paid")
    _write_lines(sheet, result, [line for line in _ventures_lines(result) if line.touches(HOST)])
    _write_construction(sheet, result)
    if any(has_stake(result.accounts.parties[party]) for party in shown_to(audience, PARTIES)):
        _write_owning(sheet, result)


def _write_construction(sheet: Sheet, result: Result) -> None:
    asset = result.accounts.venture.asset
    write_construction(sheet, PLANT, asset, result.scenario, salvage="Salvage_share*Plant_capital")


def _write_owning(sheet: Sheet, result: Result) -> None:
    scenario = result.scenario
    venture = result.accounts.venture
    asset = venture.asset
    write_loan(sheet, PLANT, asset, scenario, repaid_in=venture.sold_in)
    sheet.heading("Credits and depreciation")
    write_credit_rates(sheet, PLANT, asset, venture.treatment.credit_rates(regulated=False))
    write_basis(sheet, PLANT, asset, claimed_by_all(venture))
    if scenario.ownership.structure == "lease":
        _write_lease(sheet, venture)
    if scenario.ownership.structure == "sale":
        _write_sale(sheet, venture)


def _ventures_lines(result: Result) -> list[Line]:
    return [line for line in lines_shown(result.accounts) if line.touches(VENTURE)]


def _write_lines(sheet: Sheet, result: Result, ventures_lines: list[Line]) -> None:
    for line in ventures_lines:
        usd = line.sign(VENTURE) * result.accounts.ledger[line]
        sheet.row(venture_key(line), line.label, formula_of(line, VENTURE, result.scenario), usd)


def _write_operating_lines(sheet: Sheet, result: Result) -> None:
    scenario = result.scenario
    accounts = result.accounts
    if scenario.costs.local_tax_usd_per_year.base is not None:
        typed_usd = first_local_tax_usd(scenario.costs, result.plant, accounts.venture.capital.total_usd)
        sheet.typed("Local_tax", "Local tax and insurance in year 1", typed_usd)
    sheet.heading("Operations, with money in as positive")
    ventures_lines = _ventures_lines(result)
    _write_lines(sheet, result, ventures_lines)
    first = cell(venture_key(ventures_lines[0]))
    last = cell(venture_key(ventures_lines[-1]))
    sheet.row("income", "Net operating income", f"SUM({first}:{last})", accounts.ledger.net_usd(VENTURE), strong=True)


def _write_lease(sheet: Sheet, venture: Venture) -> None:
    sheet.heading("Lease")
    if venture.scenario.ownership.lease.rent_usd_per_year.base is None:
        sheet.figure("Rent", "Rent in year 1", "PMT(Lease_rate,Life,-Plant_capital)", venture.first_rent_usd)
    else:
        sheet.typed("Rent", "Rent in year 1", venture.first_rent_usd)
    sheet.row("rent", lines.RENT.label, "Rent*{rent_index}", venture.rent_usd)


def _write_sale(sheet: Sheet, venture: Venture) -> None:
    buyout = venture.buyout
    sheet.heading(f"Sale after year {buyout.year}")
    if venture.scenario.ownership.sale.price_usd is None:
        sheet.figure("Sale_price", "Price", f"Plant_capital*(1-{buyout.year}/Life)", buyout.price_usd)
    else:
        sheet.typed("Sale_price", "Price", buyout.price_usd)
    first_cost = summed("Plant_cost_#")
    for group, categories in GROUPS.items():
        share_if_it_was_free = 1 if group == "equipment" else 0
        basis = f"Sale_price*IF({first_cost}>0,Plant_cost_{group}/{first_cost},{share_if_it_was_free})"
        sheet.figure(f"Sale_basis_{group}", f"New basis: {group}", basis, buyout.basis_usd @ categories)
