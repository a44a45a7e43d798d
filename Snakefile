# Five papers on memetic algorithms, from runs to verdicts. The science is in config/ and src/.

from snakemake.utils import min_version

from memetic_replication.cli.workflow import Replication

min_version("9.0")

replication = Replication()  # stops here, with file, key and remedy, if config/ has a mistake
BUILDS, MEMREP, PAPERS = replication.builds, replication.memrep, replication.papers


include: "rules/targets.smk"  # one for each paper, verify, report, calibrate, power
include: "rules/runs.smk"  # the data, a job for each cell, and replays
include: "rules/report.smk"  # tables, figures, the HTML pages, and last the drift gate
include: "rules/studies.smk"  # calibration and power


rule all:
    """Run every cell of every paper, then report and check."""
    default_target: True
    input:
        f"{BUILDS}/all/checked",


onstart:
    replication.watch()


onsuccess:
    replication.clean_up()


onerror:
    replication.clean_up()
