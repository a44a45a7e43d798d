# Five papers on memetic algorithms, from runs to verdicts. The science is in config/ and src/.


include: "rules/common.smk"  # reads the config, and stops with file, key and remedy if it has a mistake
include: "rules/targets.smk"  # one for each paper, baselines, verify, report, missing, and the studies
include: "rules/runs.smk"  # the benchmark data, and the runs
include: "rules/results.smk"  # statistics and verdicts, then tables and figures, then pages
include: "rules/gate.smk"  # witnesses, replays, and last the check for drift
include: "rules/studies.smk"  # calibration, power, mutation


rule all:
    """Run every cell of every chosen paper, then report and check."""
    default_target: True
    input:
        call.checked("all"),
