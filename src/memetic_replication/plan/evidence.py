"""What a finding or a departure points to with `see`: a part of its paper's pages, or a page of the project's docs."""

import re
from pathlib import Path
from typing import NamedTuple

from memetic_replication.config.project import Project, bundled_root
from memetic_replication.config.schema import Paper
from memetic_replication.config.validation import require_known
from memetic_replication.errors import UserError
from memetic_replication.plan.outputs import Output

_DOC = re.compile(r"docs/([a-z0-9-]+)\.md")


class Evidence(NamedTuple):
    label: str
    url: str  # from the paper's page in the report
    path: str  # of the file that holds it, from the project's root; or an anchor of the Markdown page


def doc_page(path: str) -> str | None:
    """The page of the report that shows a cited doc; None if the path is not one."""
    found = _DOC.fullmatch(path)
    return f"doc-{found[1]}.html" if found else None


def doc_file(project: Project, path: str) -> Path:
    """`init` lays our papers out without the docs that they cite, so those come from the package."""
    for root in project.root, bundled_root():
        if (root / path).is_file():
            return root / path
    raise UserError(f"{path} is missing, and a `see` in config/papers/ cites it; restore it, or remove that")


def _citable(paper: Paper, outputs: list[Output]) -> dict[str, Evidence]:
    def last_of(section: str, key: str) -> str:
        return [output for output in outputs if (output.section, output.key) == (section, key)][-1].path

    def first_of(section: str, key: str) -> str:
        return next(output for output in outputs if (output.section, output.key) == (section, key)).path

    found = {
        "audit": Evidence("the audit", "#audit", "#do-the-printed-numbers-contradict-each-other"),
        "departures": Evidence("the departures", "#departures", "#what-our-runs-suggest-was-done-otherwise"),
        "unexplained": Evidence("our open questions", "#unexplained", "#our-open-questions"),
    }
    for key in paper.tables:
        found[f"tables.{key}"] = Evidence(f"Table {key}", f"#table-{key}", last_of("tables", key))
    for section, keys in ("comparisons", paper.comparisons), ("summaries", paper.summaries):
        for key in keys:
            found[f"{section}.{key}"] = Evidence(f"“{key}”", f"#{section}-{key}", first_of(section, key))
    return found


def bind_evidence(paper: Paper, outputs: list[Output]) -> dict[str, Evidence]:
    """By each value of `see` in the paper's config."""
    citing = {f"findings.{index}": finding.see for index, finding in enumerate(paper.findings)}
    citing |= {f"departures.{name}": departure.see for name, departure in paper.departures.items()}
    found = _citable(paper, outputs)
    for place, names in citing.items():
        for name in names:
            if page := doc_page(name):
                found[name] = Evidence(name, page, name)
        require_known(names, found, f"{paper.file}: {place}.see")
    return {name: found[name] for names in citing.values() for name in names}
