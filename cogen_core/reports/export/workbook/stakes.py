"""Formulas for one owner's stake in an asset, under each structure. `key` starts the keys of the stake's rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ....finance import lines
from ....finance.cash_line import OWNER, Line
from ....finance.ownership.sale import CREDIT_VESTING_YEARS
from ....finance.ownership.venture import Venture
from ....scenario import PARTIES
from ....scenario.fields import SHARES_ROUNDING
from ....scenario.finance import Tax
from ....scenario.ownership import SHARE_KINDS
from .assets import PLANT, REGULATED_PLANT, AssetCells, summed, write_schedules
from .sheet import Sheet, cell, signed

_IN_OPERATION = "AND({year}>=1,{year}<=Life)"
_AT_THE_END = "({year}=MAX({year:all}))"


@dataclass(frozen=True)
class StakeFormulas:
    """Money in is positive, and so are deductions. A line of `lines.OWNING` with no formula is written as a value."""

    operating_share: str
    cash: Mapping[Line, str]
    construction_interest: str
    depreciation: str
    basis_deducted: str


def held_to_the_end(key: str, owner: str | None, cells: AssetCells, credits: str, tax: Tax) -> StakeFormulas:
    """An owner's four shares of an asset, or with no owner all of it. `credits` is the formula for all it claims."""

    def share(kind: str, formula: str) -> str:
        return f"{owner}_{kind}*{formula}" if owner else formula

    built = cells.built
    amounts = {
        lines.RENT: "0",
        lines.SALE: "0",
        lines.SALVAGE: share("capital", f"{built}_salvage*{_AT_THE_END}"),
        lines.CAPITAL: share("capital", f"{built}_capital*({{year}}=0)"),
        lines.BUYOUT: "0",
        lines.LOAN_DRAWN: share("capital", cell(f"{built}.drawn")),
        lines.INTEREST: share("interest", cell(f"{built}.interest")),
        lines.PRINCIPAL: share("capital", cell(f"{built}.principal")),
        lines.TAX_CREDITS: f"{credits}*{cell(f'{cells.taxed}.timing')}",
    }
    basis = share("depreciation", summed(f"{cells.taxed}_basis_#"))
    basis_deducted = _deduction_at_end(
        basis_left=f"{basis}-{_all_depreciation(key)}",
        land=share("depreciation", f"{cells.taxed}_basis_land"),
        salvage=share("depreciation", f"{built}_salvage"),
        tax=tax,
    )
    return StakeFormulas(
        operating_share=share("profit", f"IF({_IN_OPERATION},1,0)"),
        cash=_as_owner(amounts),
        construction_interest=share("interest", cell(f"{built}.deducted")),
        depreciation=share("depreciation", cell(f"{cells.taxed}.depreciation")),
        basis_deducted=basis_deducted,
    )


def claimed_rate(venture: Venture, party: str) -> str:
    """A template of the credit that a party claims on each dollar of a group's cost."""
    owner = PARTIES[party]
    cells = REGULATED_PLANT if party == venture.regulated_owner else PLANT
    rate = f"{cells.taxed}_credit_rate_#"
    if not venture.scenario.parties.of(party).tax_exempt:
        return f"{owner}_profit*{rate}"
    if not venture.treatment.rules["pays_credits_to_exempt_owner"]:
        return "0"
    least_share = f"MIN({','.join(f'{owner}_{kind}' for kind in SHARE_KINDS)})"
    return f"IF({least_share}>={1 - SHARES_ROUNDING},{rate},0)"


def claimed_by_all(venture: Venture) -> str:
    """A template of the credit that all the owners together claim on each dollar of a group's cost."""
    if venture.scenario.ownership.structure == "corporation":
        return "Plant_credit_rate_#"
    return "+".join(claimed_rate(venture, party) for party in PARTIES)


def stake_formulas(sheet: Sheet, key: str, party: str, venture: Venture) -> StakeFormulas:
    """A party's stake under the scenario's structure. For a buyer, it first writes the schedules of the new basis."""
    ownership = venture.scenario.ownership
    owner = PARTIES[party]
    if ownership.structure == "corporation":
        return _shareholder(owner)
    cells = REGULATED_PLANT if party == venture.regulated_owner else PLANT
    credits = summed(f"Plant_cost_#*{claimed_rate(venture, party)}")
    held = held_to_the_end(key, owner, cells, credits, venture.treatment.tax)
    if ownership.structure == "lease":
        return _leased(held, key, owner, is_lessee=party == ownership.lease.lessee)
    if ownership.structure == "sale":
        if party == ownership.sale.buyer:
            return _buyer(held, sheet, key, owner, cells, venture)
        return _seller(held, key, owner, cells, credits, ownership.sale.year)
    return held


