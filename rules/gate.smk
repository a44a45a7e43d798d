rule witnesses:
    """Run the witnesses: short runs that take every branch of every algorithm."""
    output:
        f"{CALL}/{{target}}/witnesses.csv",
    log:
        "results/work/logs/{target}/witnesses.log",
    priority: 1  # the longest jobs start first
    localrule: True
    conda:
        JOB_ENVIRONMENT
    params:
        choices=call.choices,
    message:
        "Running the witnesses"
    shell:
        "memrep job witnesses {wildcards.target} --to {output} --config {params.choices} > {log} 2>&1"


rule replay:
    """Execute one recorded run of each cell again: cheap ones whole, the others in part. Each core takes a share."""
    input:
        call.runs_to_replay,
    output:
        directory(f"{CALL}/{{target}}/replays-{{share}}-of-{{shares}}"),
    log:
        "results/work/logs/{target}/replay-{share}-of-{shares}.log",
    priority: 2
    localrule: True
    conda:
        JOB_ENVIRONMENT
    params:
        choices=call.choices,
    message:
        "Replaying one run of each cell (share {wildcards.share} of {wildcards.shares})"
    shell:
        "memrep job replay {wildcards.target} --share {wildcards.share} --of {wildcards.shares} --to {output} "
        "--config {params.choices} > {log} 2>&1"


rule check:
    """Check for drift, and put the report in results/report/."""
    input:
        call.what_is_checked,
    output:
        touch(f"{CALL}/{{target}}/checked"),
    log:
        "results/work/logs/{target}/check.log",
    localrule: True
    conda:
        JOB_ENVIRONMENT
    params:
        choices=call.choices,
    message:
        "Checking for drift"
    shell:
        "memrep job check {wildcards.target} --to {output} --config {params.choices} 2>&1 | tee {log}"


rule chosen_tables:
    """With `--config tables=...`: compare those tables' runs with the record, and regenerate the tables from them."""
    input:
        call.runs_behind_the_tables,
    output:
        touch(f"{CALL}/{{target}}/tables-compared"),
    log:
        "results/work/logs/{target}/tables.log",
    localrule: True
    conda:
        JOB_ENVIRONMENT
    params:
        choices=call.choices,
    message:
        "Regenerating the chosen tables"
    shell:
        "memrep job tables {wildcards.target} --to {output} --config {params.choices} 2>&1 | tee {log}"
