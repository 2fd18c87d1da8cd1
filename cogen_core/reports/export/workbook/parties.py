"""Each party's pro forma, through to NPV and IRR; the boiler that the host avoids; the rate base; and ratepayers."""

from ....finance.accounts import Accounts
from ....finance.measures import Measures
from ....finance.tax.income_tax import discount_rate
from ....result import Outcome, Result
from ....scenario import PARTIES
from ....units import Array
from ...views.statements import business_lines
from .assets import GROUPS, summed, write_basis, write_construction, write_credit_rates, write_loan
from .book import SHARE, Sheet
from .stakes import claimed_rate, formulas_of, held, write_stake
from .venture import taxed_income

# In the order of the statements' lines.
_HOSTS_BUSINESS = ("{boiler_saving_usd}", "{bill_saving_usd}", "-{heat_sales}", "-{onsite_sales}")
_UTILITYS_BUSINESS = (
    "{avoided_energy_usd}",
    "{avoided_capacity_usd}",
    "-{power_sales}-{capacity_sales}",
    "-{bill_saving_usd}-{auxiliaries}-{backup}",
    "-{auxiliary_cost_usd}-{backup_cost_usd}",
)


def return_of(outcome: Outcome) -> float | str:
    return outcome.why_undefined("irr") if outcome.irr is None else outcome.irr


def _write_measures(sheet: Sheet, key: str, label: str, flows: str, measures: Measures, rate: str, stake: str) -> None:
    """`stake` is the key of the rows that say whether anything is invested."""
    outcome, every = Outcome.of(measures), f"{{{key}:all}}"
    sheet.row(key, label, flows, measures.flows_usd, strong=True)
    npv = f"SUMPRODUCT({every}/(1+{rate})^{{year:all}})"
    sheet.figure(f"{key}_npv", "NPV at the end of construction", npv, outcome.npv_usd, strong=True)
    if stake:
        early = f"SUMPRODUCT(({{year:all}}<=0)*{every}/(1+{rate})^{{year:all}})"
        later = f"SUMPRODUCT(({{year:all}}>0)*{{{stake}.capital:all}})"
        found = f'IFERROR(IRR({every},{round(outcome.irr or 0.1, 3)}),IFERROR(IRR({every},-0.05),"no rate of return"))'
        irr = f'IF(MIN({early},{later})>-0.01,"no investment",{found})'
        sheet.figure(f"{key}_irr", "ROI (IRR)", irr, return_of(outcome), SHARE, strong=True)


def _write_business(sheet: Sheet, accounts: Accounts, name: str) -> str:
    """Gives the formula for the lines' sum."""
    lines, keys = business_lines(accounts, name), list[str]()
    formulas = _HOSTS_BUSINESS if name == "industry" else _UTILITYS_BUSINESS
    for formula, (label, values) in zip(formulas, lines.items(), strict=False):
        keys.append(f"{name}.business{len(keys)}")
        sheet.row(keys[-1], label, formula, values)
    return f"SUM({{{keys[0]}}}:{{{keys[-1]}}})" if keys else "0"


def write_party(sheet: Sheet, result: Result, party: str) -> None:
    accounts, name = result.accounts, PARTIES[party]
    account = accounts.parties[party]
    write_stake(sheet, name, formulas_of(sheet, name, party, accounts.venture), account.stake)
    if accounts.scenario.ownership.structure == "corporation":
        tax = f"-{name}_capital*({{corporate_tax}}+{name}_tax_rate*Dividends_taxed*{{dividends}})"
    else:
        tax = f"-{name}_tax_rate*{taxed_income(sheet, name, account.stake, account.party, accounts.timeline)}"
    sheet.row(f"{name}.tax", "Income tax (paid is negative)", tax, -account.tax_usd)

    sheet.heading("As investor")
    rate = f"{name}_hurdle"
    if account.party.discounting == "wacc":
        rate = f"(1-{name}_debt_share)*{rate}+{name}_debt_share*{name}_debt_rate*(1-{name}_tax_rate)"
    sheet.figure(f"{name}_rate", "Discount rate", rate, discount_rate(account.party), SHARE)
    flows = f"{{{name}.before_tax}}+{{{name}.tax}}"
    _write_measures(sheet, f"{name}_investor", "After-tax cash", flows, account.investor, f"{name}_rate", name)
    if accounts.in_rate_base(party):
        return

    sheet.heading("Overall position")
    business = _write_business(sheet, accounts, party)
    sheet.row(f"{name}.own_tax", "Tax on its own business", f"-{name}_tax_rate*{business}", -account.business_tax_usd)
    flows = f"{{{name}_investor}}+{business}+{{{name}.own_tax}}"
    if party == "industry" and accounts.boiler.unbought:
        avoided = "Host_tax_rate*{Boiler.own.taxable}-{Boiler.own.before_tax}"
        sheet.row("avoided_boiler", "New boiler avoided, after tax", avoided, accounts.boiler.host_usd)
        flows += "+{avoided_boiler}"
    _write_measures(sheet, f"{name}_position", "After-tax cash", flows, account.position, f"{name}_rate", name)


