from memetic_replication.analysis.tidy_tables import BASELINE_LEDGERS, OF_A_PAPER, OF_THE_GROUND, tidy_tables_of
from memetic_replication.report.outputs import SHARED_PATHS

# A part of the report is a paper, a set of baselines with printed tables, or the common ground.
# Each job's `content` is a digest of its code, config and runs. Snakemake runs the job again when that changes.
# The rule `check` makes sure of it, whatever Snakemake remembers.

for name, tables in {"paper_statistics": OF_A_PAPER, "common_ground": OF_THE_GROUND}.items():

    rule:
        """Summarise a part's runs, rank and test its algorithms, and judge every printed number, column and claim."""
        name:
            name
        input:
            call.runs_read,
        output:
            [
                report(
                    f"results/builds/{{build}}/statistics/{{part}}/{t.name}.csv",
                    category="Statistics",
                    subcategory="{part}",
                )
                for t in tables
            ],
        log:
            "results/work/logs/{build}/statistics/{part}.log",
        wildcard_constraints:
            part="|".join(part.name for part in call.parts.values() if tidy_tables_of(part) is tables) or "(?!)",
        localrule: True
        conda:
            JOB_ENVIRONMENT
        params:
            content=call.statistics_digest,
        message:
            "Computing the statistics of {wildcards.part} ({wildcards.build})"
        shell:
            "memrep job statistics {wildcards.part} --build {wildcards.build} > {log} 2>&1"


# The config names a part's tables and figures, so each part has this rule to itself.
for part in call.parts.values():

    rule:
        """Make the part's tables, set each beside any printed one, draw its figures and write its Markdown page."""
        name:
            f"tables_and_figures_{part.name}"
        input:
            [f"results/builds/{{build}}/statistics/{part.name}/{table.name}.csv" for table in tidy_tables_of(part)],
        output:
            [
                report(
                    f"results/builds/{{build}}/{path}", category=f"{output.kind.form.title()}s", subcategory=part.name
                )
                for output in part.outputs
                for path in output.paths.values()
            ],
        log:
            f"results/work/logs/{{build}}/tables-and-figures/{part.name}.log",
        localrule: True
        conda:
            JOB_ENVIRONMENT
        params:
            part=part.name,
            content=call.outputs_digest(part.name),
        message:
            "Making the tables and figures of {params.part} ({wildcards.build})"
        shell:
            "memrep job tables-and-figures {params.part} --build {wildcards.build} > {log} 2>&1"


rule report_pages:
    """Join the papers' verdicts, columns and claims, and write the HTML report."""
    input:
        call.outputs_of_reported_parts,
    output:
        [report(f"results/builds/{{build}}/{path}", category="Summary") for path in SHARED_PATHS],
        "results/builds/{build}/index.html",
        "results/builds/{build}/provenance.html",
        "results/builds/{build}/provenance.js",
        [f"results/builds/{{build}}/{part.page}" for part in call.parts.values()],
        [f"results/builds/{{build}}/{ledger}" for ledger in BASELINE_LEDGERS if call.project.baselines],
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
