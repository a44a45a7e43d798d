"""Fills a template. Everything that it is given is escaped."""

from functools import cache
from typing import Any

import jinja2

from memetic_replication.report import legend
from memetic_replication.runs.builds import Build


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals["legend"] = legend
    return templates


def render(template: str, build: Build, papers: list[str], **values: Any) -> str:
    """`papers` are those that the page's menu leads to."""
    titles = {name: build.project.paper(name).title for name in papers}
    return _templates().get_template(template).render(titles=titles, caveat=build.caveat, **values)
