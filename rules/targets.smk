rule verify:
    """Run the witnesses and a sample of the recorded runs, rebuild everything from the record, and check."""
    input:
        call.checked("verify"),


rule report:
    """Rebuild everything from the record and check it, executing no run."""
    input:
        call.checked("report"),


rule missing:
    """Run only what the record lacks: new cells, changed cells and added seeds. `memrep record` then takes them."""
    input:
        call.missing_runs,


rule calibrate:
    """Score the readings of what the papers leave open, into paper_tables/calibration/."""
    input:
        call.checked("calibrate"),


rule power:
    """Measure false alarms and faults caught, into paper_tables/power/."""
    input:
        call.checked("power"),


rule mutate:
    """Measure what the witnesses catch, into paper_tables/mutation/."""
    input:
        call.checked("mutate"),


if call.project.baselines:

    rule baselines:
        """Run every cell of the baselines and of the common ground, then report and check."""
        input:
            call.checked("baselines"),


for paper in call.project.papers:

    rule:
        """Run every cell of this paper, then report and check."""
        name:
            paper
        input:
            call.checked(paper),
