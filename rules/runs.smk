rule data:
    """Fetch the benchmark data, where there is a network, before any job needs it."""
    output:
        touch("results/work/data-fetched"),
    log:
        "results/work/logs/data.log",
    priority: 3  # the replay waits for it
    localrule: True
    conda:
        "../envs/jobs.yaml"
    message:
        "Fetching the benchmark data"
    shell:
        "memrep job data > {log} 2>&1"


rule run:
    """Run a batch of cells. Its name holds a hash of their settings, their numeric code and its libraries."""
    input:
        ancient("results/work/data-fetched"),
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
        "../envs/jobs.yaml"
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
