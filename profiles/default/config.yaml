# Snakemake reads this by itself, and it overrides any other profile. So it holds nothing that a site would choose.
nolock: true  # Snakemake's lock outlives a kill. The workflow takes one that does not
rerun-incomplete: true  # a killed job is run again, and keeps the runs that it had saved
scheduler: greedy  # every job takes one core, so there is nothing to optimise
