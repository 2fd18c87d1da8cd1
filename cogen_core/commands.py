"""What each command works out. An answer is given both as exhibits and as the data that --json prints."""

from argparse import Namespace
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from .errors import InputError
from .evaluate import evaluate
from .examples import example_names, load_example
from .loading import load_scenario, uploads
from .readers import Hints, annual_bill_usd, read_customers, read_files
from .reports.exhibits.kinds import Exhibit, Notes, Table, Verdict, tables_of
from .reports.export.handover import Handover, csv_files, yearly_tables
from .reports.views import deal, risk, screening, sensitivity, sizing
from .reports.views.equipment import operation_table
from .reports.views.loads import period_operation
from .reports.views.overview import party_table, verdict
from .result import Result
from .scenario import Scenario, describe, leaf_path
from .scenario.typed import from_command_line
from .studies.breakeven import QUESTIONS, USUAL_TARGETS, Goal, break_even
from .studies.cases import Subject
from .studies.deal.structures import standard_structures
from .studies.deal.terms import FAIR_RULE, deal_map, negotiable_terms, walk_away_prices
from .studies.levers import lever_of
from .studies.risk import Exposure, assess_risk
from .studies.screening import screen_customers, screen_hubs
from .studies.sensitivity import TORNADO_MEASURES, tornado
from .studies.sizing import size_plants

MEASURE_FLAGS = {"npv": "npv_usd", "roi": "irr", "bi": "benefit_investment_ratio", "payback": "payback_years"}
HINT_PREFIX = "hint_"


@dataclass(frozen=True)
class Answer:
    """`files` are what --out writes; with none, it writes every table shown."""

    exhibits: list[Exhibit]
    data: Any
    files: dict[str, bytes] = field(default_factory=dict)

    def to_write(self) -> dict[str, bytes]:
        return self.files or csv_files(tables_of(self.exhibits))


def _hints(arguments: Namespace) -> dict[str, str]:
    given = vars(arguments).items()
    return {name.removeprefix(HINT_PREFIX): value for name, value in given if name.startswith(HINT_PREFIX) and value}


def _scenario(arguments: Namespace, **study_settings: Any) -> Scenario:
    overrides = {}
    for setting in arguments.set:
        path, equals, text = setting.partition("=")
        if not equals or not path.strip():
            raise InputError(f"--set takes PATH=VALUE, such as equipment.units=2, not {setting!r}.")
        described = describe(path.strip() if text.lstrip().startswith("{") else leaf_path(path.strip()))
        overrides[path.strip()] = from_command_line(described, text)
    overrides |= {f"studies.{path}": value for path, value in study_settings.items() if value is not None}
    return load_scenario(getattr(arguments, "scenario", "campus"), overrides, hints=_hints(arguments))


def _subject(result: Result, arguments: Namespace) -> Subject:
    subject = Subject.usual(result, arguments.party)
    return replace(subject, view=arguments.view) if arguments.view else subject


def _ranking(arguments: Namespace) -> dict[str, Any]:
    return {"sizing.party": arguments.party, "sizing.objective": arguments.objective}


def examples(arguments: Namespace) -> Answer:
    found = {name: load_example(name) for name in example_names()}
    rows = [(name, scenario.name) for name, scenario in found.items()]
    data = [{"example": name, "name": each.name, "description": each.description} for name, each in found.items()]
    return Answer([Table("Examples", ["SCENARIO", "Name"], rows)], data)


def run(arguments: Namespace) -> Answer:
    result = evaluate(_scenario(arguments))
    shown: list[Exhibit] = [verdict(result), party_table(result), operation_table(result), Notes(result.notes)]
    more = [*yearly_tables(result, "planner"), period_operation(result)] if arguments.out else []
    return Answer(shown, result.summary(), csv_files([*tables_of(shown), *more]))


def size(arguments: Namespace) -> Answer:
    result = evaluate(_scenario(arguments, **_ranking(arguments)))
    study = size_plants(result)
    data = {
        **result.scenario.studies.sizing.model_dump(include={"party", "objective"}),
        "best": study.best,
        "ranking": study.ranking,
        "curves": {technology.id: curve for technology, curve in study.curves.items()},
        "notes": study.notes,
    }
    exhibits = sizing.sizing_exhibits(result, study)
    return Answer(
        [exhibits[0], sizing.ranking_table(result, study), exhibits[-1]], data, csv_files(tables_of(exhibits))
    )


def _swing(text: str) -> dict[str, Any]:
    key, _, ends = text.partition("=")
    low, colon, high = ends.partition(":")
    if ends and not colon:
        raise InputError(f"--input takes NAME or NAME=LOW:HIGH, not {text!r}.")
    return {"input": key, "low": low or None, "high": high or None}


def tornado_of(arguments: Namespace) -> Answer:
    result = evaluate(_scenario(arguments, swings=[_swing(text) for text in arguments.input] or None))
    for text in arguments.input:
        lever_of(result, _swing(text)["input"])  # a mistake here is an error, not a bar left out
    study, measure = tornado(result, _subject(result, arguments)), MEASURE_FLAGS[arguments.measure]
    bars = [
        {
            "input": bar.lever.key,
            "label": bar.lever.label,
            "value": bar.lever.value,
            **{
                end: {
                    "value": value,
                    "edits": bar.lever.edits(result.scenario, value),
                    **{name: bar.measures[name][at] for name in TORNADO_MEASURES},
                }
                for at, (end, value) in enumerate((("low", bar.low), ("high", bar.high)))
            },
        }
        for bar in study.widest_first(measure)
    ]
    table = sensitivity.tornado_table(study, list(dict.fromkeys((measure, *TORNADO_MEASURES[:3]))))
    data = {**asdict(study.subject), "base": study.base, "bars": bars, "notes": study.skipped}
    return Answer([table, Notes(study.skipped, "Left out")], data)


