"""The New boiler sheet: the boiler that the host need not buy, as it would have owned it."""

from ....finance.avoided_boiler import NewBoiler
from ....finance.tax.rules import EQUIPMENT
from ....scenario import Scenario
from .assets import BOILER, summed, write_basis, write_construction, write_credit_rates, write_loan
from .sheet import SHARE, Sheet
from .stake_rows import write_stake
from .stakes import held_to_the_end

_KEY = "Boiler.own"


def _write_estimate(sheet: Sheet, boiler: NewBoiler) -> None:
    """All of it is equipment. Our own estimate bears owner's costs, and a typed cost holds them."""
    if boiler.installed_usd is None:
        sheet.typed("Boiler_estimate_equipment", "Installed cost: equipment", boiler.cost_usd)
    else:
        sheet.typed("Boiler_installed", "Installed cost: equipment", boiler.installed_usd)
        formula = "Boiler_installed*(1+Boiler_owners_share)"
        sheet.figure("Boiler_estimate_equipment", "With owner's costs and contingency", formula, boiler.cost_usd)
    for group in ("buildings", "land"):
        sheet.typed(f"Boiler_estimate_{group}", f"Installed cost: {group}", 0.0)


def write_boiler(sheet: Sheet, boiler: NewBoiler, scenario: Scenario) -> None:
    """Fills the New boiler sheet."""
    asset = boiler.asset
    _write_estimate(sheet, boiler)
    write_construction(sheet, BOILER, asset, scenario, salvage="0")
    write_loan(sheet, BOILER, asset, scenario)

    sheet.heading("Credits and depreciation")
    sheet.typed(BOILER.bonus, "Bonus depreciation", asset.treatment.bonus, SHARE)
    write_credit_rates(sheet, BOILER, asset, boiler.credit_rate * EQUIPMENT)
    write_basis(sheet, BOILER, asset, "Boiler_credit_rate_#")

    credits = summed("Boiler_cost_#*Boiler_credit_rate_#")
    om = f"Boiler_om_share*{summed('Boiler_estimate_#')}*{{om_index}}"
    local_tax = "Local_tax_rate*Boiler_capital*{local_tax_index}"
    formulas = held_to_the_end(_KEY, None, BOILER, credits, scenario.finance.tax)
    write_stake(sheet, _KEY, formulas, boiler.stake, income=f"-({om}+{local_tax})*{{site_open}}", untaxed_income=[])
