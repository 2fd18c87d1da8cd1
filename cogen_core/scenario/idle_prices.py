"""The rules by which one choice of prices leaves another idle. tests/test_idle.py holds them to the engine."""

from collections.abc import Callable

from .fields import PeriodPrice
from .idle_rule import Reason, Rule, trend_of
from .market import HOME_STATES, Market
from .scenario import Scenario
from .specs import describe, price_paths, value_at
from .us_states import has_carbon_program

_SPREAD = ("market.spread_usd_per_mwh", "market.heat_rate_mmbtu_per_mwh")
_HUB_POWER = (
    *_SPREAD,
    "market.on_peak_usd_per_mwh",
    "market.off_peak_usd_per_mwh",
    "market.power_scale",
    "market.power_trend",
    "market.hourly",
)
_HUB_CAPACITY = ("market.capacity_usd_per_kw_year",)
HUB_PRICES = (*_HUB_POWER, *_HUB_CAPACITY)  # all the inputs that price the hub's power
_NEW_PLANT = "market.utility_costs.new_plant"
_GAS_ESCALATION = "market.gas_usd_per_mmbtu.escalation"
_POWER_ESCALATION = "market.power_trend.escalation"
# Left blank, each of these takes another price, trend and all.
_TREND_ONLY_IF_TYPED = (
    "site.boiler.heat_cost_usd_per_mmbtu",
    "market.utility_costs.energy_usd_per_mwh",
    "market.utility_costs.capacity_usd_per_kw_year",
    "market.utility_costs.backup_energy_usd_per_mwh",
    "market.utility_costs.backup_capacity_usd_per_kw_year",
    "tariff.backup_energy_usd_per_mwh",
    "tariff.backup_demand_usd_per_kw_month",
)
_OFTEN_ZERO = (
    "market.capacity_usd_per_kw_year",
    "market.utility_costs.capacity_usd_per_kw_year",
    "market.contract_usd_per_kw_year",
    "market.utility_costs.network_usd_per_kw_year",
    "tariff.standby_usd_per_kw_month",
    "terms.site_lease_usd_per_year",
)

_NO_HUB = Reason("there is no hub here, so power is valued at a new combined cycle's cost", private=True)
_NEW_PLANT_BASIS = Reason("avoided cost is a new combined cycle's, and a contract prices exports", private=True)
_OWN_COST_TYPED = Reason("the utility's own marginal cost is typed", private=True)
_ALL_TYPED = Reason("both the contract price and the utility's own marginal cost are typed", private=True)
_FOR_THE_COMMISSION = "counts in the case for the commission"
_PAST_YEAR = Reason("prices come from a past year, not the outlook")
_ON_THE_CURVE = Reason("the forward curve gives each year's price")


def _of_market(holds: Callable[[Market], object]) -> Callable[[Scenario], bool]:
    return lambda scenario: bool(holds(scenario.market))


def energy_is_all_typed(market: Market) -> bool:
    """Whether both what the utility pays for power and what it saves are typed, leaving the hub nothing to price."""
    return market.export_pricing == "contract" and not market.utility_costs.energy_usd_per_mwh.is_blank


def _capacity_is_all_typed(market: Market) -> bool:
    return market.export_pricing == "contract" and not market.utility_costs.capacity_usd_per_kw_year.is_blank


def _basis_prices_no_exports(market: Market) -> bool:
    return market.has_hub or market.export_pricing == "contract"


def _basis_prices_no_energy(market: Market) -> bool:
    return _basis_prices_no_exports(market) and not market.utility_costs.energy_usd_per_mwh.is_blank


def _basis_prices_no_capacity(market: Market) -> bool:
    return _basis_prices_no_exports(market) and not market.utility_costs.capacity_usd_per_kw_year.is_blank


def _curve_quotes_power(market: Market) -> bool:
    return bool(market.active_forward and market.active_forward.quotes_power)


def _curve_quotes_gas(market: Market) -> bool:
    return market.gas_curve is not None


def _curve_quotes_capacity(market: Market) -> bool:
    return bool(market.active_forward and market.active_forward.capacity_usd_per_kw_year)


def _all_power_follows_gas(market: Market) -> bool:
    has_no_typed_mean = market.on_peak_usd_per_mwh is None and market.off_peak_usd_per_mwh is None
    return market.uses_outlook and (has_no_typed_mean or market.active_forward is not None)


