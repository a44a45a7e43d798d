# These rules depend on a file that every call rewrites, so they are never cached.


rule witnesses:
    """Run the witnesses: short runs that take every branch of every algorithm."""
    input:
        plan.this_call,
    output:
        f"{BUILD}/witnesses/{{paper}}.csv",
    log:
        f"{LOGS}/{{build}}/witnesses/{{paper}}.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.readings,
    shell:
        "memrep job witnesses {wildcards.paper} --build results/builds/{wildcards.build} {params} --log {log}"


rule replay:
    """Replay one run of each cell: cheap ones whole, the others in part."""
    input:
        ancient("results/work/data-fetched"),
        plan.replayed_runs,
        plan.this_call,
    output:
        directory(f"{BUILD}/replays/{{paper}}"),
    log:
        f"{LOGS}/{{build}}/replay/{{paper}}.log",
    priority: 2  # the longest jobs start first
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.readings,
    shell:
        "memrep job replay {wildcards.paper} --build results/builds/{wildcards.build} {params} --log {log}"


rule check:
    """Check for drift."""
    input:
        plan.checked,
        plan.this_call,
    output:
        f"{BUILD}/checked-for-{{target}}.txt",
    log:
        f"{LOGS}/{{build}}/check-{{target}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.check_options,
    shell:
        "memrep check --build results/builds/{wildcards.build} {params} 2>&1 | tee {log} {output}"
