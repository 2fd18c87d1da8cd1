"""The brief as one HTML file that prints well and needs nothing else."""

import base64
from collections.abc import Mapping, Sequence
from datetime import date

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...bundle import DATA
from ...scenario import Scenario
from ..audience import Audience
from ..exhibits.formats import text_of
from ..exhibits.kinds import Chart, Exhibit, Notes, Table, Verdict


def template_environment() -> Environment:
    """For the HTML templates in data/. Whatever is put into one is escaped."""
    environment = Environment(
        loader=FileSystemLoader(DATA), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters["text_of"] = text_of
    environment.tests["verdict"] = lambda exhibit: isinstance(exhibit, Verdict)
    environment.tests["chart"] = lambda exhibit: isinstance(exhibit, Chart)
    environment.tests["table"] = lambda exhibit: isinstance(exhibit, Table)
    environment.tests["notes"] = lambda exhibit: isinstance(exhibit, Notes)
    return environment


def brief_html(
    scenario: Scenario, audience: Audience, sections: Mapping[str, Sequence[Exhibit]], slides: Mapping[str, bytes]
) -> str:
    """`sections` has the exhibits under each heading, and `slides` a PNG of each chart among them, by its key."""
    images = {key: base64.b64encode(png).decode() for key, png in slides.items()}
    template = template_environment().get_template("brief.html")
    return template.render(scenario=scenario, audience=audience, sections=sections, images=images, today=date.today())
