"""Opens files, and hands each kind to its reader."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..errors import InputError
from ..market.retail.bill import price_readings, read_meter
from ..market.retail.rates import build_rates
from ..scenario import Scenario, with_values
from ..scenario.files import MOST_BYTES
from ..site.loads import build_periods
from .archives import refuse_entities, unpack
from .channels import channels_of
from .findings import Findings
from .forward import forward_reading, is_forward
from .green_button import green_button_table
from .hints import Ambiguous, Hints, Question, listed
from .layout import table_of
from .loads import Loads, gather, loads_reading
from .prices import names_prices, prices_reading
from .reading import Reading, Upload
from .table import TextTable
from .tariffs import tariff_reading
from .text import Grid, decode, text_grid
from .wide import lengthened

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file, or one locked with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed with gzip",
}
_NOUNS = {"loads": "loads", "prices": "prices", "tariff": "a tariff"}


@dataclass
class Opened:
    grids: list[Grid] = field(default_factory=list)
    tables: list[TextTable] = field(default_factory=list)
    tariffs: list[tuple[str, str]] = field(default_factory=list)


def open_file(upload: Upload, opened: Opened, findings: Findings, nested: bool = False) -> None:
    if len(upload.content) > MOST_BYTES:
        raise InputError(f"{upload.name} is larger than the limit of {MOST_BYTES // 1_000_000} MB.")
    for start, what in _OTHER_FORMATS.items():
        if upload.content.startswith(start):
            raise InputError(f"{upload.name} is {what}. Save its table as xlsx or CSV.")
    if upload.content.startswith(b"PK\x03\x04"):
        for part in unpack(upload):
            if isinstance(part, Grid):
                opened.grids.append(part)
            elif nested:
                raise InputError(f"{upload.name} is an archive inside an archive. Unpack it first.")
            else:
                open_file(part, opened, findings, nested=True)
        return
    text = decode(upload, findings)
    if not text.strip():
        raise InputError(f"{upload.name} is empty.")
    if re.match(r"\s*<", text):
        refuse_entities(upload.name, upload.content[:100_000])
        opened.tables.append(green_button_table(upload, text, findings))
    elif re.match(r"\s*(\{|\[\s*[{\]])", text):
        opened.tariffs.append((upload.name, text))
    else:
        opened.grids.append(text_grid(upload.name, text))


def _tables(opened: Opened, findings: Findings) -> list[TextTable]:
    grids = opened.grids
    if findings.hints.sheet and (sheets := [grid.sheet for grid in grids if grid.sheet]):
        chosen = findings.compute_accounts("sheet", "Sheet", None, options=sheets)
        grids = [grid for grid in grids if grid.sheet in (chosen, "")]
    tables = list(opened.tables)
    for grid in grids:
        if table := table_of(grid, findings):
            tables.append(table)
        elif not grid.sheet:
            raise InputError(f"{grid.name} has no rows of numbers.")
        elif len(grid.rows) > 1:
            findings.note(f"{grid.name} has no table of numbers, and is not used.")
    return tables


def _kind(table: TextTable, expect: str | None, findings: Findings) -> str:
    """ "loads", "prices" or "forward". A table that could be either is what the user says it is."""
    priced = names_prices(table)
    if is_forward(table, findings) and (expect != "loads" or priced):
        only_quotes = not any(each.unit and each.role in ("power", "heat") for each in channels_of(table))
        if only_quotes or expect == "prices":
            return "forward"
    has_load = any(each.unit and each.role in ("power", "heat") and each.words != "mw" for each in channels_of(table))
    if priced != has_load:
        return "prices" if priced else "loads"
    return expect or ("prices" if findings.hints.node or findings.hints.price_unit else "loads")


def _read(opened: Opened, origin: str, expect: str | None, findings: Findings) -> Reading:
    tables = _tables(opened, findings)
    kinds = {_kind(table, expect, findings) for table in tables} | ({"tariff"} if opened.tariffs else set())
    if len(kinds) != 1 or len(opened.tariffs) > 1:
        problem = (
            "holds more than one kind of data, or tariff. Give one at a time" if kinds else "has no rows of numbers"
        )
        raise InputError(f"{origin} {problem}.")
    kind = kinds.pop()
    if expect and expect != (found := kind.replace("forward", "prices")):
        raise InputError(f"{origin} seems to hold {_NOUNS[found]}, not {_NOUNS[expect]}.")
    if kind == "tariff":
        return tariff_reading(*opened.tariffs[0], findings)
    if kind == "loads":
        gather([lengthened(table) for table in tables], loads := Loads(), findings)
        return loads_reading(loads, origin, findings)
    return (forward_reading if kind == "forward" else prices_reading)(tables, origin, findings)


def read_files(uploads: Sequence[Upload], hints: Hints, scenario: Scenario, expect: str | None = None) -> Reading:
    """Files of one kind, read in the light of the scenario. `expect` is "loads", "prices" or "tariff"."""
    if not uploads:
        raise InputError("No file was given.")
    findings, opened = Findings(hints, scenario), Opened()
    for upload in uploads:
        open_file(replace(upload, name=upload.name[:200]), opened, findings)
    origin = listed([upload.name for upload in uploads])[:500]
    try:
        return _read(opened, origin, expect, findings)
    except InputError as error:
        sheets = {grid.sheet: grid.sheet for grid in opened.grids if grid.sheet and len(grid.rows) > 1}
        asked = error.questions if isinstance(error, Ambiguous) else ()
        if len(sheets) < 2 or hints.sheet or (asked and asked[0].hint != "duplicates"):
            raise
        advice = f"{error} To read one sheet alone, choose with --sheet: {listed(list(sheets))}."
        raise Ambiguous(advice, (Question("sheet", "Sheet", sheets), *asked)) from None


def annual_bill_usd(loads: Reading, tariff: Reading, scenario: Scenario) -> float:
    """The first year's bill, with no plant."""
    if loads.figures["electric_kwh"] is None:
        raise InputError("The files have no power load to bill.")
    billed = with_values(scenario, loads.edits() | tariff.edits())
    periods = build_periods(billed.site, billed.market.hub)
    rates = build_rates(billed.tariff, periods, billed.market.hub)
    return float(price_readings(rates, read_meter(rates, periods.power_kw)).total_usd.sum())
