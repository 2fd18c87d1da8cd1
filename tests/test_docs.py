"""The manual's commands and code run, its links lead somewhere, and its generated pages are current."""

import re
import shlex
from pathlib import Path

import pytest

from cogen_core.cli import main
from scripts import input_reference
from tests import validation

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    """Each fenced block's info line and text."""
    return re.findall(r"^```(.*?)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_commands_and_code_run(page, tmp_path, monkeypatch, capsys):
    """A block marked with a file's name is that file, and one marked `output` is part of what was last printed."""
    monkeypatch.chdir(tmp_path)
    served, printed = [], ""
    monkeypatch.setattr("pages.serve", lambda **settings: served.append(settings))
    for info, text in blocks(page):
        if len(info.split()) == 2:
            Path(info.split()[1]).write_text(text, encoding="utf-8")
        elif info == "output":
            assert " ".join(text.split()) in " ".join(printed.split())
        elif info == "python":
            exec(text, {})
        elif info == "sh":
            for command in re.findall(r"(?:^|[ /])cogen( .*|$)", text.replace("\\\n", ""), re.M):
                assert main(shlex.split(command, comments=True)) == 0, command
        printed = capsys.readouterr().out or printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_exist(page):
    text = page.read_text("utf-8")
    links = [page.parent / target for target in re.findall(r"\]\(([^)#]+)", text)]
    paths = [ROOT / path for path in re.findall(r"`((?:cogen_core|pages|assets|tests|data|docs)/[\w./-]*)`", text)]
    assert [each for each in links + paths if not each.exists()] == []


@pytest.mark.parametrize(("name", "source"), [("inputs.md", input_reference), ("validation.md", validation)])
def test_a_generated_page_is_current(name, source):
    assert (ROOT / "docs" / name).read_text("utf-8") == source.document()