def _curve_replaces_gas_escalation(scenario: Scenario) -> bool:
    """Beside a past year, the boiler's premium still grows by it."""
    market = scenario.market
    premium_escalates = bool(scenario.site.boiler.fuel_premium_usd_per_mmbtu) and not market.uses_outlook
    return _curve_quotes_gas(market) and not premium_escalates


def _curve_replaces_history(market: Market) -> bool:
    return _curve_quotes_power(market) and _curve_quotes_gas(market) and market.forward_extension is not None


def _has_no_carbon_price(scenario: Scenario) -> bool:
    typed_usd_per_tonne = scenario.market.carbon_usd_per_tonne.base
    if typed_usd_per_tonne is not None:
        return typed_usd_per_tonne == 0
    return not has_carbon_program(scenario.site.state or HOME_STATES[scenario.market.hub])


def _is_blank(scenario: Scenario, price_path: str) -> bool:
    price = value_at(scenario, price_path)
    return bool(price.is_blank if isinstance(price, PeriodPrice) else price.base is None)


def _is_zero(scenario: Scenario, price_path: str) -> bool:
    price = value_at(scenario, price_path)
    has_values_by_period = isinstance(price, PeriodPrice) and bool(price.by_period)
    return price.base == 0 and not has_values_by_period


def _trend_of_a_blank(path: str) -> Rule:
    return Rule(trend_of(path), lambda scenario: _is_blank(scenario, path), Reason("the price itself is blank"))


def _trend_of_a_zero(path: str) -> Rule:
    return Rule(trend_of(path), lambda scenario: _is_zero(scenario, path), Reason("the price itself is zero"))


def _base_beside_periods(path: str) -> Rule:
    return Rule(
        (f"{path}.base",),
        lambda scenario: bool(value_at(scenario, path).by_period),
        Reason("values by period take its place"),
    )


# Whether the hub's prices count at all.
_POWER_RULES = (
    Rule(_HUB_POWER, _of_market(lambda market: not market.has_hub), _NO_HUB),
    Rule(_HUB_POWER, _of_market(lambda market: not market.uses_hub_prices), _NEW_PLANT_BASIS),
    Rule(_HUB_POWER, _of_market(energy_is_all_typed), _ALL_TYPED),
)
_CAPACITY_RULES = (
    Rule(_HUB_CAPACITY, _of_market(lambda market: not market.has_hub), _NO_HUB),
    Rule(_HUB_CAPACITY, _of_market(lambda market: not market.uses_hub_prices), _NEW_PLANT_BASIS),
    Rule(_HUB_CAPACITY, _of_market(_capacity_is_all_typed), _ALL_TYPED),
)

