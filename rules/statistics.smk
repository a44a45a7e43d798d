rule summary:
    """Gather the runs' errors, their statistics and their convergence curves."""
    input:
        plan.runs,
        plan.stamp("runs"),
    output:
        f"{STATISTICS}/errors.csv",
        report(f"{STATISTICS}/summary.csv", category="Statistics", subcategory="{paper}"),
        f"{STATISTICS}/curves.csv",
        f"{STATISTICS}/cells.csv",
    log:
        f"{LOGS}/{{build}}/summary/{{paper}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.neighbours,
    shell:
        "memrep job summary {wildcards.paper} --build results/builds/{wildcards.build} {params} --log {log}"


rule ranks:
    """Rank the algorithms over the functions."""
    input:
        plan.statistics("summary", neighbours=True),
    output:
        report(f"{STATISTICS}/ranks.csv", category="Statistics", subcategory="{paper}"),
    log:
        f"{LOGS}/{{build}}/ranks/{{paper}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.neighbours,
    shell:
        "memrep job ranks {wildcards.paper} --build results/builds/{wildcards.build} {params} --log {log}"


rule wilcoxon:
    """Test each pair of algorithms over the functions."""
    input:
        plan.statistics("summary", neighbours=True),
    output:
        report(f"{STATISTICS}/wilcoxon.csv", category="Statistics", subcategory="{paper}"),
    log:
        f"{LOGS}/{{build}}/wilcoxon/{{paper}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.neighbours,
    shell:
        "memrep job wilcoxon {wildcards.paper} --build results/builds/{wildcards.build} {params} --log {log}"


rule verdicts:
    """Judge every printed number, column and claim."""
    input:
        plan.statistics("errors", neighbours=True),
        plan.printed,
        plan.stamp("printed"),
    output:
        report(f"{STATISTICS}/verdicts.csv", category="Verdicts", subcategory="{paper}"),
        report(f"{STATISTICS}/columns.csv", category="Verdicts", subcategory="{paper}"),
        report(f"{STATISTICS}/claims.csv", category="Verdicts", subcategory="{paper}"),
        f"{STATISTICS}/controls.csv",
        f"{STATISTICS}/ablations.csv",
        f"{STATISTICS}/audit.csv",
    log:
        f"{LOGS}/{{build}}/verdicts/{{paper}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.neighbours,
    shell:
        "memrep job verdicts {wildcards.paper} --build results/builds/{wildcards.build} {params} --log {log}"
