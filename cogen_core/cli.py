"""The `cogen` command. Bad input exits 2 with a short message."""

import importlib
import io
import os
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

import orjson

from . import commands
from .bundle import PAGES_MODULE
from .errors import InputError, suggestion
from .finance.accounts import STAKEHOLDERS, VIEWS
from .readers.hints import HINTS, flag
from .reports.audience import AUDIENCES
from .reports.export.text import as_text
from .scenario.studies import OBJECTIVES

_BAD_INPUT, _INTERRUPTED = 2, 130


class _Parser(ArgumentParser):
    """Says one line, with the nearest spelling, in place of the whole usage."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[:1].upper()}{message[1:]}. See `{self.prog} --help`.")

    def _check_value(self, action: Any, value: Any) -> None:
        if action.choices is not None and value not in action.choices:
            name, near = "/".join(action.option_strings) or "The command", suggestion(str(value), action.choices)
            raise InputError(f"{name} cannot be {value!r}.{near} The choices are {', '.join(action.choices)}.")

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        parsed, extra = super().parse_known_args(args, namespace)
        if extra:
            near = suggestion(extra[0].partition("=")[0], self._option_string_actions)
            raise InputError(f"`{self.prog}` does not take {extra[0]}.{near}")
        return parsed, extra


def _show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        print(f"\r{done:,} of {total:,} customers", end="\n" * (done == total), file=sys.stderr)


def _parser() -> ArgumentParser:
    parser = _Parser(prog="cogen", allow_abbrev=False, description="With no command, serves the dashboard.")
    parser.add_argument("--version", action="version", version=version("cogen-planner"))
    parser.add_argument("--port", type=int, default=8050, help="default: 8050")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--library", type=Path, metavar="DIR", help="the folder of saved scenarios")
    parser.add_argument("--host", default="127.0.0.1", help="any other address needs COGEN_PASSWORD to be set")
    parser.add_argument("--allow-host", action="append", default=[], metavar="NAME", help="a name that users browse to")
    subparsers = parser.add_subparsers(metavar="COMMAND")

    def command(name: str, work: Callable[[Namespace], commands.Answer], help: str) -> ArgumentParser:
        added = subparsers.add_parser(name, help=help, description=help, allow_abbrev=False)
        added.set_defaults(work=work, out=None, progress=_show_progress)
        added.add_argument("--json", action="store_true", help="print JSON")
        if name == "examples":
            return added
        added.add_argument("--set", action="append", default=[], metavar="PATH=VALUE", help="change an input")
        if name != "inspect":
            added.add_argument("scenario", metavar="SCENARIO", help="a scenario file, or an example's name")
            added.add_argument("--out", metavar="DIR", help="write files to this folder")
        group = added.add_argument_group("answers to what a data file leaves open")
        for hint, words in HINTS.items():
            shown = words.replace("%", "%%") if name in ("inspect", "run") else SUPPRESS
            group.add_argument(flag(hint), dest=commands.HINT_PREFIX + hint, metavar="X", help=shown)
        return added

    command("examples", commands.examples, "list the bundled scenarios")
    command("run", commands.run, "evaluate a scenario")
    size = command("size", commands.size, "rank technologies, sizes and numbers of units")
    tornado = command("tornado", commands.tornado_of, "vary inputs one at a time")
    tornado.add_argument(
        "--input", action="append", default=[], metavar="NAME[=LOW:HIGH]", help="default: the usual ones"
    )
    breakeven = command("breakeven", commands.breakeven, "solve an input for a target")
    breakeven.add_argument("--input", action="append", default=[], metavar="NAME", help="default: four headline prices")
    breakeven.add_argument("--target", type=float, help="dollars, a fraction, a ratio or years")
    deal = command("deal", commands.deal_of, "find terms that every party accepts")
    deal.add_argument("--across", metavar="NAME", help="default: ownership.utility")
    deal.add_argument("--down", metavar="NAME", help="default: heat_price")
    risk = command("risk", commands.risk_of, "draw many possible futures")
    risk.add_argument("--draws", type=int)
    risk.add_argument("--seed", type=int)
    screen = command("screen", commands.screen, "try every catalog unit at every hub, or rank customers")
    screen.add_argument("--customers", metavar="FILE", help="a table of names, loads and hubs")
    report = command("report", commands.report, "write the brief, the workbook, slides and tables")
    report.add_argument("--audience", choices=AUDIENCES, default="planner")
    report.set_defaults(out="cogen-report")
    inspect = command("inspect", commands.inspect, "show how a load, price or tariff file is read")
    inspect.add_argument("files", nargs="+", metavar="FILE")
    inspect.add_argument("--tariff", metavar="FILE", help="bill the loads on this tariff")
    for ranking in (size, screen):
        ranking.add_argument("--party", choices=("all", *STAKEHOLDERS))
        ranking.add_argument("--objective", choices=OBJECTIVES)
    for following in (tornado, breakeven):
        following.add_argument("--party", choices=STAKEHOLDERS, help="default: the largest owner")
        following.add_argument("--view", choices=VIEWS)
        following.add_argument("--measure", choices=commands.MEASURE_FLAGS, default="npv")
    return parser


def _write(files: dict[str, bytes], folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}.") from None


def _carry_out(words: Sequence[str]) -> None:
    arguments = _parser().parse_args(words)
    if "work" not in arguments:
        settings = ("port", "host", "allow_host", "library", "no_browser")
        importlib.import_module(PAGES_MODULE).serve(**{name: getattr(arguments, name) for name in settings})
        return
    answer = arguments.work(arguments)
    if arguments.out:
        _write(answer.to_write(), Path(arguments.out))
    options = orjson.OPT_INDENT_2 | orjson.OPT_SERIALIZE_NUMPY
    print(
        orjson.dumps(answer.data, option=options).decode() if arguments.json else as_text(answer.exhibits), flush=True
    )


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
    try:
        _carry_out(sys.argv[1:] if argv is None else argv)
    except InputError as error:
        print(f"cogen: {error}", file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # as when piped to `head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
