"""A small version of the study whose rates docs/audit.md gives."""

from audit_study.faults import FAULTS
from audit_study.trial import run_trial
from support import ROOT

from memetic_replication.config.project import Project


def test_honest_manuscripts_pass_and_every_kind_of_fault_is_sometimes_caught():
    outcome = run_trial(Project(ROOT), seeds=range(48))
    assert outcome.false_alarms == {}
    assert [fault for fault in FAULTS if not outcome.caught[fault]] == []
