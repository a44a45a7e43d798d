# Snakemake reads this by itself. Results are named by their content and written atomically,
# so its own locks and bookkeeping could only get in the way of resuming after a kill.
nolock: true
ignore-incomplete: true
rerun-triggers: mtime
scheduler: greedy
quiet: [rules, host]

# This profile overrides any other, so it must leave the size of a cluster's jobs to the cluster's.
__use_yte__: true
__definitions__: ["import os, sys"]
?if "slurm" not in " ".join([*sys.argv[1:], os.environ.get("SNAKEMAKE_PROFILE", "")]):
  cores: all