def write_boiler(sheet: Sheet, result: Result) -> None:
    assert result.accounts.boiler.unbought
    (asset, stake), scenario, name = result.accounts.boiler.unbought, result.scenario, "Boiler"
    typed_usd = scenario.site.boiler.new_cost_usd
    cost_usd = result.in_effect["site.boiler.new_cost_usd"] if typed_usd is None else typed_usd
    for group in GROUPS:
        sheet.typed(f"{name}_estimate_{group}", f"Installed cost: {group}", cost_usd * (group == "equipment"))
    write_construction(sheet, name, asset, scenario)
    write_loan(sheet, name, asset, scenario)
    sheet.heading("Credits and depreciation")
    sheet.typed("Boiler_bonus", "Bonus depreciation", asset.treatment.bonus, SHARE)
    rates: Array = (
        GROUPS["equipment"] * scenario.site.boiler.new_credit_rate * (not scenario.parties.industry.tax_exempt)
    )
    write_credit_rates(sheet, name, asset, rates)
    write_basis(sheet, name, name, asset, "Boiler_credit_rate_#")
    credits = summed("Boiler_cost_#*Boiler_credit_rate_#")
    upkeep = f"Boiler_om_share*{summed('Boiler_estimate_#')}*{{om_index}}+Local_tax_rate*Boiler_capital*{{local_index}}"
    formulas = held("Boiler.own", None, name, name, credits, scenario.finance.tax.write_off_basis)
    write_stake(sheet, "Boiler.own", formulas, stake, f"-({upkeep})*{{open}}")


def write_rate_base(sheet: Sheet, accounts: Accounts) -> None:
    venture, base, key = accounts.parties["utility"].regulated_venture, accounts.rate_base, "Regulated.own"
    sheet.heading("Credits and depreciation, as regulated property")
    write_credit_rates(sheet, "Regulated", venture.asset, venture.treatment.credit_rates(regulated=True))
    claimed = "+".join(claimed_rate(venture, party) for party in PARTIES)
    write_basis(sheet, "Regulated", "Plant", venture.asset, claimed, regulated=True)
    write_stake(sheet, key, formulas_of(sheet, key, "utility", venture), base.stake)

    invested, last = f"{{{key}.capital:all}}", base.last_year
    a_year = f"-SUMPRODUCT({invested}*({{year:all}}<{{year}})/(Life-{{year:all}}*({{year:all}}<Life)))"
    deductions = f"({{{key}.depreciation}}+{{{key}.basis_deducted}})"
    every = f"(SUM({{{key}.depreciation:all}})+SUM({{{key}.basis_deducted:all}}))"
    rows = {
        "book": (
            "Book depreciation",
            f"{a_year}*(({{year}}<{last})+({{year}}={last})*(Life-{{year}}+1))",
            base.book_depreciation_usd,
        ),
        "normalized": (
            "Tax deductions, spread as book depreciation is",
            f"IF(SUM({invested})<-1E-9,-{every}/SUM({invested})*{{book}},{deductions})",
            base.normalized_usd,
        ),
        "deferred": (
            "Deferred tax",
            f"{{deferred:last}}+Utility_tax_rate*({deductions}-{{normalized}})",
            base.deferred_tax_usd,
        ),
        "base": (
            "Rate base at year end",
            f"-SUM({{{key}.capital:to_date}})-SUM({{book:to_date}})-{{deferred}}",
            base.balance_usd,
        ),
        "equity": ("Return on equity", "Allowed_return*(1-Utility_debt_share)*{base:last}", base.equity_return_usd),
        "debt": ("Interest on its own debt", "Utility_debt_rate*Utility_debt_share*{base:last}", base.debt_return_usd),
        "passed_on": (
            "Credits passed on",
            f"{{{key}.credits}}+Utility_tax_rate*{{{key}.construction_interest}}",
            base.passed_on_usd,
        ),
        "book_tax": (
            "Income tax charged, less credits",
            "(Utility_tax_rate*({equity}+{book}-{normalized})-{passed_on})/(1-Utility_tax_rate)",
            base.book_tax_usd,
        ),
        "requirement": ("Revenue requirement", "{equity}+{debt}+{book}+{book_tax}", base.revenue_requirement_usd),
        "tax_paid": (
            "Income tax paid",
            f"Utility_tax_rate*({{requirement}}-{{debt}}-{deductions})-{{passed_on}}",
            base.tax_paid_usd,
        ),
        "lenders": ("Paid to its own lenders", "Utility_debt_share*({base:last}-{base})+{debt}", base.lenders_usd),
    }
    sheet.heading("Rate base and revenue requirement")
    for name, row in rows.items():
        sheet.row(name, *row, strong=name == "requirement")
    sheet.heading("Overall position")
    flows = f"{{requirement}}-{{tax_paid}}-{{lenders}}+{{{key}.capital}}"
    _write_measures(
        sheet, "Utility_position", "Shareholders' cash", flows, accounts.measures("utility"), "Allowed_return", key
    )


def write_ratepayers(sheet: Sheet, accounts: Accounts) -> None:
    flows, key = _write_business(sheet, accounts, "ratepayers"), "Regulated.own"
    if accounts.in_rate_base("utility"):
        base, income = accounts.rate_base, f"{{{key}.income}}+{{{key}.rent}}+{{{key}.proceeds}}"
        sheet.row("plant_income", "Utility's share of plant income", income, base.stake.income_usd)
        borne = "(Utility_capital-Utility_interest)*{Plant.interest}"
        sheet.row("borne", "Interest borne for partners", borne, -accounts.interest_for_others_usd)
        sheet.row("paid", "Revenue requirement", "-{requirement}", -base.revenue_requirement_usd)
        flows += "+SUM({plant_income}:{paid})"
    _write_measures(sheet, "Ratepayers_position", "Net saving", flows, accounts.ratepayers, "Ratepayers_rate", "")
