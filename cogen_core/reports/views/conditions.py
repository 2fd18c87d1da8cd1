"""A useful no: what would have to be true for everyone to accept. It rests on the utility's own figures."""

from ...finance.accounts import STAKEHOLDERS
from ...studies.backtest import Backtest
from ...studies.conditions import Condition, present_shortfalls_usd
from ..exhibits.formats import money, number, usd
from ..exhibits.kinds import Notes, Row, Table
from ..wording import as_sentence, listed, name_with_verb, yes_or_no

_TITLE = "What would have to be true"
_NOT_ALONE = "not alone"


def nearest_condition(backtest: Backtest) -> str:
    """A sentence on the first of the conditions. Empty if there are none."""
    if not backtest.conditions:
        return ""
    nearest = backtest.conditions[0]
    # The break-even beside it is then on other prices.
    where = " on your own prices" if backtest.breakeven and backtest.breakeven_edits else ""
    if nearest.edits is None:
        return f"No one change would make it pay{where}."
    loan = "" if nearest.lender_accepts else " The lender would then want a smaller loan."
    if nearest.remedy is None:
        passed_on = "" if nearest.heat_price_usd_per_mmbtu is None else ", and a higher heat price"
        return f"Nearest to a yes{where}: a host whose boiler is due for replacement{passed_on}.{loan}"
    show = nearest.remedy.lever.spec.show
    beyond = "" if nearest.is_realistic else ", which is beyond its realistic range"
    return f"Nearest to a yes{where}: {nearest.label.lower()} at {show(nearest.needed)}{beyond}.{loan}"


def conditions_exhibits(backtest: Backtest) -> list[Table | Notes]:
    """A row for each, nearest first. Nothing where no one objects."""
    result = backtest.base
    conditions = backtest.conditions
    if not result.objecting_stakeholders or not result.plant.rated_kw:
        return []
    if not conditions:
        return [Notes(["No cost, price or boiler would alone close any of the gap. Try another deal."], _TITLE)]
    shortfalls_usd = present_shortfalls_usd(result)
    lacking = listed([f"{name_with_verb(name, 'lack')} {money(lack_usd)}" for name, lack_usd in shortfalls_usd.items()])
    note = (
        f"{as_sentence(lacking)} Each row is one change alone, with how much of that it closes within its "
        "realistic range. Nearest first: by how far each must go toward the best end of that range."
    )
    refused = [condition.label.lower() for condition in conditions if condition.edits and not condition.lender_accepts]
    if refused:
        note += f" These would need a smaller loan too: {listed(refused)}."
    if backtest.past_dollar_year:
        note += f" The ranges of capacity and network cost are today's, not those of {backtest.past_dollar_year}."
    columns = ["Input", "Now", "Needed", "Realistic range", "Realistic"]
    if len(shortfalls_usd) == 1:
        columns.append("Closes ($)")
    else:
        columns += [f"Closes, {STAKEHOLDERS[name].lower()} ($)" for name in shortfalls_usd]
    rows = [_row(condition) for condition in conditions]
    return [Table(_TITLE, columns, rows, note, actions=[condition.edits for condition in conditions])]


def _row(condition: Condition) -> Row:
    remedy = condition.remedy
    closes = [usd(closed_usd) for closed_usd in condition.closes_usd.values()]
    if remedy is None:
        return [condition.label, yes_or_no(False), _boiler_needed(condition), "ask the host", "", *closes]
    spec = remedy.lever.spec
    low, high = remedy.realistic
    return [
        f"{condition.label} ({spec.about.unit})",
        number(condition.now, remedy.decimals),
        _NOT_ALONE if condition.needed is None else number(condition.needed, remedy.decimals),
        f"{number(low, remedy.decimals).text} to {number(high, remedy.decimals).text} ({remedy.basis})",
        yes_or_no(condition.is_realistic),
        *closes,
    ]


def _boiler_needed(condition: Condition) -> str:
    if condition.edits is None:
        return _NOT_ALONE
    if condition.heat_price_usd_per_mmbtu is None:
        return yes_or_no(True)
    return f"yes, with heat at ${condition.heat_price_usd_per_mmbtu:,.2f}/MMBtu"
