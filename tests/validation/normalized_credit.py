"""What an investment credit is worth to ratepayers, normalized and flowed through. Derived, and not published."""

from tests.helpers import run

from .checks import RECOMPUTED, Check, OutsideSource

CREDIT_RATE = 0.3
UTILITY_SHARE = 0.5
LIFE_YEARS = 25
TAX_RATE = 0.063 + 0.21 * (1 - 0.063)
DISCOUNT_RATE = 0.0624
CREDIT = {"finance.tax.credit_by_category": [CREDIT_RATE] * 8, "finance.tax.basis_reduction": 0}


def checks():
    without = run("campus")
    before_tax_usd = CREDIT_RATE * UTILITY_SHARE * without.capital_usd / (1 - TAX_RATE)
    annuity_factor = (1 - (1 + DISCOUNT_RATE) ** -LIFE_YEARS) / DISCOUNT_RATE
    derived_usd = {
        "normalized": before_tax_usd / LIFE_YEARS * annuity_factor,
        "flow_through": before_tax_usd / (1 + DISCOUNT_RATE),
    }
    for method, figure in {"normalized": "Normalized", "flow_through": "Flowed through in year 1"}.items():
        with_credit = run("campus", CREDIT | {"parties.utility.credits": method})
        gain_usd = with_credit.ratepayers.npv_usd - without.ratepayers.npv_usd
        yield Check(RECOMPUTED, figure, derived_usd[method], gain_usd, tolerance=0.01, decimals=0)


SOURCE = OutsideSource(
    name="A normalized credit",
    shows="A regulated utility's tax credit, against a closed form that we derived. These figures are not published.",
    citation=(
        "Derived from the ratable flow-through of former 26 USC 46(f)(2). With no cut in basis, a credit C lowers each "
        "year's revenue requirement by C / life / (1 - tax rate), and leaves rate base alone. The figures are "
        "ratepayers' gain in NPV, in dollars."
    ),
    fed_in="`campus`, with a 30% credit on every category, no cut in basis, and its 6.24% for ratepayers.",
    computed="The rate base and revenue requirement, with and without the credit.",
    checks=checks,
)
