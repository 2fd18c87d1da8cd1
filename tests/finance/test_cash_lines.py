"""The table of cash lines: it is well formed, and a new row reaches every account with no other change."""

import numpy as np
import pytest

from cogen_core.finance import lines
from cogen_core.finance.accounts import STAKEHOLDERS
from cogen_core.finance.cash_line import (
    CAPITALIZED,
    HOST,
    INCOME,
    OUTSIDE,
    OWNER,
    UNTAXED,
    UTILITY,
    VENTURE,
    Line,
    declare,
)
from cogen_core.finance.statements import cash_rows, system_rows
from cogen_core.reports.views.overview import value_sources
from cogen_core.reports.views.statements import party_statement
from tests.deals import random_deal
from tests.helpers import run
from tests.new_lines import ENDS, NEW_LINE_USD, OWNING_ENDS, with_new_line, with_new_owning_line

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


def test_no_two_lines_share_a_name():
    names = [line.name for line in vars(lines).values() if isinstance(line, Line)]
    assert len(set(names)) == len(names) > len(lines.OPERATING) + len(lines.OWNING)


@pytest.mark.parametrize("regulated", [True, False])
def test_no_two_rows_of_a_statement_share_a_name_or_a_label(regulated):
    accounts = run("campus", {"parties.utility.regulated": regulated}).accounts
    for rows in [system_rows(accounts), *(cash_rows(accounts, name) for name in STAKEHOLDERS)]:
        assert len({heading.name for heading in rows}) == len({heading.label for heading in rows}) == len(rows)


def test_each_line_is_in_a_table_that_can_account_for_it():
    for line in lines.OPERATING:
        assert line.payer is not line.payee, line.name
        assert {line.payer, line.payee} <= {VENTURE, HOST, UTILITY, OUTSIDE}, line.name
        assert line.tax is not CAPITALIZED, line.name
    for line in lines.OWNING:
        assert line.touches(OWNER), line.name
    # Only these two reach the basis that is depreciated.
    assert [line for line in lines.OWNING if line.tax is CAPITALIZED] == [lines.CAPITAL, lines.BUYOUT]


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
    assert_the_books_balance(run("campus", random_deal(seed)))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("payer", "payee"), OWNING_ENDS)
def test_the_books_still_balance_with_a_new_line_of_owning(monkeypatch, payer, payee, seed):
    with_new_owning_line(monkeypatch, payer, payee, UNTAXED if seed % 3 else INCOME)
    result = run("campus", random_deal(seed))
    assert abs(result.accounts.venture.whole.ledger[lines.OWNING[-1]].sum()) > 1000
    assert_the_books_balance(result)


def test_a_new_line_is_not_paid_where_there_is_no_plant(monkeypatch):
    with_new_line(monkeypatch, VENTURE, HOST, INCOME)
    result = run("campus", {"equipment.kind": "none"})
    assert not any(result.cash_flows(name).any(axis=None) for name in STAKEHOLDERS)


def assert_the_books_balance(result):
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
