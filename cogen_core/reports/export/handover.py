"""Everything that is taken home from a meeting: the brief, the workbook, slides and tables."""

import base64
import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TypeVar

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...bundle import DATA
from ...errors import InputError
from ...result import Result
from ...scenario.files import to_json
from ...studies.cases import Subject
from ...studies.deal.terms import deal_map, negotiable_terms
from ...studies.risk import RiskStudy, assess_risk
from ...studies.sensitivity import tornado
from ..audience import Audience, shown_to
from ..exhibits.formats import Cell, slug
from ..exhibits.kinds import Chart, Exhibit, Notes, Table, Verdict, tables_of
from ..views import statements
from ..views.deal import deal_chart, deal_verdict, structures_table, walk_away_table
from ..views.equipment import operation_table
from ..views.inputs import inputs_table, key_assumptions
from ..views.loads import period_operation
from ..views.overview import cumulative_cash, party_cards, party_table, value_sources, verdict
from ..views.ownership import terms_table
from ..views.risk import distribution_chart, risk_table, risk_verdict
from ..views.sensitivity import tornado_chart
from .workbook import workbook_bytes

_TORNADO_BARS = 8
_DATA_SOURCES = (
    "Hub prices: past monthly means from the market operators, some estimated, and EIA gas prices. Not a forecast.",
    "Equipment: EPA, Catalog of CHP Technologies (2017), and NREL REopt defaults, indexed by CPI-U. Steam: IAPWS-IF97.",
    "Accounting: EPRI EM-3126-CCM (1983), with 26 USC 48, 48E and 168. Tax rules are planning defaults, not advice.",
)
T = TypeVar("T")


def yearly_tables(result: Result, audience: Audience) -> list[Table]:
    names = (statements.VENTURE, *shown_to(audience, result.involved))
    tables = [table for name in names for table in statements.statements_for(result, name)]
    return tables + [statements.system_statement(result)] * (audience == "planner")


def csv_files(tables: list[Table]) -> dict[str, bytes]:
    return {f"{table.key}.csv": table.csv().encode() for table in tables}


@dataclass(frozen=True, eq=False)
class Handover:
    """Each study is run once, when first needed. The brief says why if this scenario rules one out."""

    result: Result
    audience: Audience = "planner"

    @cached_property
    def _left_out(self) -> list[str]:
        return []

    def _attempt(self, what: str, study: Callable[[], T]) -> T | None:
        try:
            return study() if self.result.plant.rated_kw else None
        except InputError as error:
            self._left_out.append(f"{what} is left out. {error.problems[0].message}")
            return None

    @cached_property
    def sections(self) -> dict[str, list[Exhibit]]:
        result, audience = self.result, self.audience
        charts = [cumulative_cash(result, audience), value_sources(result, audience)]
        return {
            "": [
                verdict(result, audience),
                party_cards(result, audience),
                terms_table(result),
                party_table(result, audience),
                *charts,
            ],
            "Other ways to share it": self._options(),
            "Risks": self._risks(),
            "Assumptions and sources": [
                key_assumptions(result, audience),
                Notes([*result.notes, *self._left_out]),
                Notes(_DATA_SOURCES, "Data sources"),
            ],
        }

    def _options(self) -> list[Exhibit]:
        result = self.result
        exhibits: list[Exhibit] = [structures_table(result, self.audience)]
        if self.audience == "planner":
            across, down, *_ = negotiable_terms(result)
            deal = self._attempt("The deal map", lambda: deal_map(result, across, down))
            exhibits += [deal_verdict(deal), deal_chart(deal)] if deal else []
            exhibits += [walk_away_table(result)] if result.operation.useful_heat_mmbtu else []
        return exhibits

    def _risks(self) -> list[Exhibit]:
        result, audience = self.result, self.audience
        risk: RiskStudy | None = self._attempt("The risk study", lambda: assess_risk(result.scenario))
        exhibits: list[Exhibit] = []
        if risk:
            exhibits += [risk_verdict(risk, audience), risk_table(risk, audience), distribution_chart(risk, audience)]
        if study := self._attempt("The tornado", lambda: tornado(result, self.subject, audience == "planner")):
            exhibits.append(tornado_chart(study, "npv_usd", _TORNADO_BARS))
        return exhibits

    @property
    def subject(self) -> Subject:
        return Subject.usual(self.result, None if self.audience == "planner" else "industry")

    @cached_property
    def slides(self) -> dict[str, bytes]:
        from .png import slide_png  # Matplotlib is slow to load

        charts = [each for exhibits in self.sections.values() for each in exhibits if isinstance(each, Chart)]
        return {f"{chart.key}.png": slide_png(chart, self.result.scenario.name) for chart in charts}

    def brief(self) -> bytes:
        environment = Environment(
            loader=FileSystemLoader(DATA), autoescape=True, undefined=StrictUndefined, trim_blocks=True
        )
        environment.tests |= {
            kind.__name__.lower(): lambda value, kind=kind: isinstance(value, kind)
            for kind in (Verdict, Chart, Table, Notes, Cell)
        }
        images = {name: base64.b64encode(image).decode() for name, image in self.slides.items()}
        page = environment.get_template("brief.html").render(
            scenario=self.result.scenario,
            audience=self.audience,
            sections=self.sections,
            images=images,
            today=date.today(),
        )
        return page.encode()

    def workbook(self) -> bytes:
        return workbook_bytes(self.result, self.audience)

    def files(self) -> dict[str, bytes]:
        """By file name. The scenario file holds every input, so only the planner gets it."""
        result, audience = self.result, self.audience
        shown = tables_of([each for exhibits in self.sections.values() for each in exhibits])
        tables = [
            *shown,
            operation_table(result),
            *yearly_tables(result, audience),
            inputs_table(result, audience),
            period_operation(result),
        ]
        files = {"brief.html": self.brief(), "workbook.xlsx": self.workbook(), **self.slides, **csv_files(tables)}
        return files | ({"scenario.json": to_json(result.scenario)} if audience == "planner" else {})

    def archive(self) -> bytes:
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, file in self.files().items():
                archive.writestr(f"{slug(self.result.scenario.name)}/{name}", file)
        return content.getvalue()
