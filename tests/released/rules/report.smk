def runs_of_paper(wildcards):
    return replication.runs(wildcards.target, wildcards.paper)


def everything_executed(wildcards):
    studies = {
        "calibrate": [f"{BUILDS}/calibrate/{paper}.scored" for paper in replication.calibrated_papers()],
        "power": [f"{BUILDS}/power/measured"],
    }
    target = wildcards.target
    return replication.runs(target) + replication.replays(target) + studies.get(target, [])


rule tables_and_figures:
    input:
        runs_of_paper,
    output:
        touch(BUILDS + "/{target}/{paper}.drawn"),
    localrule: True
    shell:
        "{MEMREP} job paper {wildcards.paper} --build {BUILDS}/{wildcards.target}"


rule pages:
    """results/report/index.html, and a page for each paper."""
    input:
        everything_executed,
    output:
        touch(BUILDS + "/{target}/paged"),
    localrule: True
    shell:
        "{MEMREP} job pages --build {BUILDS}/{wildcards.target}"


rule check:
    """The drift gate. It comes last, so that the report is there to read when it fails."""
    input:
        BUILDS + "/{target}/paged",
        expand(BUILDS + "/{{target}}/{paper}.drawn", paper=PAPERS),
    output:
        touch(BUILDS + "/{target}/checked"),
    localrule: True
    shell:
        "echo 'The report is results/report/index.html'; "
        "{MEMREP} check --build {BUILDS}/{wildcards.target} "
        "--junit results/report/check.xml --markdown results/report/check.md"
