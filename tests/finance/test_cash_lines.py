"""The table of cash lines: it is well formed, and a new row reaches every account with no other change."""

import numpy as np
import pytest

from cogen_core.finance import lines
from cogen_core.finance.accounts import STAKEHOLDERS
from cogen_core.finance.cash_line import CAPITALIZED, HOST, INCOME, OUTSIDE, OWNER, UNTAXED, UTILITY, VENTURE, declare
from cogen_core.reports.views.overview import value_sources
from cogen_core.reports.views.statements import party_statement
from tests.deals import random_deal
from tests.helpers import run
from tests.new_lines import ENDS, NEW_LINE_USD, with_new_line

TAX_RATE = 0.25
# The host owns 60%, and a merchant utility 40%.
PARTNERS = {
    "parties.utility.regulated": False,
    "ownership.utility": dict.fromkeys(("capital", "depreciation", "interest", "profit"), 0.4),
    "ownership.industry": dict.fromkeys(("capital", "depreciation", "interest", "profit"), 0.6),
    **{f"parties.{party}.tax_rate": TAX_RATE for party in ("utility", "industry")},
    **{f"parties.{party}.state_tax_rate": 0 for party in ("utility", "industry")},
}
# How much of a dollar that reaches each end is the host's, and how much the utility's.
HOSTS_PART = {VENTURE: 0.6, HOST: 1, UTILITY: 0, OUTSIDE: 0}
UTILITYS_PART = {VENTURE: 0.4, HOST: 0, UTILITY: 1, OUTSIDE: 0}


def test_names_and_labels_do_not_collide():
    every = [*lines.OPERATING, *lines.OWNING, *lines.CONSEQUENT]
    assert len({line.name for line in every}) == len(every)
    in_statements = {line.heading(end) for line in every for end in (line.payer, line.payee) if end is not OUTSIDE}
    assert len({heading.name for heading in in_statements}) == len(in_statements)


def test_each_line_is_in_a_table_that_can_account_for_it():
    for line in lines.OPERATING:
        assert line.payer is not line.payee, line.name
        assert {line.payer, line.payee} <= {VENTURE, HOST, UTILITY, OUTSIDE}, line.name
        assert line.tax is not CAPITALIZED, line.name
    for line in lines.OWNING:
        assert line.touches(OWNER), line.name


def test_a_line_with_no_amount_stops_the_engine(monkeypatch):
    monkeypatch.setattr(lines, "OPERATING", list(lines.OPERATING))
    declare(lines.OPERATING, "forgotten", "Forgotten", payer=VENTURE, payee=HOST, tax=INCOME)
    with pytest.raises(KeyError, match="forgotten"):
        run()


@pytest.mark.parametrize("tax", [INCOME, UNTAXED])
@pytest.mark.parametrize(("payer", "payee"), ENDS)
def test_a_new_line_moves_each_party_by_its_share_after_tax(monkeypatch, payer, payee, tax):
    before = run("campus", PARTNERS)
    flows_before = {party: before.cash_flows(party).net_usd for party in ("industry", "utility")}
    benefit_before = before.annual().system_benefit_usd
    with_new_line(monkeypatch, payer, payee, tax)
    after = run("campus", PARTNERS)

    kept_usd = NEW_LINE_USD * (1 - TAX_RATE) if tax is INCOME else NEW_LINE_USD
    for party, part in (("industry", HOSTS_PART), ("utility", UTILITYS_PART)):
        change_usd = after.cash_flows(party).net_usd - flows_before[party]
        assert change_usd.loc[1:].to_numpy() == pytest.approx((part[payee] - part[payer]) * kept_usd, abs=0.01)
        assert change_usd.loc[0] == pytest.approx(0, abs=0.01)

    real_gain_usd = {payer: NEW_LINE_USD, payee: -NEW_LINE_USD}.get(OUTSIDE, 0)
    benefit_change_usd = after.annual().system_benefit_usd - benefit_before
    assert benefit_change_usd.loc[1:].to_numpy() == pytest.approx(real_gain_usd, abs=0.01)
    in_waterfall = "New line" in [row[0] for row in value_sources(after).data.rows]
    assert in_waterfall == (OUTSIDE in (payer, payee))
    party_at_an_end = "industry" if {payer, payee} & {VENTURE, HOST} else "utility"
    assert any(row[0].startswith("New line") for row in party_statement(after, party_at_an_end).rows)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("payer", "payee"), ENDS)
def test_the_books_still_balance_with_a_new_line(monkeypatch, payer, payee, seed):
    with_new_line(monkeypatch, payer, payee, INCOME if seed < 4 else UNTAXED)
    result = run("campus", random_deal(seed))
    accounts = result.accounts
    everyone_usd = accounts.lenders_usd + accounts.tax_authority_usd
    for stakeholder in STAKEHOLDERS:
        flows = result.cash_flows(stakeholder)
        assert flows.drop(columns="net_usd").sum(axis=1).to_numpy() == pytest.approx(flows.net_usd, abs=0.01)
        everyone_usd = everyone_usd + flows.net_usd.to_numpy()
    assert everyone_usd == pytest.approx(accounts.system_benefit_usd, abs=0.01)


def test_lines_that_offset_each_other_leave_exactly_nothing():
    """The utility buys at its avoided cost and owns nothing. Rounding must not show as a result of $0."""
    kinds = PARTNERS["ownership.utility"]
    host_alone = {"ownership.utility": dict.fromkeys(kinds, 0), "ownership.industry": dict.fromkeys(kinds, 1)}
    assert not np.any(run("campus", host_alone).ratepayers.flows_usd)
