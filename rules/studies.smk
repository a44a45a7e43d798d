# A study's runs stay out of the record. Its tables are committed, under seal, in paper_tables/.


rule score_readings:
    """Score the ways of reading what the papers leave open."""
    input:
        plan.study_runs("calibration"),
        plan.this_call,
    output:
        directory("results/builds/studies/calibration"),
    log:
        f"{LOGS}/studies/calibration.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "memrep job calibration --to {output} --log {log}"


rule measure_power:
    """Measure false alarms and faults caught."""
    input:
        plan.study_runs("fault"),
        plan.this_call,
    output:
        directory("results/builds/studies/power"),
    log:
        f"{LOGS}/studies/power.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "memrep job power --to {output} --log {log}"


rule try_mutants:
    """Put small changes to the algorithms before the witnesses."""
    input:
        plan.this_call,
    output:
        directory("results/builds/studies/mutation"),
    log:
        f"{LOGS}/studies/mutation.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "memrep job mutation --to {output} --log {log}"


rule record_study:
    """Commit a study's tables, and seal them."""
    input:
        "results/builds/studies/{study}",
        plan.record_pages,
    output:
        "results/builds/studies/{study}.recorded",
    log:
        f"{LOGS}/studies/{{study}}-recorded.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "memrep job record-study {wildcards.study} --log {log} && touch {output}"
