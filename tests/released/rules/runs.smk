rule data:
    """Fetch the benchmark data once, where there is a network, before any job needs it."""
    output:
        touch("results/work/data-fetched"),
    localrule: True
    shell:
        "{MEMREP} job data"


def time_limit(wildcards):
    return replication.minutes(f"{wildcards.paper}/{wildcards.cell}")


for paper in PAPERS:

    rule:
        """All the seeds of one cell. The key is a hash of its settings and of the numeric code that it uses."""
        name:
            f"run-{paper}"
        input:
            ancient("results/work/data-fetched"),
        output:
            "results/work/runs/{paper}/{cell}.{key}.{seeds}.npz",
        wildcard_constraints:
            paper=paper,
            key="[0-9a-f]{12}",
            seeds=r"\d+",
        priority: replication.priority(paper)
        group:
            "cells"
        resources:
            mem_mb=1000,
            runtime=time_limit,
        shell:
            "{MEMREP} job run {wildcards.paper}/{wildcards.cell:q}"


rule replay:
    """One recorded run of each of an algorithm's cells: cheap ones whole, the others in part."""
    input:
        ancient("results/work/data-fetched"),
    output:
        touch(BUILDS + "/verify/{paper}/{algorithm}.replayed"),
    localrule: True
    shell:
        "{MEMREP} job replay {wildcards.paper}/{wildcards.algorithm} --build {BUILDS}/verify"
