"""Prints the rates that docs/audit.md gives."""

import argparse

from audit_study.trial import run_trial
from memetic_replication.analysis.audit import CONTRADICTION, QUESTION
from memetic_replication.config.project import Project, bundled_root

MANUSCRIPTS = 1000

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("first_seed", type=int, nargs="?", default=0)
first_seed = parser.parse_args().first_seed
outcome = run_trial(Project(bundled_root()), range(first_seed, first_seed + MANUSCRIPTS))
for seed, findings in outcome.false_alarms.items():
    print(*(f"Manuscript {seed}: {finding}" for finding in findings), sep="\n")
print(
    f"Of {MANUSCRIPTS} honest manuscripts, {outcome.accused(CONTRADICTION)} got a contradiction "
    f"and {outcome.accused(QUESTION)} a question.\n"
)
print("| Planted fault | Caught |\n| --- | --: |")
for fault, planted in outcome.planted.items():
    print(f"| {fault} | {outcome.caught[fault]} of {planted} ({outcome.caught[fault] / planted:.0%}) |")
