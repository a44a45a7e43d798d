"""`memrep upgrade`: brings a project that an earlier release laid out up to date."""

from argparse import Namespace

from memetic_replication.cli.record import renew_tables, require_vouched_for
from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.gate.releases import RELEASE_FILE, older_release
from memetic_replication.gate.witnesses import run_witnesses
from memetic_replication.plan.parts import plan_project
from memetic_replication.runs.stored import read_record
from memetic_replication.workflow.layout import BACKUP, renew_workflow
from memetic_replication.workflow.recording import save_witnesses


def main(arguments: Namespace) -> None:
    project = Project.here()
    plan_project(project)
    if older := older_release(project):  # until its tables are renewed, the Snakefile may be the only sign of that
        write_atomically(project.root / RELEASE_FILE, f"{older}\n")
    renew_workflow(project.root)
    print(f"The workflow is up to date. Any file that it replaced is in {BACKUP}/.")
    cells = project.all_cells()
    traces = run_witnesses(cells)
    require_vouched_for(project, cells, traces, new_runs=False, replay=False)
    save_witnesses(project, list(project.experiments), traces)
    if problems := read_record(project, cells).problems:
        print(f"{len(problems)} cells are not yet recorded: run `snakemake missing`, then `memrep record`.")
        return
    print(f"{renew_tables(project)} Now run `snakemake verify`.")
