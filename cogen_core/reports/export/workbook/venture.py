"""The sheets that all parties share: the venture's operating lines and capital, and any corporation."""

import numpy as np

from ....finance.accounts import Accounts
from ....finance.ownership.stakes import Stake
from ....finance.tax.income_tax import taxed_income_usd
from ....finance.timeline import Timeline
from ....scenario import PARTIES
from ....scenario.ownership import Taxpayer
from ...views.statements import operating_lines
from .assets import GROUPS, summed, write_basis, write_construction, write_credit_rates, write_loan
from .book import Sheet
from .stakes import claimed_rate, held, write_stake

_HEAT_SALES = {
    "discount": "(1-Heat_discount)*{boiler_saving_usd}",
    "gas_share": "Heat_gas_share*{heat_at_gas_price_usd}",
    "fixed": "Heat_price*{heat_index}*({heat}+Heat_pressure_premium*{pressed})",
}


def _write_operating_lines(sheet: Sheet, accounts: Accounts) -> None:
    scenario, local_tax = accounts.scenario, "Local_tax_rate*Plant_capital"
    if (typed_usd := scenario.costs.local_tax_usd_per_year.base) is not None:
        sheet.typed(
            local_tax := "Local_tax", "Local tax and insurance in year 1", typed_usd * accounts.venture.has_plant
        )
    formulas = {  # in the order of the statement's lines
        "power_sales": "{export_energy_usd}",
        "capacity_sales": "{export_capacity_usd}",
        "onsite_sales": "(1-Power_discount)*{bill_saving_usd}",
        "heat_sales": _HEAT_SALES[scenario.terms.steam_pricing],
        "fuel": "-{fuel_usd}",
        "om": "-{variable_om_usd}-Fixed_om*{om_index}*{open}",
        "auxiliaries": "-{auxiliary_bill_usd}",
        "backup": "-{backup_charges_usd}",
        "administration": "Administration_share*{om}",
        "local_tax": f"-{local_tax}*{{local_index}}*{{open}}",
    }
    sheet.heading("Operations, with money in as positive")
    for (key, formula), (label, values) in zip(formulas.items(), operating_lines(accounts, 1.0).items(), strict=True):
        sheet.row(key, label, formula, values)
    income = "SUM({power_sales}:{local_tax})"
    sheet.row("income", "Net operating income", income, accounts.ledger.net_operating_income_usd, strong=True)


def _write_transfer(sheet: Sheet, accounts: Accounts) -> None:
    venture, ownership = accounts.venture, accounts.scenario.ownership
    if ownership.structure == "lease":
        sheet.heading("Lease")
        if ownership.lease.rent_usd_per_year.base is None:
            sheet.figure("Rent", "Rent in year 1", "PMT(Lease_rate,Life,-Plant_capital)", venture.first_rent_usd)
        else:
            sheet.typed("Rent", "Rent in year 1", venture.first_rent_usd)
        sheet.row("rent", "Rent", "Rent*{rent_index}", venture.rent_usd)
    if ownership.structure == "sale":
        sheet.heading(f"Sale after year {ownership.sale.year}")
        if ownership.sale.price_usd is None:
            sheet.figure("Sale_price", "Price", f"Plant_capital*(1-{ownership.sale.year}/Life)", venture.sale_price_usd)
        else:
            sheet.typed("Sale_price", "Price", venture.sale_price_usd)
        for group, members in GROUPS.items():
            whole = summed("Plant_cost_#")
            part = f"Sale_price*IF({whole}>0,Plant_cost_{group}/{whole},{int(group == 'equipment')})"
            sheet.figure(f"Sale_basis_{group}", f"New basis: {group}", part, venture.sale_basis_usd @ members)


def write_venture(sheet: Sheet, accounts: Accounts) -> None:
    scenario, venture = accounts.scenario, accounts.venture
    asset, ownership = venture.asset, scenario.ownership
    _write_operating_lines(sheet, accounts)
    write_construction(sheet, "Plant", asset, scenario)
    write_loan(sheet, "Plant", asset, scenario, ownership.sale.year if ownership.structure == "sale" else None)
    sheet.heading("Credits and depreciation")
    write_credit_rates(sheet, "Plant", asset, venture.treatment.credit_rates(regulated=False))
    claimed = "+".join(claimed_rate(venture, party) for party in PARTIES)
    write_basis(
        sheet, "Plant", "Plant", asset, "Plant_credit_rate_#" if ownership.structure == "corporation" else claimed
    )
    _write_transfer(sheet, accounts)


def taxed_income(sheet: Sheet, key: str, stake: Stake, taxpayer: Taxpayer, timeline: Timeline) -> str:
    """The formula for income after the taxpayer's rule for losses. Deductions during construction are used at once."""
    taxable = f"{{{key}.taxable}}"
    if taxpayer.tax_losses == "used":
        return taxable
    if taxpayer.tax_losses == "forfeited":
        return f"IF({{year}}<=0,{taxable},MAX({taxable},0))"
    carried_usd = np.cumsum(taxed_income_usd(stake.taxable_usd, taxpayer, timeline) - stake.taxable_usd)
    carried = f"IF({{year}}<=0,0,MAX({{{key}.carried:last}}-{taxable},0))"
    sheet.row(f"{key}.carried", "Losses carried forward", carried, carried_usd)
    return f"IF({{year}}<=0,{taxable},MAX({taxable}-{{{key}.carried:last}},0))"


def write_corporation(sheet: Sheet, accounts: Accounts) -> None:
    venture, key, payout = accounts.venture, "Corporation", accounts.venture.payout
    credits = summed("Plant_cost_#*Plant_credit_rate_#")
    write_stake(
        sheet, key, held(key, None, "Plant", "Plant", credits, venture.treatment.tax.write_off_basis), venture.whole
    )
    taxed = taxed_income(sheet, key, venture.whole, accounts.scenario.ownership.corporation, accounts.timeline)
    sheet.row("corporate_tax", "Corporation's income tax", f"Corporation_tax_rate*{taxed}", payout.tax_usd)
    sheet.heading("Dividends: cash paid out, as far as earnings to date cover it")
    paid = "IF({year}>=1,MAX({Corporation.before_tax}-{corporate_tax},0),0)"
    sheet.row("paid_out", "Cash paid out", paid, payout.paid_out_usd)
    earned = "MAX({earned:last},SUM({Corporation.taxable:to_date})-SUM({corporate_tax:to_date}))"
    sheet.row("earned", "Earnings to date", earned, payout.earned_to_date_usd)
    sheet.row(
        "paid_to_date", "Dividends to date", "MIN(SUM({paid_out:to_date}),{earned})", np.cumsum(payout.dividends_usd)
    )
    sheet.row("dividends", "Dividends", "{paid_to_date}-{paid_to_date:last}", payout.dividends_usd)
