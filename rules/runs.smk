rule data:
    """Fetch the benchmark data ahead of time. A call that makes runs does that by itself."""
    output:
        touch("results/work/data-fetched"),
    log:
        "results/work/logs/data.log",
    localrule: True
    conda:
        JOB_ENVIRONMENT
    message:
        "Fetching the benchmark data"
    shell:
        "memrep job data > {log} 2>&1"


rule run:
    """Run a batch of cells. Its name holds a hash of their settings, their numeric code and its libraries."""
    output:
        directory("results/work/{store}/{paper}/{batch}"),
    log:
        "results/work/logs/{store}/{paper}/{batch}.log",
    benchmark:
        "results/work/benchmarks/{store}/{paper}/{batch}.tsv"
    wildcard_constraints:
        store="runs|top-ups|smoke",
        batch=r"[a-z0-9-]+\.[0-9a-f]{12}",
    conda:
        JOB_ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=call.batch_minutes,
    params:
        cells=call.batch_cells,
        runs=call.batch_runs,
    message:
        "Running {wildcards.paper}/{wildcards.batch}"
    shell:
        "memrep job run {params.cells} --runs {params.runs} --store {wildcards.store} --to {output} > {log} 2>&1"
