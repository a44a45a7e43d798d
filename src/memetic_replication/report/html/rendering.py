"""Fills a template. Everything that it is given is escaped."""

from functools import cache
from typing import Any

import jinja2

from memetic_replication.plan import outputs
from memetic_replication.report import legend
from memetic_replication.report.makers import shown
from memetic_replication.report.results import Results


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals.update(legend=legend, kinds=outputs, shown=shown)
    return templates


def render(template: str, results: Results, **values: Any) -> str:
    menu = {findings.part.page: findings.part.title for findings in results.leading}
    return _templates().get_template(template).render(menu=menu, caveat=results.build.caveat, **values)
