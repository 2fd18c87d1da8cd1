"""The project's life, its loan and the tax rules."""

import json
from typing import Literal, Self

from pydantic import model_validator

from ..bundle import DATA, data_table
from ..errors import InputError
from .costs import CATEGORIES, CATEGORY_ORDER, require_whole
from .fields import CALENDAR_YEAR, DOLLAR_YEAR, MAX_YEARS, PERCENT, Fraction, Model, setting

TAX_RULES = json.loads((DATA / "tax_rules.json").read_text(encoding="utf-8"))
_BY_RULES = "as the rules say"
_TAX_SCHEDULES = data_table("depreciation.csv", "schedule")["name"].to_dict()
DEPRECIATION_METHODS = {
    "rules": "As the rules say",
    **_TAX_SCHEDULES,
    "straight_line": "Straight line",
    "sum_of_digits": "Sum of the years' digits",
    "typed": "A typed schedule",
}


class Debt(Model):
    """The project's own loan, as distinct from any party's debt."""

    fraction: float = setting(
        0.5, "Project loan", PERCENT, "Share of total capital that is borrowed.", limits=(0, 1), slider=(0, 1)
    )
    rate: float = setting(0.065, "Loan interest", PERCENT, "Yearly rate.", limits=(0, 1), slider=(0, 0.15))
    term_years: int = setting(
        15, "Loan term", "years", "No longer than the project.", limits=(1, MAX_YEARS), slider=(1, 30)
    )
    minimum_dscr: float = setting(
        1.3,
        "Lender's minimum DSCR",
        "×",
        "Income over interest and principal, in the worst year.",
        limits=(0, 10),
        slider=(1, 2),
        source="NREL SAM's default",
        never_varied=True,
    )
    repayment: Literal["annuity", "sinking_fund", "equal_principal", "rising_principal"] = setting(
        "annuity",
        "Repayment",
        help="How the principal is paid back.",
        advanced=True,
        choices={
            "annuity": "Level payments (annuity)",
            "sinking_fund": "Sinking fund",
            "equal_principal": "Equal principal",
            "rising_principal": "Rising principal",
        },
    )
    fund_rate: float = setting(
        0.04,
        "Sinking fund earns",
        PERCENT,
        "Its earnings are set against the loan's interest.",
        limits=(0, 1),
        advanced=True,
        when={"finance.debt.repayment": ("sinking_fund",)},
    )