def _shareholder(owner: str) -> StakeFormulas:
    def part(row: str) -> str:
        return f"{owner}_capital*{cell(f'Corporation.{row}')}"

    return StakeFormulas(
        operating_share=part("operating_share"),
        cash={line: part(line.name) for line in lines.OWNING},
        construction_interest=part("construction_interest"),
        depreciation=part("depreciation"),
        basis_deducted=part("basis_deducted"),
    )


def _leased(held: StakeFormulas, key: str, owner: str, is_lessee: bool) -> StakeFormulas:
    net_rent = f"({owner}_profit-{cell(f'{key}.operating_share')})*{{rent}}"
    return replace(
        held,
        operating_share=f"IF({_IN_OPERATION},1,0)" if is_lessee else "0",
        cash={**held.cash, **_as_owner({lines.RENT: net_rent})},
    )


def _seller(held: StakeFormulas, key: str, owner: str, cells: AssetCells, credits: str, year: int) -> StakeFormulas:
    while_owning = f"({{year}}<={year})"
    at_the_sale = f"({{year}}={year})"
    recaptured = f"{credits}*MAX(0,1-{year}/{CREDIT_VESTING_YEARS})"
    basis = f"{owner}_depreciation*{summed(f'{cells.taxed}_basis_#')}+Basis_reduction*{recaptured}"
    amounts = {
        lines.SALE: f"{owner}_capital*Sale_price*{at_the_sale}",
        lines.SALVAGE: "0",
        lines.TAX_CREDITS: f"{held.cash[lines.TAX_CREDITS]}-{recaptured}*{at_the_sale}",
    }
    return replace(
        held,
        operating_share=f"{held.operating_share}*{while_owning}",
        cash={**held.cash, **_as_owner(amounts)},
        depreciation=f"{held.depreciation}*{while_owning}",
        basis_deducted=f"IF({at_the_sale},{basis}-{_all_depreciation(key)},0)",
    )


def _buyer(
    held: StakeFormulas, sheet: Sheet, key: str, owner: str, cells: AssetCells, venture: Venture
) -> StakeFormulas:
    year = venture.buyout.year
    bought_share = f"(1-{owner}_capital)"
    sheet.heading("The part that it buys")
    new_depreciation = write_schedules(
        sheet,
        f"{key}.new",
        venture.treatment,
        basis=f"{bought_share}*Sale_basis_#",
        salvage=f"{bought_share}*Plant_salvage",
        bonus=cells.bonus,
        regulated=cells is REGULATED_PLANT,
        first_year=year + 1,
    )
    basis = f"{owner}_depreciation*{summed(f'{cells.taxed}_basis_#')}+{bought_share}*Sale_price"
    basis_deducted = _deduction_at_end(
        basis_left=f"{basis}-{_all_depreciation(key)}",
        land=f"{owner}_depreciation*{cells.taxed}_basis_land+{bought_share}*Sale_basis_land",
        salvage="Plant_salvage",
        tax=venture.treatment.tax,
    )
    amounts = {
        lines.BUYOUT: f"{bought_share}*Sale_price*({{year}}={year})",
        lines.SALVAGE: f"Plant_salvage*{_AT_THE_END}",
    }
    return replace(
        held,
        operating_share=f"IF({_IN_OPERATION},IF({{year}}>{year},1,{owner}_profit),0)",
        cash={**held.cash, **_as_owner(amounts)},
        depreciation=f"{held.depreciation}+{new_depreciation}",
        basis_deducted=basis_deducted,
    )


def _as_owner(amounts: Mapping[Line, str]) -> dict[Line, str]:
    return {line: signed(line.sign(OWNER), amount) for line, amount in amounts.items()}


def _all_depreciation(key: str) -> str:
    return f"SUM({cell(f'{key}.depreciation', 'all')})"


def _deduction_at_end(basis_left: str, land: str, salvage: str, tax: Tax) -> str:
    if tax.write_off_basis:
        deducted = f"({basis_left})-({land})+MIN({land},MAX({salvage},0))"
    else:
        deducted = f"MIN({basis_left},MAX({salvage},0))"
    return f"IF({_AT_THE_END},{deducted},0)"
