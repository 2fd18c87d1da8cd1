"""The HTML document that a browser loads first, with the title and the status that its address calls for."""

from html import escape
from http import HTTPStatus
from typing import Any

from dash import Dash
from flask import make_response, redirect, request
from werkzeug import Response

from .registry import find_page, page_shown_at

# Plotly is asked for here, since Dash would fetch it only once the first chart arrives, half a second later.
TEMPLATE = """<!DOCTYPE html>
<html lang="en"><head>{%metas%}<title>{%title%}</title><link rel="icon" href="/assets/favicon.svg">{%css%}
<script async src="/_dash-component-suites/plotly/package_data/plotly.min.js"></script></head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body></html>"""


class Dashboard(Dash):
    """Left alone, Dash answers every address with status 200 and one title, which its router corrects later."""

    def index(self, *args: Any, **kwargs: Any) -> Response:
        """The document. An unknown address gets it with status 404, and `/site/` is sent on to `/site`."""
        page = find_page(request.path)
        if page and page.path != request.path:
            return redirect(page.path)
        document = super().index(*args, **kwargs)  # type: ignore[no-untyped-call]
        return make_response(document, HTTPStatus.OK if page else HTTPStatus.NOT_FOUND)

    def interpolate_index(self, *args: Any, **parts: Any) -> Any:
        """Fills in the template, with the page's own title."""
        parts["title"] = escape(page_shown_at(request.path).title)
        return super().interpolate_index(*args, **parts)  # type: ignore[no-untyped-call]
