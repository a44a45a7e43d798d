from memetic_replication.plan.grounds import GROUND_TIDY_TABLES
from memetic_replication.plan.outputs import BASELINE_LEDGER_PATHS, TIDY_TABLES

# Each job's `content` is a digest of its code, config and runs. Snakemake runs the job again when that changes.
# The rule `check` makes sure of it, whatever Snakemake remembers.


rule paper_statistics:
    """Summarise a paper's runs, rank and test its algorithms, and judge every printed number, column and claim."""
    input:
        call.runs_read,
        call.config_and_printed_tables,
    output:
        "results/builds/{build}/statistics/{paper}/errors.csv",
        "results/builds/{build}/statistics/{paper}/curves.csv",
        "results/builds/{build}/statistics/{paper}/cells.csv",
        report("results/builds/{build}/statistics/{paper}/summary.csv", category="Statistics", subcategory="{paper}"),
        report("results/builds/{build}/statistics/{paper}/ranks.csv", category="Statistics", subcategory="{paper}"),
        report("results/builds/{build}/statistics/{paper}/wilcoxon.csv", category="Statistics", subcategory="{paper}"),
        report("results/builds/{build}/statistics/{paper}/verdicts.csv", category="Verdicts", subcategory="{paper}"),
        report("results/builds/{build}/statistics/{paper}/columns.csv", category="Verdicts", subcategory="{paper}"),
        report("results/builds/{build}/statistics/{paper}/claims.csv", category="Verdicts", subcategory="{paper}"),
        "results/builds/{build}/statistics/{paper}/controls.csv",
        "results/builds/{build}/statistics/{paper}/ablations.csv",
        "results/builds/{build}/statistics/{paper}/audit.csv",
        "results/builds/{build}/statistics/{paper}/confirmation.csv",
        "results/builds/{build}/statistics/{paper}/confirmation-verdicts.csv",
    log:
        "results/work/logs/{build}/statistics/{paper}.log",
    wildcard_constraints:
        paper="|".join(call.plans),
    localrule: True
    conda:
        JOB_ENVIRONMENT
    params:
        content=call.statistics_digest,
    message:
        "Computing the statistics and verdicts of {wildcards.paper} ({wildcards.build})"
    shell:
        "memrep job statistics {wildcards.paper} --build {wildcards.build} > {log} 2>&1"


# A paper's config names its tables and figures, so each paper has this rule to itself.
for paper, plan in call.plans.items():

    rule:
        """Regenerate the paper's tables, set each beside the printed one, and draw its figures."""
        name:
            f"tables_and_figures_{paper}"
        input:
            expand("results/builds/{{build}}/statistics/{paper}/{table}.csv", paper=paper, table=TIDY_TABLES),
        output:
            [
                report(f"results/builds/{{build}}/{path}", category=output.category, subcategory=paper)
                for output in plan.outputs
                for path in output.paths.values()
            ],
        log:
            f"results/work/logs/{{build}}/tables-and-figures/{paper}.log",
        localrule: True
        conda:
            JOB_ENVIRONMENT
        params:
            paper=paper,
            content=call.outputs_digest(paper),
        message:
            "Making the tables and figures of {params.paper} ({wildcards.build})"
        shell:
            "memrep job tables-and-figures {params.paper} --build {wildcards.build} > {log} 2>&1"


if call.ground:

    rule common_ground:
        """Rank the papers' algorithms against the baselines, and test every method for bias towards the centre."""
        input:
            call.runs_read,
            call.config_and_printed_tables,
        output:
            expand("results/builds/{{build}}/statistics/common-ground/{table}.csv", table=GROUND_TIDY_TABLES),
            [report(f"results/builds/{{build}}/{path}", category="Common ground") for path in call.ground.paths],
        log:
            "results/work/logs/{build}/common-ground.log",
        localrule: True
        conda:
            JOB_ENVIRONMENT
        params:
            content=call.statistics_digest,
        message:
            "Ranking the algorithms on common ground ({wildcards.build})"
        shell:
            "memrep job common-ground --build {wildcards.build} > {log} 2>&1"


rule report_pages:
    """Join the papers' verdicts, columns and claims, and write the HTML report."""
    input:
        call.outputs_of_reported_parts,
    output:
        report("results/builds/{build}/results/verdicts.csv", category="Summary"),
        report("results/builds/{build}/results/columns.csv", category="Summary"),
        report("results/builds/{build}/results/controls.csv", category="Summary"),
        report("results/builds/{build}/results/ablations.csv", category="Summary"),
        report("results/builds/{build}/results/claims.csv", category="Summary"),
        report("results/builds/{build}/results/audit.csv", category="Summary"),
        report("results/builds/{build}/results/confirmation.csv", category="Summary"),
        report("results/builds/{build}/results/confirmation-verdicts.csv", category="Summary"),
        report("results/builds/{build}/figures/summary.svg", category="Summary"),
        report("results/builds/{build}/figures/agreement.svg", category="Summary"),
        "results/builds/{build}/index.html",
        "results/builds/{build}/provenance.html",
        "results/builds/{build}/provenance.js",
        expand("results/builds/{{build}}/paper-{paper}.html", paper=call.plans),
        ["results/builds/{build}/hold-up.html"] if call.ground else [],
        [f"results/builds/{{build}}/{ledger}" for ledger in BASELINE_LEDGER_PATHS if call.project.baselines],
    log:
        "results/work/logs/{build}/pages.log",
    localrule: True
    conda:
        JOB_ENVIRONMENT
    params:
        parts=call.reported_parts,
        content=call.pages_digest,
    message:
        "Writing the report ({wildcards.build})"
    shell:
        "memrep job pages {params.parts} --build {wildcards.build} > {log} 2>&1"
