# Snakemake reads this by itself. Results are named by their content and written atomically,
# so its own locks and bookkeeping could only get in the way of resuming after a kill.
cores: all
nolock: true
drop-metadata: true
ignore-incomplete: true
rerun-triggers: mtime
scheduler: greedy
quiet: [rules, progress, host]