class Tax(Model):
    """Which tax rules apply, and any credit or depreciation typed in their place."""

    rules: str = setting(
        "us-2026",
        "Tax rules",
        help="Planning defaults, not tax advice. The inputs below override them.",
        choices={key: rules["name"] for key, rules in TAX_RULES.items()},
        source="26 USC 48, 48E and 168",
    )
    credit_rate: float | None = setting(
        None,
        "Tax credit",
        PERCENT,
        "On everything but general buildings and land.",
        limits=(0, 1),
        slider=(0, 0.5),
        blank=_BY_RULES,
    )
    credit_by_category: tuple[Fraction, ...] = setting(
        (), "Tax credit by category", PERCENT, f"In place of one rate, eight: {CATEGORY_ORDER}.", most=8, advanced=True
    )
    credit_timing: Literal["rules", "construction", "commissioning", "first_year"] = setting(
        "rules",
        "Credits arrive",
        advanced=True,
        choices={
            "rules": "As the rules say",
            "construction": "During construction, as money is spent",
            "commissioning": "At commissioning",
            "first_year": "In the first operating year",
        },
    )
    basis_reduction: float | None = setting(
        None,
        "Basis reduction",
        PERCENT,
        "Share of credits taken off the depreciation basis.",
        limits=(0, 1),
        blank=_BY_RULES,
        advanced=True,
    )
    depreciation: str = setting(
        "rules", "Depreciation", help="For everything but land.", choices=DEPRECIATION_METHODS, advanced=True
    )
    depreciation_years: int | None = setting(
        None,
        "Depreciation period",
        "years",
        limits=(1, 100),
        blank="the project's life",
        advanced=True,
        when={"finance.tax.depreciation": ("straight_line", "sum_of_digits")},
    )
    schedule: tuple[Fraction, ...] = setting(
        (1.0,),
        "Depreciation by year",
        PERCENT,
        "Adds up to 100%.",
        most=100,
        advanced=True,
        when={"finance.tax.depreciation": ("typed",)},
    )
    bonus: float | None = setting(
        None,
        "Bonus depreciation",
        PERCENT,
        "Deducted in year 1. Never for a regulated utility's property.",
        limits=(0, 1),
        slider=(0, 1),
        blank=_BY_RULES,
    )
    keep_salvage_in_basis: bool = setting(
        False, "Depreciate only down to salvage", help="The basis kept back offsets the salvage.", advanced=True
    )
    write_off_basis: bool = setting(
        True,
        "Write off the basis left at the end",
        help="Land is never written off, only set against salvage.",
        advanced=True,
    )
    retrofit: Literal["no", "electric", "thermal"] = setting(
        "no",
        "Retrofit",
        help="Earned an energy credit in 1982.",
        advanced=True,
        choices={"no": "A new site", "electric": "A retrofit", "thermal": "A mainly thermal retrofit"},
        when={"finance.tax.rules": tuple(key for key, rules in TAX_RULES.items() if rules["retrofit_credit"])},
    )
    qualifying_facility: Literal["test", "yes", "no"] = setting(
        "test",
        "PURPA qualifying facility",
        advanced=True,
        choices={"test": "As the tests show", "yes": "Certified", "no": "Not qualified"},
    )

    @model_validator(mode="after")
    def _lists_are_whole(self) -> Self:
        if len(self.credit_by_category) not in (0, len(CATEGORIES)):
            raise InputError(f"Give eight rates: {CATEGORY_ORDER}.", "credit_by_category")
        if self.depreciation == "typed":
            require_whole(self.schedule, "The years' shares of depreciation", "schedule")
        return self


class Finance(Model):
    """What holds for the project whoever owns it."""

    first_year: int | None = setting(
        2028,
        "First year of operation",
        CALENDAR_YEAR,
        f"Prices and costs are typed in {DOLLAR_YEAR} dollars, and escalate from then.",
        limits=(2000, 2100),
        blank="prices and costs are the first year's, as they stand",
    )
    inflation: float = setting(
        0.025,
        "Inflation",
        PERCENT,
        "Carries capital, O&M, prices and retail rates, but for any whose own escalation is typed.",
        limits=(-0.1, 0.5),
        slider=(0, 0.06),
        source="NREL's assumption; EIA's is 2.1%",
        usual_change=0.01,
    )
    dollar_year: int | None = setting(
        None,
        "Year of a past study's prices",
        CALENDAR_YEAR,
        "Names the years of a study that has no first year of operation. It changes no price.",
        limits=(1950, 2100),
        blank="that of the hub's prices",
        advanced=True,
        when={"finance.first_year": (None,)},
    )
    life_years: int = setting(
        25,
        "Project life",
        "years",
        "Years of operation.",
        limits=(1, MAX_YEARS),
        slider=(5, 40),
        source="NREL REopt defaults (2025)",
        finance_only=True,
    )
    debt: Debt = setting(Debt(), "Project loan", finance_only=True)
    tax: Tax = setting(Tax(), "Tax", finance_only=True)

    @model_validator(mode="after")
    def _loan_ends_in_time(self) -> Self:
        if self.debt.fraction > 0 and self.debt.term_years > self.life_years:
            raise InputError(
                f"The loan runs {self.debt.term_years} years, longer than the project's {self.life_years}. "
                "Shorten the loan or lengthen the project.",
                "debt.term_years",
            )
        return self
