rule data:
    """Fetch the benchmark data, where there is a network, before any job needs it."""
    output:
        "results/work/data-fetched",
    log:
        f"{LOGS}/data.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "memrep job data --log {log} && touch {output}"


rule run:
    """Run the cells, a job for each."""
    input:
        ancient("results/work/data-fetched"),
    output:
        # The key is a hash of the settings, the numeric code and its libraries. A top-up adds seeds to recorded runs.
        "results/work/{kind}/{paper}/{cell}.{key}.{seeds}.npz",
    log:
        f"{LOGS}/{{kind}}/{{paper}}/{{cell}}.{{key}}.{{seeds}}.log",
    benchmark:
        "results/work/benchmarks/{kind}/{paper}/{cell}.{key}.{seeds}.tsv"
    wildcard_constraints:
        kind="runs|top-ups|smoke",
        key="[0-9a-f]{12}",
        seeds=r"\d+",
    group:
        "cells"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=plan.minutes,
    shell:
        "memrep job {wildcards.kind} {wildcards.paper}/{wildcards.cell:q} --to {output:q} --log {log:q}"


rule smoke_runs:
    """Run every cell at a tiny budget, a job for each algorithm."""
    input:
        ancient("results/work/data-fetched"),
        plan.first_smoke_cell,
        plan.stamp("runs", build="smoke"),
    output:
        directory("results/builds/smoke/runs/{paper}/{algorithm}"),
    log:
        f"{LOGS}/smoke/runs/{{paper}}/{{algorithm}}.log",
    benchmark:
        "results/work/benchmarks/smoke/{paper}/{algorithm}.tsv"
    wildcard_constraints:
        algorithm="[a-z0-9-]+",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "memrep job smoke-runs {wildcards.paper}/{wildcards.algorithm} --log {log}"
