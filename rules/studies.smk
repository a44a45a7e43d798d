# A study's runs stay out of the record. Its tables are committed in paper_tables/.


rule study_tables:
    """Score the candidates of the calibration, measure the verdicts' power, or try the mutants."""
    input:
        call.study_runs,
    output:
        directory(f"{CALL}/{{study}}.tables"),
    log:
        "results/work/logs/studies/{study}.log",
    localrule: True
    conda:
        JOB_ENVIRONMENT
    message:
        "Making the tables of the {wildcards.study} study"
    shell:
        "memrep job study {wildcards.study} --folder {output} > {log} 2>&1"


rule commit_study:
    """Put a study's tables in paper_tables/, and seal those of the calibration and of the power."""
    input:
        f"{CALL}/{{study}}.tables",
    output:
        touch(f"{CALL}/{{study}}.sealed"),
    log:
        "results/work/logs/studies/{study}-commit.log",
    localrule: True
    conda:
        JOB_ENVIRONMENT
    message:
        "Putting the tables of the {wildcards.study} study in paper_tables/"
    shell:
        "memrep job commit-study {wildcards.study} --folder {input} 2>&1 | tee {log}"
