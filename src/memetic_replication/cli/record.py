"""`memrep record`."""

from argparse import Namespace

from memetic_replication.analysis.findings import analyse_all
from memetic_replication.errors import UserError
from memetic_replication.experiments.jobs import stored_runs
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import save_runs
from memetic_replication.reporting import artefacts


def _take_finished(project: Project, papers: list[str]) -> int:
    """A cell whose results are unchanged keeps its file, and so its timings."""
    count = 0
    for cell in project.cells_of(*papers):
        finished = stored_runs(project.work_path(cell)) or stored_runs(project.work_path(cell, top_up=True))
        recorded = stored_runs(project.record_path(cell))
        if finished and (recorded is None or recorded.checksum() != finished.checksum()):
            save_runs(project.record_path(cell), finished)
            count += 1
    return count


def main(arguments: Namespace) -> None:
    project = Project.here()
    project.validate()
    print(f"Recorded {_take_finished(project, arguments.papers or list(project.papers))} new or changed cells.")
    record = Results(project)
    for cell, fault in record.faults.items():
        paper, more = (cell.partition("/")[0], f" (and {len(record.faults) - 1} more)" * (len(record.faults) > 1))
        raise UserError(f"{cell}{more}: {fault}. Run `snakemake {paper}`, then record again to regenerate the tables")
    everything = analyse_all(record)
    wanted = artefacts.shared_artefacts(everything) | artefacts.readme_with_headline(project.root, everything)
    for findings in everything:
        wanted |= artefacts.paper_artefacts(findings)
        for name in artefacts.leftovers(project.root, findings.name, wanted):
            (project.root / name).unlink()
    changed = artefacts.write(project.root, wanted)
    print(f"Regenerated {len(wanted)} tables and figures, of which {len(changed)} changed. Now run `memrep check`.")
