# A paper has tables and figures of its own names, so it has these three rules to itself.
for paper in plan.project.papers:

    rule:
        """Regenerate the paper's tables, and write our own comparisons."""
        name:
            f"tables-{paper}"
        input:
            plan.statistics("summary", "errors", paper=paper, neighbours=True),
            plan.statistics("ranks", "wilcoxon", "verdicts", paper=paper),
        output:
            [report(path, category="Tables", subcategory=paper) for path in plan.outputs(paper, "tables")],
        log:
            f"{LOGS}/{{build}}/tables/{paper}.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            paper=paper,
            neighbours=plan.neighbours_of(paper),
        shell:
            "memrep job tables {params.paper} --build results/builds/{wildcards.build} {params.neighbours} --log {log}"

    rule:
        """Set each printed table beside ours."""
        name:
            f"diffs-{paper}"
        input:
            plan.statistics("verdicts", paper=paper),
        output:
            [report(path, category="Diffs", subcategory=paper) for path in plan.outputs(paper, "diffs")],
        log:
            f"{LOGS}/{{build}}/diffs/{paper}.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            paper=paper,
            neighbours=plan.neighbours_of(paper),
        shell:
            "memrep job diffs {params.paper} --build results/builds/{wildcards.build} {params.neighbours} --log {log}"

    rule:
        """Draw the figures."""
        name:
            f"figures-{paper}"
        input:
            plan.statistics("summary", paper=paper, neighbours=True),
            plan.statistics("curves", "ranks", "verdicts", "columns", "controls", "ablations", paper=paper),
        output:
            [report(path, category="Figures", subcategory=paper) for path in plan.outputs(paper, "figures")],
        log:
            f"{LOGS}/{{build}}/figures/{paper}.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            paper=paper,
            neighbours=plan.neighbours_of(paper),
        shell:
            "memrep job figures {params.paper} --build results/builds/{wildcards.build} {params.neighbours} --log {log}"


rule ledgers:
    """Join the papers' verdicts, columns and claims."""
    input:
        plan.ledger_inputs,
        plan.stamp("papers"),
    output:
        [report(f"{BUILD}/{path}", category="Summary") for path in plan.shared_files],
        [f"{BUILD}/blocks/{name}.md" for name in plan.blocks],
    log:
        f"{LOGS}/{{build}}/ledgers.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.selection,
    shell:
        "memrep job ledgers --build results/builds/{wildcards.build} {params} --log {log}"


rule pages:
    """Write the HTML report."""
    input:
        plan.page_inputs,
        plan.stamp("papers"),
    output:
        f"{BUILD}/index.html",
        f"{BUILD}/provenance.html",
        f"{BUILD}/provenance.js",
    log:
        f"{LOGS}/{{build}}/pages.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.selection,
    shell:
        "memrep job pages --build results/builds/{wildcards.build} {params} --log {log}"


rule paper_page:
    """Write each paper's page."""
    input:
        plan.paper_page_inputs,
        plan.stamp("papers"),
    output:
        f"{BUILD}/paper-{{paper}}.html",
    log:
        f"{LOGS}/{{build}}/page/{{paper}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        plan.selection,
    shell:
        "memrep job page {wildcards.paper} --build results/builds/{wildcards.build} {params} --log {log}"
