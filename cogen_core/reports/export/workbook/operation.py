"""The Operation sheet: each year's energy and dollars as dispatched, and the escalators."""

from collections.abc import Callable

from ....finance import lines
from ....finance.amounts import heat_price_index, local_tax_index, network_index, om_index, site_lease_index
from ....finance.cash_line import HOST, VENTURE, Line
from ....finance.clauses import heat_that_sets_the_price
from ....finance.ownership.lease import rent_index
from ....result import Result
from ....units import Array
from ...audience import Audience, sees_venture
from ...views.statements import yearly_quantities
from .operating_lines import given_key, lines_shown, live_amounts
from .sheet import AS_GIVEN, FACTOR, MONEY, WHOLE, Sheet

_HIGH_PRESSURE_HEAT = "Heat sold × hundreds of psi above the lowest header"


def write_operation(sheet: Sheet, result: Result, audience: Audience) -> None:
    """Fills the Operation sheet, which holds values alone."""
    scenario = result.scenario
    timeline = result.accounts.timeline
    totals = result.accounts.totals

    def write(key: str, label: str, by_operating_year: Array, form: str = MONEY) -> None:
        sheet.row(key, label, AS_GIVEN, timeline.place(by_operating_year), form)

    write("open", "The plant is in service (1 or 0)", result.accounts.years.in_service, WHOLE)
    write("site_open", "The site is open (1 or 0)", result.accounts.years.site_open, WHOLE)
    sheet.heading("Energy, averaged over outages")
    for label, values in yearly_quantities(result).items():
        write("", label, values)
    write("given.heat", "Heat sold (MMBtu)", totals.useful_heat_mmbtu)
    write("given.high_pressure_heat", _HIGH_PRESSURE_HEAT, totals.high_pressure_heat)

    live = live_amounts(scenario)
    shown = lines_shown(result.accounts)
    given = [line for line in shown if line not in live]

    def write_lines(wanted: Callable[[Line], bool]) -> None:
        for line in filter(wanted, given):
            sheet.row(given_key(line), line.label, AS_GIVEN, result.accounts.ledger[line])

    sheet.heading("The plant, at each period's prices ($)")
    if sees_venture(audience, result):
        write_lines(lambda line: line.touches(VENTURE))
        write("variable_om", "Variable O&M", totals.variable_om_usd)
    else:
        write_lines(lambda line: line.touches(VENTURE) and line.touches(HOST))
    write("given.heat_at_gas_price", "Heat used, at the gas price", totals.heat_at_gas_price_usd)
    sheet.heading("The host's own business ($)")
    write_lines(lambda line: line.touches(HOST) and not line.touches(VENTURE))
    if lines.BILL_DISCOUNT in shown:
        write("bill_before", "Power bill with no plant", totals.bill_before_usd)
    if lines.MINIMUM_TAKE in shown:
        planned = heat_that_sets_the_price(result.accounts.years)
        sheet.heading("For the minimum take")
        write("heat_demand", "The host's heat load (MMBtu)", totals.heat_demand_mmbtu)
        sheet.heading("For its price: as if the site stayed open, or the whole load where no heat would be sold")
        write("planned.heat", "Heat sold (MMBtu)", planned.useful_heat_mmbtu)
        write("planned.high_pressure_heat", _HIGH_PRESSURE_HEAT, planned.high_pressure_heat)
        write("planned.heat_at_gas_price", "Heat used, at the gas price ($)", planned.heat_at_gas_price_usd)
        write(f"planned.{lines.BOILER_SAVING.name}", "Boiler cost avoided ($)", planned.boiler_saving_usd)
    if audience == "planner":
        sheet.heading("The utility's own costs ($)")
        write_lines(lambda line: line.private)
        if lines.AVOIDED_NETWORK in shown:
            write("firm_kw", "Firm capacity that spares the network (kW)", totals.firm_kw)
            write("network_index", "Network cost, as a multiple of its base", network_index(scenario), FACTOR)

    sheet.heading("Escalation, as a multiple of the base")
    sheet.row("om_index", "O&M", AS_GIVEN, timeline.place(om_index(scenario)), FACTOR)
    sheet.row("heat_index", "Outright heat price", AS_GIVEN, timeline.place(heat_price_index(scenario)), FACTOR)
    sheet.row("local_tax_index", "Local tax", AS_GIVEN, timeline.place(local_tax_index(scenario)), FACTOR)
    write("site_lease_index", "Site lease", site_lease_index(scenario), FACTOR)
    sheet.row("rent_index", "Rent", AS_GIVEN, rent_index(scenario, timeline), FACTOR)
