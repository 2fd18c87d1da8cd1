"""Who owns what, on which terms, and each party's tax and cost of capital."""

from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator

from .costs import require_whole
from .fields import MAX_YEARS, PERCENT, Model, Price, setting

PartyName = Literal["utility", "industry", "third_party"]
PARTIES = {"utility": "Utility", "industry": "Host", "third_party": "Investor"}
SHARE_KINDS = ("capital", "depreciation", "interest", "profit")
_STRUCTURES = {
    "partnership": "Sole owner or partnership",
    "corporation": "Separate corporation",
    "lease": "Owned, and leased out",
    "sale": "Owned, then sold",
}
_SEPARATE_SHARES = {"ownership.structure": ("partnership", "lease", "sale")}
_REGULATED = {"parties.utility.regulated": (True,)}


def _share(label: str, help: str, **about: Any) -> Any:
    return setting(0.0, label, PERCENT, help, limits=(0, 1), slider=(0, 1), **about)


class Shares(Model):
    """One party's part of the project, as fractions. A partnership may divide each kind differently."""

    capital: float = _share("Capital share", "Of the investment, and of the loan's principal.")
    depreciation: float = _share("Depreciation share", "Of the tax deductions.", when=_SEPARATE_SHARES)
    interest: float = _share("Interest share", "Of the loan's interest.", when=_SEPARATE_SHARES)
    profit: float = _share("Profit share", "Of every operating line, and of tax credits.", when=_SEPARATE_SHARES)

    @classmethod
    def even(cls, share: float) -> Self:
        """The same share of every kind."""
        return cls(**dict.fromkeys(SHARE_KINDS, share))


class Taxpayer(Model):
    """How a party's or a corporation's income is taxed."""

    tax_rate: float = setting(
        0.21,
        "Federal tax rate",
        PERCENT,
        "On income after state tax.",
        limits=(0, 0.9),
        slider=(0, 0.5),
        source="26 USC 11(b)",
        usual_change=0.07,
    )
    state_tax_rate: float = setting(
        0.063,
        "State tax rate",
        PERCENT,
        "Deducted from federal income. Picking a state sets its top rate.",
        limits=(0, 0.5),
        slider=(0, 0.12),
        source="Tax Foundation (2024) for a state; with none, it gives NREL REopt's combined 26%",
        advanced=True,
    )
    tax_losses: Literal["used", "carried", "forfeited"] = setting(
        "used",
        "Tax losses are",
        help="Using them at once needs other taxable income.",
        advanced=True,
        choices={"used": "Used at once", "carried": "Carried forward", "forfeited": "Forfeited"},
    )


class Corporation(Taxpayer):
    """A company formed to own the plant, which pays its own tax and then dividends."""

    dividends_taxed: float = setting(
        0.35,
        "Share of dividends taxed",
        PERCENT,
        "Taxed again in each owner's hands.",
        limits=(0, 1),
        source="26 USC 243(c), for owners of 20% or more",
    )


class Lease(Model):
    """Who leases the plant from its owners, and at what rent."""

    lessee: PartyName = setting(
        "industry", "Lessee", help="Runs the plant for its whole life, and pays the owners rent.", choices=PARTIES
    )
    rate: float = setting(
        0.09, "Lease rate", PERCENT, "A level rent repays total capital at this rate.", limits=(0, 1), slider=(0, 0.2)
    )
    rent_usd_per_year: Price = setting(
        Price(escalation=0.0),
        "Rent",
        "$/yr",
        "In place of the rate, in the first operating year's dollars. Its escalation applies to either.",
        limits=(0, 1e10),
        blank="from the lease rate",
        advanced=True,
    )


class Sale(Model):
    """Who buys the plant from its first owners, when, and for how much."""

    buyer: PartyName = setting("utility", "Buyer", help="Buys out the other owners, for cash.", choices=PARTIES)
    year: int = setting(
        7, "Sold after year", "years", "The loan is repaid then.", limits=(1, MAX_YEARS), slider=(1, 24)
    )
    price_usd: float | None = setting(
        None, "Sale price", "$", "For the whole plant.", limits=(0, 1e11), blank="straight-line book value"
    )


class Ownership(Model):
    """The legal structure, and each party's shares in it."""

    structure: Literal["partnership", "corporation", "lease", "sale"] = setting(
        "partnership",
        "Structure",
        help="A sole owner is a partnership with every share at 100%.",
        choices=_STRUCTURES,
    )
    utility: Shares = setting(Shares.even(0.5), PARTIES["utility"], names_members=True)
    industry: Shares = setting(Shares.even(0.5), PARTIES["industry"], names_members=True)
    third_party: Shares = setting(Shares.even(0.0), PARTIES["third_party"], names_members=True)
    corporation: Corporation = setting(
        Corporation(tax_losses="carried"),
        "Corporation",
        when={"ownership.structure": ("corporation",)},
        names_members=True,
    )
    lease: Lease = setting(Lease(), "Lease", when={"ownership.structure": ("lease",)}, names_members=True)
    sale: Sale = setting(Sale(), "Sale", when={"ownership.structure": ("sale",)}, names_members=True)

    def shares(self, party: str) -> Shares:
        """The shares of one of PARTIES."""
        shares: Shares = getattr(self, party)
        return shares

    @property
    def in_words(self) -> str:
        """The structure and each owner's share of capital, for printing."""
        owners = []
        for party, label in PARTIES.items():
            share = self.shares(party).capital
            if np.ndim(share):  # a column of cases
                owners.append(f"{label} varies")
            elif share > 0:
                owners.append(f"{label} {share * 100:.3g}%")
        return f"{_STRUCTURES[self.structure]} ({', '.join(owners)})"

    @model_validator(mode="after")
    def _shares_are_whole(self) -> Self:
        # A corporation's owners hold only its capital.
        kinds_in_use = ("capital",) if self.structure == "corporation" else SHARE_KINDS
        for kind in kinds_in_use:
            shares = tuple(getattr(self.shares(party), kind) for party in PARTIES)
            require_whole(shares, f"The three parties' {kind} shares", f"utility.{kind}")
        return self


