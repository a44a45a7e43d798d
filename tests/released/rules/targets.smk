wildcard_constraints:
    paper="|".join(PAPERS),
    target="[a-z0-9-]+",


rule verify:
    """Execute a sample of the recorded runs again, rebuild everything from the record, and check."""
    input:
        f"{BUILDS}/verify/checked",


rule report:
    """Rebuild everything from the record and check it, executing no run."""
    input:
        f"{BUILDS}/report/checked",


rule calibrate:
    """Score the readings of what the papers leave open, into paper_tables/calibration/."""
    input:
        f"{BUILDS}/calibrate/checked",


rule power:
    """Measure false alarms and faults caught, into paper_tables/power/."""
    input:
        f"{BUILDS}/power/checked",


for paper in PAPERS:

    rule:
        """Run every cell of this paper, then report and check."""
        name:
            paper
        input:
            f"{BUILDS}/{paper}/checked",