PRICE_RULES = (
    # Files
    Rule(
        ("market.hourly",),
        _of_market(lambda market: market.source != "hourly"),
        Reason("prices come from another source"),
    ),
    Rule(
        ("market.forward",),
        _of_market(lambda market: market.source != "forward"),
        Reason("prices come from another source"),
    ),
    # The basis of avoided cost
    *_POWER_RULES,
    *_CAPACITY_RULES,
    Rule(("market.utility_costs.basis",), _of_market(lambda market: not market.has_hub), _NO_HUB),
    Rule(
        ("market.utility_costs.basis",),
        _of_market(lambda market: _basis_prices_no_energy(market) and _basis_prices_no_capacity(market)),
        _OWN_COST_TYPED.but_still(_FOR_THE_COMMISSION),
    ),
    Rule(
        (_NEW_PLANT,),
        _of_market(lambda market: not market.on_new_plant_basis),
        Reason("avoided cost is the hub's", private=True).but_still(_FOR_THE_COMMISSION),
    ),
    Rule(
        (f"{_NEW_PLANT}.om_usd_per_mwh", f"{_NEW_PLANT}.heat_rate_mmbtu_per_mwh"),
        _of_market(_basis_prices_no_energy),
        _OWN_COST_TYPED.but_still(_FOR_THE_COMMISSION),
    ),
    Rule(
        (
            f"{_NEW_PLANT}.overnight_usd_per_kw",
            f"{_NEW_PLANT}.fixed_om_usd_per_kw_year",
            f"{_NEW_PLANT}.local_tax_rate",
            f"{_NEW_PLANT}.life_years",
        ),
        _of_market(_basis_prices_no_capacity),
        _OWN_COST_TYPED.but_still(_FOR_THE_COMMISSION),
    ),
    # The source
    Rule(
        ("market.source",),
        _of_market(lambda market: not market.has_hub and market.source in ("bundled", "hourly")),
        Reason("with no hub, only the outlook or a forward curve can price gas"),
        even_at_default=True,
    ),
    Rule(
        ("market.price_year",),
        _of_market(lambda market: not market.has_hub),
        Reason("with no hub, only the outlook or a forward curve can price gas"),
    ),
    Rule(
        ("market.source",),
        _of_market(lambda market: market.source == "outlook" and not market.uses_outlook),
        Reason("“Past year of prices” is given, and takes the outlook's place"),
        even_at_default=True,
    ),
    Rule(("market.price_year",), _of_market(_curve_replaces_history), _ON_THE_CURVE),
    Rule(
        ("market.flat_gas",),
        _of_market(lambda market: not market.has_hub and not _curve_quotes_gas(market)),
        Reason("with no hub, every month's gas is alike"),
    ),
    # The outlook
    Rule(
        ("market.outlook", *_SPREAD),
        _of_market(lambda market: not market.uses_outlook and market.active_forward and not market.price_year),
        Reason("the forward curve grows at a typed rate past its end, in place of the outlook"),
    ),
    Rule(("market.outlook", *_SPREAD), _of_market(lambda market: not market.uses_outlook), _PAST_YEAR),
    Rule(
        ("market.outlook",),
        _of_market(lambda market: not market.gas_is_outlook and not _curve_quotes_gas(market)),
        Reason("the gas price is typed"),
    ),
    Rule(_SPREAD, _of_market(lambda market: not market.power_follows_gas), Reason("power prices are typed")),
    # Escalators
    Rule((_POWER_ESCALATION,), _of_market(_curve_quotes_power), _ON_THE_CURVE),
    Rule((_GAS_ESCALATION,), _curve_replaces_gas_escalation, _ON_THE_CURVE),
    Rule(
        ("market.capacity_usd_per_kw_year.escalation",),
        _of_market(lambda market: _curve_quotes_capacity(market) and not market.capacity_usd_per_kw_year.by_period),
        _ON_THE_CURVE,
    ),
    Rule((_POWER_ESCALATION,), _of_market(_all_power_follows_gas), Reason("the outlook gives each year's price")),
    Rule(
        (_GAS_ESCALATION,),
        _of_market(lambda market: market.gas_is_outlook),
        Reason("the outlook gives each year's price"),
    ),
    *map(_trend_of_a_blank, _TREND_ONLY_IF_TYPED),
    *map(_trend_of_a_zero, _OFTEN_ZERO),
    # The calendar
    Rule(
        ("finance.first_year",),
        lambda scenario: scenario.finance.first_year is not None and scenario.market.price_lead_years is not None,
        Reason("“Years from prices to operation” is given, and takes its place"),
        even_at_default=True,
    ),
    Rule(
        ("finance.first_year",),
        lambda scenario: bool(
            scenario.finance.first_year and scenario.market.active_forward and scenario.market.forward_first_year
        ),
        Reason("“First year on the curve” is given, and takes its place"),
        even_at_default=True,
    ),
    # Carbon
    Rule(
        (*trend_of("market.carbon_usd_per_tonne"), "market.carbon_covers"),
        _has_no_carbon_price,
        Reason("there is no carbon price"),
    ),
)


def rules_of_period_prices() -> list[Rule]:
    """For every price that may be typed by period, the rule that those values replace its base."""
    return [_base_beside_periods(path) for path in price_paths() if isinstance(describe(path).default, PeriodPrice)]


def unused_quotes(scenario: Scenario) -> list[tuple[str, Reason]]:
    """Each column of the forward curve in use that counts for nothing, in a word, and why."""
    market = scenario.market
    rules_by_column = {}
    if _curve_quotes_power(market):
        rules_by_column["power"] = _POWER_RULES
    if _curve_quotes_capacity(market):
        rules_by_column["capacity"] = _CAPACITY_RULES
    unused = []
    for column, rules in rules_by_column.items():
        if reasons := [rule.reason for rule in rules if rule.holds(scenario)]:
            unused.append((column, reasons[0]))
    return unused
