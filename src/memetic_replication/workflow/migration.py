"""What the results of an older release need, besides regenerated tables, to pass this release's gate."""

import yaml

from memetic_replication.analysis.samples import Samples, errors_frame
from memetic_replication.analysis.telling import ControlVerdicts
from memetic_replication.analysis.verdict_rule import DISAGREEMENTS
from memetic_replication.analysis.verdicts import Judge
from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.gate.seals import SEALED_STUDIES, read_seals, seal_study
from memetic_replication.plan.papers import plan_paper
from memetic_replication.printed.entries import DERIVED
from memetic_replication.runs.stored import read_record

UNMASKED_FILE = "config/deviations-upgrade.yaml"


def seal_studies(project: Project) -> None:
    """Tables from before there were seals get one."""
    sealed = {seal.study for seal in read_seals(project).values()}
    recorded = read_record(project, project.cells_of(*project.papers)).sound
    for study in SEALED_STUDIES:
        if study not in sealed:
            seal_study(project, study, recorded)


def list_unmasked(project: Project) -> bool:
    """A rank or a p-value is never `close` now, so some have become disagreements. Returns whether any are listed."""
    entries = []
    for name in project.papers:
        plan = plan_paper(project, name)
        if not any(table.is_derived for table in plan.printed_tables):
            continue
        cells = plan.cells_read
        samples = Samples(errors_frame(cells, read_record(project, cells).required()))
        verdicts, _ = Judge(plan, samples, ControlVerdicts(plan, samples)).rows()
        derived = [row for row in verdicts if row.statistic in DERIVED]
        known = project.listed_deviations(name)
        unlisted = {
            kind: [row.id for row in derived if row.as_run_verdict == kind and (row.id, kind) not in known]
            for kind in DISAGREEMENTS
        }
        if any(unlisted.values()):
            cause = "A rank or a p-value outside its interval, which an earlier release called close."
            entries.append({"paper": name, "cause": cause, "tried": "Nothing yet.", **unlisted})
    path = project.root / UNMASKED_FILE
    if not entries or path.exists():
        return False
    write_atomically(path, yaml.safe_dump({"deviations": entries}, sort_keys=False))
    return True
