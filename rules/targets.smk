rule verify:
    """Run the witnesses and a sample of the recorded runs, rebuild everything from the record, and check."""
    input:
        plan.target("verify"),


rule report:
    """Rebuild everything from the record and check it, executing no run."""
    input:
        plan.target("report"),


rule missing:
    """Run only what the record lacks: new cells, changed cells and added seeds. `memrep record` then takes them."""
    input:
        plan.missing,


rule calibrate:
    """Score the readings of what the papers leave open, into paper_tables/calibration/."""
    input:
        plan.target("calibrate"),


rule power:
    """Measure false alarms and faults caught, into paper_tables/power/."""
    input:
        plan.target("power"),


rule mutate:
    """Measure what the witnesses catch, into paper_tables/mutation/."""
    input:
        plan.target("mutate"),


for paper in plan.project.papers:

    rule:
        """Run every cell of this paper, then report and check."""
        name:
            paper
        input:
            plan.target(paper),