class Party(Taxpayer):
    """A party's tax position and cost of capital, and the least that it will accept."""

    discount_rate: float = setting(
        0.10,
        "Hurdle rate",
        PERCENT,
        "Its cost of equity, after tax.",
        limits=(0, 1),
        slider=(0, 0.25),
        usual_change=0.02,
    )
    discounting: Literal["equity", "wacc"] = setting(
        "equity",
        "Discount at",
        help="The weighted cost suits a stake funded partly by the party's own debt.",
        choices={"equity": "The hurdle rate", "wacc": "The after-tax weighted cost of capital"},
        advanced=True,
    )
    debt_share: float = setting(
        0.5,
        "Own debt share",
        PERCENT,
        "Of the party's own capital, for its weighted cost.",
        limits=(0, 0.95),
        advanced=True,
    )
    debt_rate: float = setting(0.055, "Own cost of debt", PERCENT, "Before tax.", limits=(0, 1), advanced=True)
    tax_exempt: bool = setting(
        False, "Tax-exempt", help="Pays no income tax, and gets no credits or deductions.", advanced=True
    )
    minimum_npv_usd: float = setting(
        0.0, "Least acceptable NPV", "$", "It accepts a deal worth at least this.", limits=(-1e11, 1e11), advanced=True
    )


class Host(Party):
    """The customer, which could also build a plant without the utility."""

    longest_payback_years: float = setting(
        5.0,
        "Longest payback, on its own",
        "years",
        "With no deal, it builds only a plant whose savings repay its capital this soon, before tax and any loan.",
        limits=(0, 100),
        slider=(1, 15),
        private=True,
        never_varied=True,
    )


class Utility(Party):
    """The utility, which if regulated earns its allowed return on rate base."""

    regulated: bool = setting(
        True, "Regulated", help="Its stake goes into rate base, and ratepayers take its gains and losses."
    )
    allowed_return: float = setting(
        0.097,
        "Allowed return on equity",
        PERCENT,
        "Earned on the part of rate base that shareholders fund. It also sets the utility's weighted cost of capital.",
        limits=(0, 1),
        slider=(0.05, 0.15),
    )
    credits: Literal["normalized", "flow_through"] = setting(
        "normalized",
        "Tax credits reach ratepayers",
        help="A regulated utility that passes a credit on faster than evenly loses it.",
        choices={"normalized": "Evenly over the plant's life", "flow_through": "At once"},
        source="26 USC 50(d)(2)",
        advanced=True,
    )
    first_year_charge_rate: float | None = setting(
        None,
        "First-year fixed charge rate",
        PERCENT,
        "For the busbar cost; includes local tax and insurance.",
        limits=(0, 1),
        blank="computed",
        advanced=True,
    )
    levelized_charge_rate: float | None = setting(
        None,
        "Levelized fixed charge rate",
        PERCENT,
        "For the busbar cost.",
        limits=(0, 1),
        blank="computed",
        advanced=True,
    )


class Ratepayers(Model):
    """The regulated utility's customers, who have no stake but bear its gains and losses."""

    discount_rate: float | None = setting(
        None,
        "Discount rate",
        PERCENT,
        "For changes in their bills.",
        limits=(0, 1),
        slider=(0, 0.15),
        blank="the utility's after-tax weighted cost of capital",
        source="As in utilities' filings",
        usual_change=0.02,
    )
    minimum_npv_usd: float = setting(
        0.0, "Least acceptable NPV", "$", "A deal must save them at least this.", limits=(-1e11, 1e11), advanced=True
    )


class Parties(Model):
    """Each side's own finances, whatever the deal."""

    utility: Utility = setting(Utility(discount_rate=0.09), PARTIES["utility"], private=True, names_members=True)
    industry: Host = setting(Host(), PARTIES["industry"], names_members=True)
    third_party: Party = setting(Party(discount_rate=0.12), PARTIES["third_party"], names_members=True)
    ratepayers: Ratepayers = setting(Ratepayers(), "Ratepayers", private=True, when=_REGULATED, names_members=True)

    def of(self, party: str) -> Party:
        """The finances of one of PARTIES."""
        finances: Party = getattr(self, party)
        return finances
