"""Lets a Snakefile of release 0.1.0 run the packaged workflow in place of its own rule files."""

import sys
from typing import Any

from snakemake import workflow as snakemake_workflow
from snakemake.settings.types import RerunTrigger

from memetic_replication.config.project import bundled_root
from memetic_replication.workflow.call import Call
from memetic_replication.workflow.layout import RULES_OF_0_1

_PACKAGED_RULES = "common", "targets", "runs", "results", "gate", "studies"  # all that the packaged Snakefile includes


def use_the_packaged_rules() -> Call:
    """The old Snakefile goes on to define the rule `all` itself, and its later `include`s of our files do nothing."""
    workflow: Any = vars(snakemake_workflow)["workflow"]
    include = workflow.include
    for name in _PACKAGED_RULES:
        include(str(bundled_root() / "rules" / f"{name}.smk"))

    def include_unless_replaced(snakefile: object, *arguments: Any, **keywords: Any) -> None:
        if snakefile not in RULES_OF_0_1:
            include(snakefile, *arguments, **keywords)

    workflow.include = include_unless_replaced
    if workflow.dag_settings:  # the old profile goes by file times alone
        workflow.dag_settings.rerun_triggers = RerunTrigger.all()
    notice = "this project's rules are from an older release, so the package's own are used"
    print(f"memrep: {notice}. `memrep upgrade` renews the project.", file=sys.stderr)
    return workflow.globals["call"]
