"""`memrep upgrade`: brings a project that an earlier release laid out up to date."""

from argparse import Namespace
from pathlib import Path

import pandas as pd
import yaml

from memetic_replication.analysis.verdicts import DISAGREEMENTS
from memetic_replication.cli.record import regenerate, save_witnesses
from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import RECORD, Build
from memetic_replication.experiments.project import Project, bundled_root
from memetic_replication.experiments.results import Results
from memetic_replication.files import write_atomically
from memetic_replication.gate import seals, testimony
from memetic_replication.gate.agreement import departures
from memetic_replication.gate.replay import replay
from memetic_replication.gate.witnesses import witness_frame
from memetic_replication.tables.published import DERIVED

_REPLACED = "Snakefile", "rules/*.smk", "profiles/default/config.yaml", "envs/*.*"
_ADDED = "config/config.yaml", "envs/slurm/config.yaml"  # the user's own, once they exist
_RETIRED = ("rules/report.smk",)
_BACKUP = "before-upgrade"


def _renew_workflow(root: Path) -> None:
    def back_up(name: str) -> None:
        if (root / name).is_file() and not (root / _BACKUP / name).exists():
            write_atomically(root / _BACKUP / name, (root / name).read_bytes())

    for pattern in (*_REPLACED, *_ADDED):
        for source in bundled_root().glob(pattern):
            name = source.relative_to(bundled_root()).as_posix()
            if not (root / name).exists() or (
                pattern in _REPLACED and (root / name).read_bytes() != source.read_bytes()
            ):
                back_up(name)
                write_atomically(root / name, source.read_bytes())
                (root / name).chmod(source.stat().st_mode | 0o200)
    for name in _RETIRED:
        back_up(name)
        (root / name).unlink(missing_ok=True)


def _adopt_witnesses(project: Project, record: Results) -> None:
    """A record that has none yet gets them, if it passes the replay that its own release's gate made."""
    papers, cells = list(project.papers), project.cells_of(*project.papers)
    for cell, departure in departures(dict(replay(cells, record.runs)), record.runs):
        raise UserError(f"{cell}: {departure}. Run `snakemake {cell.partition('/')[0]}` and `memrep record`")
    save_witnesses(project, papers, witness_frame(cells))


def _list_unmasked(project: Project) -> bool:
    """Ranks and p-values are never `close` now, so some that were have become disagreements."""
    verdicts, entries = pd.read_csv(project.root / "results" / "verdicts.csv", dtype=str), []
    for paper in project.papers:
        own = verdicts[(verdicts["paper"] == paper) & verdicts["statistic"].isin(DERIVED)]
        known = project.listed_deviations(paper)
        lists = {k: [i for i in own["id"][own["as_run_verdict"] == k] if (i, k) not in known] for k in DISAGREEMENTS}
        if any(lists.values()):
            cause = "A rank or a p-value outside its interval, which an earlier release called close."
            entries.append({"paper": paper, "cause": cause, "tried": "Nothing yet."} | lists)
    if entries and not (path := project.root / "config" / "deviations-upgrade.yaml").exists():
        write_atomically(path, yaml.safe_dump({"deviations": entries}, sort_keys=False))
        print(f"Ranks and p-values are no longer ever `close`; config/{path.name} lists those that now disagree.")
        return True
    return False


def main(arguments: Namespace) -> None:
    project = Project.here()
    project.validate()
    _renew_workflow(project.root)
    print(f"The workflow is up to date. Any file that it replaced is in {_BACKUP}/.")
    record = Results(Build.named(project, RECORD), project.cells_of(*project.papers))
    if not testimony.committed_path(project).exists():
        _adopt_witnesses(project, record)
        for study in seals.STUDIES:
            if not seals.is_sealed(project, study):
                seals.seal(project, study, record.runs)
    if record.faults:
        print(f"{len(record.faults)} cells are not yet recorded: run `snakemake missing`, then `memrep upgrade` again.")
        return
    outcome = regenerate(project)
    if _list_unmasked(project):
        regenerate(Project(project.root))
    print(f"{outcome} Now run `snakemake verify`.")
