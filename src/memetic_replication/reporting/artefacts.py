"""Every generated table and figure, by its path under the project or under the report."""

import re
from pathlib import Path

from memetic_replication.analysis.findings import Findings
from memetic_replication.files import write_atomically
from memetic_replication.reporting.comparison_tables import comparison_tables
from memetic_replication.reporting.formats import TextTable, markdown_grid, markdown_text
from memetic_replication.reporting.ledgers import headline_table, ledgers
from memetic_replication.reporting.overview_figures import agreement_chart, critical_difference_diagram, scatter
from memetic_replication.reporting.paper_figures import paper_figure
from memetic_replication.reporting.paper_tables import regenerated
from memetic_replication.reporting.plots import Plot
from memetic_replication.reporting.summary_tables import summary_table

Artefacts = dict[str, str | Plot]

_HEADLINE = re.compile(r"(?<=<!-- headline -->\n).*?(?=<!-- /headline -->)", re.DOTALL)


def table_folder(paper: str) -> str:
    return f"paper_tables/regenerated/{paper}"


def figure_path(paper: str, plot: Plot) -> str:
    return f"figures/{paper}/{plot.name}.svg"


def own_tables(findings: Findings) -> list[list[TextTable]]:
    """The tables that the paper did not print, in groups that belong together."""
    comparisons = [comparison_tables(findings, name) for name in findings.comparisons]
    return comparisons + [[summary_table(findings, name)] for name in findings.paper.summaries]


def plots(findings: Findings) -> list[Plot]:
    ranked = {name: spec for name, spec in findings.paper.comparisons.items() if spec.ranked}
    diagrams = [
        critical_difference_diagram(name, spec.caption, findings.comparisons[name], spec.entrants)
        for name, spec in ranked.items()
        if name in findings.comparisons
    ]
    configured = [paper_figure(findings, name) for name in findings.paper.figures]
    return [*filter(None, [scatter(findings)]), *diagrams, *configured]


def paper_artefacts(findings: Findings) -> Artefacts:
    tables = [pair for table in findings.tables for pair in regenerated(findings, table)]
    tables += [(table, ()) for group in own_tables(findings) for table in group]
    folder = table_folder(findings.name)
    texts = {f"{folder}/{name}": text for table, formats in tables for name, text in table.files(*formats).items()}
    return {**texts, **{figure_path(findings.name, plot): plot for plot in plots(findings)}}


def shared_artefacts(everything: list[Findings]) -> Artefacts:
    artefacts: Artefacts = {f"results/{name}": text for name, text in ledgers(everything).items()}
    if chart := agreement_chart(everything):
        artefacts["figures/agreement.svg"] = chart
    return artefacts


def readme_with_headline(root: Path, everything: list[Findings]) -> Artefacts:
    """Empty if the project has no README with the two markers."""
    path = root / "README.md"
    if not path.is_file() or not _HEADLINE.search(text := path.read_text("utf-8")):
        return {}
    table = headline_table(everything)
    return {"README.md": _HEADLINE.sub(lambda _: f"{markdown_grid(table)}\n{markdown_text(table.notes[0])}\n", text)}


def is_fresh(path: Path, content: str | Plot) -> bool:
    stored = path.read_text("utf-8", errors="replace") if path.is_file() else ""
    return f">{content.digest}<" in stored if isinstance(content, Plot) else stored == content


def leftovers(root: Path, paper: str, artefacts: Artefacts) -> list[str]:
    """Files in the paper's generated folders that nothing generates any more."""
    paths = [*(root / table_folder(paper)).glob("[!.]*.*"), *(root / "figures" / paper).glob("*.svg")]
    return sorted({path.relative_to(root).as_posix() for path in paths} - artefacts.keys())


def write(root: Path, artefacts: Artefacts) -> list[str]:
    """Returns the paths that changed."""
    changed = []
    for name, artefact in artefacts.items():
        content = artefact.render() if isinstance(artefact, Plot) else artefact.encode()
        if not (root / name).is_file() or (root / name).read_bytes() != content:
            write_atomically(root / name, content)
            changed.append(name)
    return changed
