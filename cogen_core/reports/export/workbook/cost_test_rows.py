"""Where each row of each cost test stands on the other sheets. Formulas span all years, with money in as positive."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from ....finance import lines
from ....finance.accounts import Accounts
from ....finance.cash_line import HOST, OUTSIDE, OWNER, RATEPAYERS, UTILITY, VENTURE, Entity, Heading, Line
from ....finance.cost_tests import CO2_SAVED, NET_BORROWING
from ....finance.ownership.stakes import is_borrowing, is_earning
from ....scenario import PARTIES
from .operating_lines import lines_shown, venture_key
from .sheet import cell

Sources = dict[Heading, list[str]]  # each row is the sum of its formulas

SALVAGE = "Plant_salvage*({year:all}=MAX({year:all}))"
_REGULATED_STAKE = "Regulated.own"


def all_years(key: str) -> str:
    """A reference to the whole of a yearly row."""
    return cell(key, "all")


def business_row(accounts: Accounts, line: Line, business: Entity) -> str:
    """The row that holds a line, on the sheet of whoever keeps that business's gains."""
    keeper = "ratepayers" if accounts.regulated else "utility"
    if business is HOST:
        keeper = "industry"
    return all_years(f"{keeper}.business.{line.heading(business).name}")


def _business(accounts: Accounts, business: Entity) -> Sources:
    own_lines = [line for line in lines_shown(accounts) if line.touches(business)]
    return defaultdict(list, {line.heading(business): [business_row(accounts, line, business)] for line in own_lines})


def _add_stake(sources: Sources, accounts: Accounts, stake_key: str, heading_of: Callable[[Line], Heading]) -> None:
    """Adds a stake's share of each of the venture's lines."""
    share = all_years(f"{stake_key}.operating_share")
    for line in lines_shown(accounts):
        if line.touches(VENTURE):
            sources[heading_of(line)].append(f"{share}*{all_years(venture_key(line))}")


def _participant(accounts: Accounts) -> Sources:
    sources = _business(accounts, HOST)
    _add_stake(sources, accounts, "Host", lambda line: line.heading(HOST if line.touches(HOST) else VENTURE))
    for line in lines.OWNING:
        heading = NET_BORROWING if is_borrowing(line) else line.heading(OWNER)
        sources[heading].append(all_years(f"Host.{line.name}"))
    sources[lines.INCOME_TAX.heading(OWNER)] = ["{Host.tax:all}", "{Host.own_tax:all}"]
    if accounts.boiler.unbought:
        sources[lines.BOILER_AVOIDED.heading(HOST)] = ["{avoided_boiler:all}"]
    return sources


def _ratepayer_impact(accounts: Accounts) -> Sources:
    def heading_of(line: Line) -> Heading:
        is_a_purchase = line.touches(UTILITY) and line.heading(UTILITY) == lines.PURCHASES
        return lines.PURCHASES if is_a_purchase else line.heading(VENTURE)

    sources = _business(accounts, UTILITY)
    if accounts.in_rate_base("utility"):
        _add_stake(sources, accounts, _REGULATED_STAKE, heading_of)
        for line in filter(is_earning, lines.OWNING):
            sources[line.heading(OWNER)].append(all_years(f"{_REGULATED_STAKE}.{line.name}"))
        for line in (lines.PARTNERS_INTEREST, lines.REVENUE_REQUIREMENT):
            sources[line.heading(RATEPAYERS)].append(all_years(f"ratepayers.{line.name}"))
    return sources


def _real(accounts: Accounts, operating_lines: Iterable[Line]) -> Sources:
    """The system benefit's rows."""
    sources: Sources = defaultdict(list)
    for line in (line for line in operating_lines if line.touches(OUTSIDE)):
        row = all_years(venture_key(line))
        if not line.touches(VENTURE):
            row = business_row(accounts, line, HOST if line.touches(HOST) else UTILITY)
        if row not in sources[line.heading(OUTSIDE)]:  # two lines may share one row
            sources[line.heading(OUTSIDE)].append(row)
    sources[lines.SALVAGE.heading(OUTSIDE)] = [SALVAGE]
    sources[lines.CONSTRUCTION.heading(OUTSIDE)] = ["-{Plant.spent:all}"]
    if accounts.boiler.unbought:
        sources[lines.BOILER_AVOIDED.heading(OUTSIDE)] = ["{Boiler.spent:all}", "-{Boiler.own.income:all}"]
    return sources


def _total_resource(accounts: Accounts) -> Sources:
    stake_keys = [_REGULATED_STAKE if accounts.in_rate_base(party) else name for party, name in PARTIES.items()]
    credits = [all_years(f"{key}.{lines.TAX_CREDITS.name}") for key in stake_keys]
    if accounts.boiler.unbought:
        credits.append("-" + all_years(f"Boiler.own.{lines.TAX_CREDITS.name}"))
    without_outages = [line for line in lines_shown(accounts) if line is not lines.AVOIDED_OUTAGES]
    return _real(accounts, without_outages) | {lines.TAX_CREDITS.heading(OWNER): credits}


def _societal(accounts: Accounts) -> Sources:
    return _real(accounts, lines_shown(accounts)) | {CO2_SAVED: [all_years(CO2_SAVED.name)]}


# By key of COST_TESTS. The utility cost test's rows are all among the ratepayer impact test's.
SOURCES: dict[str, Callable[[Accounts], Sources]] = {
    "participant": _participant,
    "utility": _ratepayer_impact,
    "ratepayer_impact": _ratepayer_impact,
    "total_resource": _total_resource,
    "societal": _societal,
}
