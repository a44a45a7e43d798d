"""Fills a template. Everything that it is given is escaped."""

from functools import cache
from typing import Any

import jinja2

from memetic_replication.plan.grounds import GroundPlan
from memetic_replication.plan.parts import Part
from memetic_replication.report import legend
from memetic_replication.report.grounds.story import HOLD_UP_TITLE
from memetic_replication.report.results import Results

HOLD_UP_PAGE = "hold-up.html"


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


def page_of(part: Part) -> str:
    return HOLD_UP_PAGE if isinstance(part, GroundPlan) else paper_page_name(part.name)


def paper_page_name(name: str) -> str:
    return f"paper-{name}.html"


def render(template: str, results: Results, **values: Any) -> str:
    """The page's menu leads to the papers and to the common ground, which leads to the baselines."""
    listed = results.papers if results.ground else results.judged
    menu = {page_of(findings.plan): findings.paper.title for findings in listed}
    if results.ground:
        menu[HOLD_UP_PAGE] = HOLD_UP_TITLE
    return _templates().get_template(template).render(menu=menu, caveat=results.build.caveat, **values)
