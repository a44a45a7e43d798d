"""Fills a template. Everything that it is given is escaped."""

import re
from functools import cache
from typing import Any

import jinja2

from memetic_replication.plan import outputs
from memetic_replication.report import legend
from memetic_replication.report.makers import shown
from memetic_replication.report.results import Results

_CONTENTS = "<!-- contents -->"  # where a template wants the list of its sections
_HEADING = re.compile(r'<h2 id="([\w-]+)">(.+?)</h2>')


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


def _with_its_contents(page: str) -> str:
    links = " ".join(f'<a href="#{anchor}">{title}</a>' for anchor, title in _HEADING.findall(page))
    return page.replace(_CONTENTS, f'<nav class="contents" aria-label="Contents"><b>On this page</b> {links}</nav>')


def render(template: str, results: Results, **values: Any) -> str:
    shown_parts = dict.fromkeys([*results.leading, *results.baselines])
    menu = {findings.part.page: findings.part.title for findings in shown_parts}
    page = _templates().get_template(template).render(menu=menu, caveat=results.build.caveat, **values)
    return _with_its_contents(page)
