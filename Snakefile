# Five papers on memetic algorithms, from runs to verdicts. The science is in config/ and src/.

from pathlib import Path

from snakemake.utils import min_version

from memetic_replication.cli.plan import Plan

min_version("9.0")

if Path("config/config.yaml").exists():

    configfile: "config/config.yaml"


plan = Plan(config)  # stops here, with file, key and remedy, if the configuration has a mistake
USES_CONDA = "CONDA" in str(workflow.deployment_settings.deployment_method)
shell.prefix(plan.shell_prefix(USES_CONDA))

# A build is everything made from one choice of runs: results/builds/record, fresh, fresh+PAPER or smoke.
BUILD = "results/builds/{build}"
STATISTICS = "results/builds/{build}/statistics/{paper}"
LOGS = "results/work/logs"
ENVIRONMENT = "../envs/jobs.yaml"


wildcard_constraints:
    build="(record|smoke|fresh)[a-z0-9+-]*",
    paper="|".join(plan.project.papers),


include: "rules/targets.smk"  # one for each paper, verify, report, missing, and the studies
include: "rules/runs.smk"  # the data, and a job for each cell
include: "rules/statistics.smk"  # summary, ranks, Wilcoxon tests, verdicts
include: "rules/outputs.smk"  # tables, diffs, figures, ledgers, pages
include: "rules/gate.smk"  # witnesses, replays, and last the check for drift
include: "rules/studies.smk"  # calibration, power, mutation


rule all:
    """Run every cell of every chosen paper, then report and check."""
    default_target: True
    input:
        plan.target("all"),


plan.narrate(workflow.rules)


onstart:
    plan.watch()
    plan.serve_jobs(USES_CONDA)
