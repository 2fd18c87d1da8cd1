"""The New boiler sheet: the boiler that the host need not buy, as it would have owned it."""

from ....finance.avoided_boiler import NewBoiler
from ....finance.tax.rules import EQUIPMENT
from ....scenario import Scenario
from .assets import BOILER, GROUPS, summed, write_basis, write_construction, write_credit_rates, write_loan
from .sheet import SHARE, Sheet
from .stake_rows import write_stake
from .stakes import held_to_the_end

_KEY = "Boiler.own"


def write_boiler(sheet: Sheet, boiler: NewBoiler, scenario: Scenario) -> None:
    """Fills the New boiler sheet."""
    asset = boiler.asset
    for group in GROUPS:
        cost_usd = boiler.cost_usd if group == "equipment" else 0.0
        sheet.typed(f"Boiler_estimate_{group}", f"Installed cost: {group}", cost_usd)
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
    write_stake(sheet, _KEY, formulas, boiler.stake, income=f"-({om}+{local_tax})*{{open}}", untaxed_income=[])
