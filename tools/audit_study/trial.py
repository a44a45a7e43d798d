"""Audits honest manuscripts, and each again with one fault."""

import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from audit_study.analyses import Analysis, analyse
from audit_study.experiments import Experiment, recorded_experiments, sample_of
from audit_study.faults import FAULTS
from audit_study.printing import Style, friedman_table, results_table, signed_ranks_table
from memetic_replication.analysis.audit import Kind
from memetic_replication.config.project import Project
from memetic_replication.importers.hints import Hints
from memetic_replication.manuscripts.audit import Auditor, Given, read_manuscript
from memetic_replication.manuscripts.findings import Finding

_TABLES = {"results": results_table, "wilcoxon": signed_ranks_table, "friedman": friedman_table}


@dataclass
class Outcome:
    false_alarms: dict[int, list[Finding]] = field(default_factory=dict)  # by the manuscript's seed
    planted: Counter[str] = field(default_factory=Counter)
    caught: Counter[str] = field(default_factory=Counter)

    def accused(self, kind: Kind) -> int:
        return sum(any(finding.kind == kind for finding in own) for own in self.false_alarms.values())


def _findings(auditor: Auditor, experiment: Experiment, analysis: Analysis, style: Style) -> list[Finding]:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name + style.suffix) for name in _TABLES]
        for path, table in zip(paths, _TABLES.values(), strict=True):
            path.write_text(table(experiment, analysis, style), encoding="utf-8")
        return auditor.audit(read_manuscript(paths, None, Hints()), Given()).findings


def run_trial(project: Project, seeds: range) -> Outcome:
    auditor, experiments, outcome = Auditor(project), recorded_experiments(project), Outcome()
    for seed in seeds:
        random = np.random.default_rng(seed)
        experiment = sample_of(experiments[random.integers(len(experiments))], random)
        analysis, style = analyse(experiment, random), Style.drawn(random)
        if findings := _findings(auditor, experiment, analysis, style):
            outcome.false_alarms[seed] = findings
            continue
        fault = list(FAULTS)[seed % len(FAULTS)]
        if FAULTS[fault](analysis, random):
            outcome.planted[fault] += 1
            outcome.caught[fault] += bool(_findings(auditor, experiment, analysis, style))
    return outcome
