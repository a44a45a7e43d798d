"""Fills a Markdown template. Everything that it is given is escaped, so that text stays text."""

import posixpath
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup

from memetic_replication.report.formats import markdown_grid, markdown_text


def _escaped(value: object) -> str:
    return value if isinstance(value, Markup) else markdown_text(str(value))


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        finalize=_escaped,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["grid"] = lambda table: Markup(markdown_grid(table).rstrip())
    return templates


def render_markdown(template: str, page: str, caveat: str, **values: Any) -> str:
    """`page` is the path that it will have. The template's `link` leads from there to any other path."""

    def link(path: str) -> Markup:
        if path.startswith("#"):
            return Markup(path)
        return Markup(posixpath.relpath(path, posixpath.dirname(page) or "."))

    return _templates().get_template(template).render(link=link, caveat=caveat, **values)