def breakeven(arguments: Namespace) -> Answer:
    result, measure = evaluate(_scenario(arguments)), MEASURE_FLAGS[arguments.measure]
    target = USUAL_TARGETS[measure] if arguments.target is None else arguments.target
    goal = Goal(_subject(result, arguments), measure, target)
    levers = [lever_of(result, key) for key in arguments.input or QUESTIONS]
    answers = [(QUESTIONS.get(lever.key, lever.label), break_even(result, lever, goal)) for lever in levers]
    solutions = [
        {
            "input": answer.lever.key,
            "unit": answer.lever.spec.about.unit,
            "now": answer.lever.value,
            "value": answer.value,
            "reason": answer.reason or None,
            "edits": None if answer.value is None else answer.lever.edits(result.scenario, answer.value),
        }
        for _, answer in answers
    ]
    data = {**asdict(goal.subject), "measure": measure, "target": target, "solutions": solutions}
    return Answer([sensitivity.break_even_table(result, goal, answers)], data)


def deal_of(arguments: Namespace) -> Answer:
    result = evaluate(_scenario(arguments))
    usual = [lever.key for lever in negotiable_terms(result)[:2]]
    across, down = (
        lever_of(result, given or key) for given, key in zip((arguments.across, arguments.down), usual, strict=True)
    )
    found = deal_map(result, across, down)
    best, (price, limits) = found.best, walk_away_prices(result)
    data = {
        "across": {"input": across.key, "values": found.across_values},
        "down": {"input": down.key, "values": found.down_values},
        "all_accept": found.all_accept,
        "deal_exists": not best.objectors,
        "rule": FAIR_RULE,
        "suggested": {**asdict(best), "objectors": best.objectors, "shortfall_usd": best.shortfall_usd},
        "walk_away": {
            name: {**asdict(limit), "edits": None if limit.price is None else price.edits(result.scenario, limit.price)}
            for name, limit in limits.items()
        },
        "structures": [
            {
                "name": preset.name,
                "position_npv_usd": {name: each.accounts.measures(name).npv_usd.item() for name in each.involved},
                "objectors": each.objectors,
                "edits": preset.edits,
            }
            for preset, each in standard_structures(result.scenario)
        ],
    }
    exhibits = deal.deal_exhibits(found)
    return Answer([exhibits[0], *exhibits[2:]], data, csv_files(tables_of(exhibits)))


def _exposure(exposure: Exposure) -> dict[str, Any]:
    names = ("base_usd", "mean_usd", "p10_usd", "p50_usd", "p90_usd", "chance_of_loss", "drivers")
    return {name: getattr(exposure, name) for name in names}


def risk_of(arguments: Namespace) -> Answer:
    study = assess_risk(_scenario(arguments, **{"risk.draws": arguments.draws, "risk.seed": arguments.seed}))
    data = {
        **{name: getattr(study, name) for name in ("draws", "seed", "chance_all_gain", "notes")},
        "position": {name: _exposure(each) for name, each in study.position.items()},
        "investor": {name: _exposure(each) for name, each in study.investor.items()},
    }
    every = risk.risk_exhibits(study, next(iter(risk.exposures(study))))
    return Answer([every[0], risk.risk_table(study), every[-1]], data, csv_files(tables_of(every)))


def screen(arguments: Namespace) -> Answer:
    scenario = _scenario(arguments, **_ranking(arguments))
    if arguments.customers:
        customers = read_customers(uploads(arguments.customers)[0], Hints.parse(_hints(arguments)), scenario)
        prospects = screen_customers(scenario, customers, arguments.progress)
        return Answer(screening.prospect_exhibits(scenario, prospects), {"customers": prospects})
    found = screen_hubs(scenario)
    scores = {
        unit.id: dict(zip(found.hubs, row, strict=True)) for unit, row in zip(found.units, found.scores, strict=True)
    }
    ranking = scenario.studies.sizing.model_dump(include={"party", "objective"})
    data = {**ranking, "price_year": found.price_year, "scores": scores, "notes": found.notes}
    return Answer(screening.hub_exhibits(scenario, found), data)


def report(arguments: Namespace) -> Answer:
    files = Handover(evaluate(_scenario(arguments)), arguments.audience).files()
    said = Verdict(f"Wrote {len(files)} files to {arguments.out}. Start with {Path(arguments.out, 'brief.html')}.")
    return Answer([said], {"folder": arguments.out, "files": list(files)}, files)


def inspect(arguments: Namespace) -> Answer:
    scenario = _scenario(arguments)
    files = [upload for name in arguments.files for upload in uploads(name)]
    reading = read_files(files, Hints.parse(_hints(arguments)), scenario, "loads" if arguments.tariff else None)
    data, facts = reading.summary(), list(reading.facts)
    if arguments.tariff:
        tariff = read_files(uploads(arguments.tariff), Hints(), scenario, "tariff")
        bill_usd = annual_bill_usd(reading, tariff, scenario)
        data |= {"annual_bill_usd": bill_usd, "notes": [*data["notes"], *tariff.notes]}
        facts.append(("Annual bill", f"${bill_usd:,.2f}"))
    return Answer([Table("What was understood", ["Item", "Reading"], facts), Notes(data["notes"], "Notes")], data)
